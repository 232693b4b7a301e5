import type { ReactElement } from 'react';
import type { Job } from '../../../operations/job.js';
import { unlockCard } from '../../../operations/unlock.js';
import { Paragraph, Screen } from '../../../ui/index.js';
import { useServices } from '../../support/services.js';
import { useReport } from '../../support/use-report.js';
import { useTap } from '../../support/use-tap.js';

export function UnlockScreen(): ReactElement {
  const { context } = useServices();
  const report = useReport();
  const tap = useTap();
  const run = async (job: Job): Promise<() => void> => {
    const { ident, waitedSeconds } = await unlockCard(context, job);
    const message = waitedSeconds > 0 ? 'The card takes a PIN again.' : 'The card was not locked.';
    return () => report({ message, facts: { Ident: ident } });
  };
  return (
    <Screen primary={{ label: 'Unlock', key: 'enter', run: () => tap({ title: 'Unlocking', run }) }}>
      <Paragraph>
        After three wrong PINs, a card must lie on a reader for 15 seconds before each further try. This waits that out,
        and needs no PIN.
      </Paragraph>
    </Screen>
  );
}
