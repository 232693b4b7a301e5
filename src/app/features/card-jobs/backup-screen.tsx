import type { ReactElement } from 'react';
import { backUpCard, backupFileName } from '../../../operations/backup.js';
import type { CardProps } from '../../shared/about-card.js';
import { fromHome } from '../../shared/paths.js';
import { PinJob } from '../../shared/pin-job.js';
import { useServices } from '../../shared/services.js';
import { useDestination } from '../../shared/use-destination.js';
import { factsOf, Report } from '../common/keys.js';

export function BackupScreen({ card: { ident } }: CardProps): ReactElement {
  const { context, today } = useServices();
  const file = useDestination(backupFileName(ident, today()));
  return (
    <PinJob
      ident={ident}
      intro="The backup holds the card's private key, encrypted with the key that is printed on its back."
      labels={['Back up', 'Backing up']}
      fields={[file.field]}
      run={async (job) => {
        const { backups, warnings } = await backUpCard(context, { ...job, file: file.path });
        return Report({
          message: 'The backup is saved.',
          advice: 'Copy it to a safe place, apart from your copy of the key on the back of the card.',
          facts: factsOf({ Ident: ident, Backups: String(backups), File: fromHome(file.path) }),
          warnings,
        });
      }}
    >
      {(form) => file.draw(form)}
    </PinJob>
  );
}
