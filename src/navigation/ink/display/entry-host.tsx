import { memo, type NamedExoticComponent, type ReactElement, type ReactNode } from 'react';
import { Observable } from '../../../base/observable.js';
import { InputScope } from '../../../terminal/input/input-scope.js';
import { Portal, PortalContent } from '../../../terminal/paint/portal.js';
import type { LifecycleState } from '../../core/entries/lifecycle.js';
import type { NavEntry } from '../../core/entries/nav-entry.js';
import { EntryContext, LifecycleContext } from '../entries/entry-context.js';

/** What stays with an entry for as long as it is mounted. */
export class Residence {
  readonly portal = new Portal();
  readonly lifecycle = new Observable<LifecycleState>('created');
}

type EntryHostProps = { readonly entry: NavEntry; readonly residence: Residence; readonly hearsKeys: boolean };

/** Holds an entry's content at one place in the React tree, whichever scene draws it. */
export const EntryHost: NamedExoticComponent<EntryHostProps> = memo(function EntryHost({
  entry,
  residence,
  hearsKeys,
}): ReactElement {
  return (
    <PortalContent portal={residence.portal}>
      <InputScope active={hearsKeys}>
        <LifecycleContext value={residence.lifecycle}>
          <EntryContext value={entry}>
            <EntryContent entry={entry} />
          </EntryContext>
        </LifecycleContext>
      </InputScope>
    </PortalContent>
  );
});

const EntryContent: NamedExoticComponent<{ readonly entry: NavEntry }> = memo(function EntryContent({
  entry,
}): ReactNode {
  return entry.render();
});
