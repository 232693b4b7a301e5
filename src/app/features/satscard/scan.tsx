import type { ReactElement, ReactNode } from 'react';
import { type Job, readSatscard, rereadSatscard, type SatscardStatus } from '../../../operations/facade.js';
import { type Action, Paragraph, Screen } from '../../../ui/index.js';
import { useTap } from '../../jobs/use-tap.js';
import { useServices, useValue } from '../../services/services.js';

/** Props of a screen about the SATSCARD that was just scanned. */
export type ScanProps = { readonly card: SatscardStatus };

/** The action that scans a SATSCARD and stays on this screen. */
export function useScanAction(label: string): Action & { readonly key: string } {
  const { context, satscard } = useServices();
  const tap = useTap();
  const run = async (job: Job): Promise<() => void> => {
    const status = await readSatscard(context, job);
    return () => satscard.set(status);
  };
  return { label, key: 's', run: () => tap({ title: 'Reading a SATSCARD', run }) };
}

/** Shows a screen about the scanned card, or asks for a scan. None outlasts a restart. */
export function WithScan({ screen: Content }: { readonly screen: (props: ScanProps) => ReactNode }): ReactElement {
  const { context, satscard } = useServices();
  const card = useValue(satscard);
  const scan = useScanAction('Scan a SATSCARD');
  if (card) return <Content card={card} />;
  return (
    <Screen primary={scan}>
      <Paragraph>
        {context.demo
          ? 'The demo SATSCARD is on its reader. Press s to scan it.'
          : 'Lay the SATSCARD on the reader and press s.'}
      </Paragraph>
      <Paragraph variant="caption">
        A scan needs no PIN. The address is never saved, because only the card knows whether it is still safe.
      </Paragraph>
    </Screen>
  );
}

/** A function that runs a job which changes a slot. The old scan goes first, as an interruption may leave it untrue. */
export function useSlotChange(): <T>(job: Job & { readonly ident: string }, change: () => Promise<T>) => Promise<T> {
  const { context, satscard } = useServices();
  return async ({ ident, signal, messages }, change) => {
    satscard.set(undefined);
    const result = await change();
    // The job is done whatever comes of this, so it does not wait for a card that has left.
    satscard.set(await rereadSatscard(context, { ident, signal, messages }));
    return result;
  };
}
