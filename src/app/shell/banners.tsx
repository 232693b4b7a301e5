import type { ReactElement } from 'react';
import type { Observable } from '../../base/observable.js';
import { useKeys } from '../../navigation/index.js';
import { demoTapsigners } from '../../operations/facade.js';
import { FitText, Notice, Surface } from '../../ui/index.js';
import type { DemoReader } from '../services/demo-reader.js';
import { useServices, useValue } from '../services/services.js';

const demoForms = [
  'DEMO: a simulated card on a test network. Never send it real coins.',
  'DEMO: simulated card, test network',
];
const rootForms = [
  "CUSTOM ROOT: cards are not checked against Coinkite's key, and may be fake.",
  'CUSTOM ROOT: cards may be fake',
];

/** What must stay in sight whatever is open: that the card is not a real one, and warnings until they are dismissed. */
export function Banners({ notices }: { readonly notices: Observable<readonly string[]> }): ReactElement {
  const { context, demoReader } = useServices();
  const { demo, customRoot } = context;
  const [notice, ...later] = useValue(notices);
  const dismiss = (): void => notices.set(later);
  useKeys([notice !== undefined && { key: 'ctrl+x', label: 'Dismiss', rank: 9, run: dismiss }]);
  return (
    <>
      {demoReader && <DemoBanner reader={demoReader} />}
      {customRoot && !demoReader && (
        <Surface color={demo ? 'tertiaryContainer' : 'warning'} paddingX={1} flexShrink={0}>
          <FitText variant="title" forms={demo ? demoForms : rootForms} />
        </Surface>
      )}
      {notice !== undefined && (
        <Surface onClick={dismiss} flexShrink={0}>
          <Notice tone="warning">{notice}</Notice>
        </Surface>
      )}
    </>
  );
}

/** Also says which of the demo's TAPSIGNERs is on its reader, and swaps it. Its words hold on a SATSCARD's screens too. */
function DemoBanner({ reader }: { readonly reader: DemoReader }): ReactElement {
  const name = demoTapsigners()[useValue(reader.place)]?.ident.slice(0, 5);
  useKeys([{ key: 'ctrl+t', label: 'Swap the demo card', rank: -5, run: reader.swap }]);
  const forms = [
    `DEMO: simulated cards on a test network. Never send them real coins. Ctrl+T swaps TAPSIGNER ${name}.`,
    `DEMO: simulated cards, never for real coins. Ctrl+T swaps TAPSIGNER ${name}.`,
    `DEMO: simulated cards. TAPSIGNER ${name}`,
  ];
  return (
    <Surface color="tertiaryContainer" paddingX={1} flexShrink={0} onClick={reader.swap}>
      <FitText variant="title" forms={forms} />
    </Surface>
  );
}
