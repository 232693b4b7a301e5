import type { ReactElement } from 'react';
import { type Job, unlockCard } from '../../../operations/facade.js';
import { Paragraph, Screen } from '../../../ui/index.js';
import { useReport } from '../../jobs/job-report.js';
import { useTap } from '../../jobs/use-tap.js';
import { useServices } from '../../services/services.js';

export function UnlockScreen(): ReactElement {
  const { context } = useServices();
  const report = useReport();
  const tap = useTap();
  const run = async (job: Job): Promise<() => void> => {
    const { ident, waitedSeconds } = await unlockCard(context, { ...job, anyProduct: true });
    const message = waitedSeconds > 0 ? 'The card takes a PIN again.' : 'The card was not locked.';
    return () => report({ message, facts: { Ident: ident } });
  };
  return (
    <Screen primary={{ label: 'Unlock', key: 'enter', run: () => tap({ title: 'Unlocking', run }) }}>
      <Paragraph>
        After three wrong PINs, a card must lie on a reader for 15 seconds before each further try. This waits that out,
        and needs no PIN.
      </Paragraph>
      <Paragraph>Lay the card on the reader, press Enter, and leave it there until the count ends.</Paragraph>
    </Screen>
  );
}
