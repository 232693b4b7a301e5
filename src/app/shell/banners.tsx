import type { ReactElement } from 'react';
import type { Observable } from '../../base/observable.js';
import { useKeys } from '../../navigation/index.js';
import { FitText, Notice, Surface } from '../../ui/index.js';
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
  const { demo, customRoot } = useServices().context;
  const [notice, ...later] = useValue(notices);
  const dismiss = (): void => notices.set(later);
  useKeys([notice !== undefined && { key: 'ctrl+x', label: 'Dismiss', rank: 9, run: dismiss }]);
  return (
    <>
      {customRoot && (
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
