import { type ReactElement, useState } from 'react';
import { backUpCard, backupFileName } from '../../../operations/facade.js';
import { fromHome } from '../../forms/file-paths.js';
import { useDestination } from '../../forms/use-destination.js';
import type { CardProps } from '../../jobs/about-card.js';
import { PinJob } from '../../jobs/pin-job.js';
import { useServices } from '../../services/services.js';

export function BackupScreen({ card: { ident } }: CardProps): ReactElement {
  const { context, today } = useServices();
  const [date] = useState(today);
  const file = useDestination(backupFileName(ident, date));
  return (
    <PinJob
      ident={ident}
      intro="The backup holds the card's private key, encrypted with the key that is printed on its back."
      labels={['Back up', 'Backing up']}
      fields={[file.field]}
      hasInput={file.isEdited}
      run={async (job) => {
        const { backups, warnings } = await backUpCard(context, { ...job, file: file.path });
        return {
          message: 'The backup is saved.',
          advice: 'Copy it to a safe place, apart from your copy of the key on the back of the card.',
          facts: { Ident: ident, Backups: String(backups), File: fromHome(file.path) },
          warnings,
        };
      }}
    >
      {(form) => file.draw(form)}
    </PinJob>
  );
}
