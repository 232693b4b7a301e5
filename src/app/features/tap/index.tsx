import { type ReactElement, useEffect, useState } from 'react';
import { cardWarnings, scanCard } from '../../../operations/facade.js';
import { useSnackbar } from '../../../ui/index.js';
import { asDialog, type Feature } from '../../services/feature.js';
import { type TapRequest, useServices } from '../../services/services.js';
import { Card } from '../cards/keys.js';
import { Satscard } from '../satscard/keys.js';
import { Scan, Tap } from './keys.js';
import { TapDialog } from './tap-dialog.js';

const WIDTH = 54;

export const tap: Feature = {
  entries(entry): void {
    entry(Scan, () => <ScanDialog />, asDialog(WIDTH, 'transient'));
    entry(Tap, () => <RequestedTap />, asDialog(WIDTH, 'transient'));
  },
  routes: [{ path: 'scan', title: 'Scan a card', key: () => Scan() }],
};

function ScanDialog(): ReactElement {
  const { context, open, notify, satscard } = useServices();
  const show = useSnackbar();
  const request: TapRequest = {
    title: 'Reading a card',
    async run(job) {
      const status = await scanCard(context, job);
      const { ident, authDelay, warnings } = status;
      return () => {
        if (status.product === 'SATSCARD') {
          satscard.set(status);
          open(Satscard());
        } else {
          open(Card({ ident }));
          // The card's page shows its own warnings.
          const onPage = cardWarnings(context, ident);
          warnings.filter((warning) => !onPage.includes(warning)).forEach(notify);
        }
        if (authDelay > 0) show({ text: `Locked after wrong PINs: its next job waits ${authDelay} seconds first.` });
      };
    },
  };
  return <TapDialog request={request} offersDemo={!context.demo} />;
}

function RequestedTap(): ReactElement | undefined {
  const { tap } = useServices();
  const [request] = useState(tap.get);
  // The request holds a PIN, so it is dropped with the overlay.
  useEffect(() => () => void (tap.get() === request && tap.set(undefined)), [tap, request]);
  return request && <TapDialog request={request} />;
}
