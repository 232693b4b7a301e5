import { type ReactElement, useCallback, useEffect, useMemo, useState } from 'react';
import { Observable } from '../base/observable.js';
import { hidePrivateKeys } from '../base/private-keys.js';
import {
  confStorage,
  hierarchyOf,
  type Json,
  NavigationRoot,
  type NavigationStorage,
  type NavKey,
  useMouse,
} from '../navigation/index.js';
import { createContext, stateFolder } from '../operations/facade.js';
import { Appearance } from './appearance.js';
import { Scan } from './features/tap/keys.js';
import { type LaunchOptions, SettingsContext, type Surroundings } from './services/services.js';
import { Boundary } from './shell/screen-error.js';
import { useStoredSettings } from './use-stored-settings.js';
import { Workspace } from './workspace.js';

type AppProps = {
  readonly options: Omit<LaunchOptions, 'open'>;
  readonly surroundings: Surroundings;
  /** The stack that `--open` leads to. */
  readonly link?: readonly NavKey[] | undefined;
};

/** The whole app. Entering or leaving the demo starts it anew, so that nothing passes from one mode to the other. */
export function App({ options, surroundings, link }: AppProps): ReactElement {
  const [mode, setMode] = useState({ options, link });
  const setDemo = useCallback(
    (demo: boolean): void => {
      const { home, clock, lifelike, waitSeconds, theme } = options;
      const own =
        demo === Boolean(options.demo)
          ? { ...options, fresh: false }
          : { home, clock, lifelike, waitSeconds, theme, demo };
      setMode({ options: own, link: demo ? hierarchyOf(Scan()) : undefined });
    },
    [options],
  );
  return <Mode key={String(mode.options.demo === true)} {...mode} surroundings={surroundings} setDemo={setDemo} />;
}

function Mode({
  options,
  surroundings,
  link,
  setDemo,
}: AppProps & { readonly setDemo: (demo: boolean) => void }): ReactElement {
  const [notices] = useState(() => new Observable<readonly string[]>([]));
  // Files are read while rendering, when no other component may be updated.
  const notify = useCallback(
    (message: string): void => queueMicrotask(() => notices.set([...new Set([...notices.get(), message])])),
    [notices],
  );
  const { home, demo } = useMemo(() => createContext(options), [options]);
  const folder = useMemo(() => stateFolder({ home, demo }), [home, demo]);
  const storage = useMemo(() => withoutPrivateKeys(confStorage({ folder, onNotice: notify })), [folder, notify]);
  const control = useStoredSettings({ home, demo, theme: options.theme, notify });
  const { settings } = control;
  useMouse(settings.mouse);

  const workspace = (fresh: boolean | undefined, start: AppProps['link']): ReactElement => (
    <NavigationRoot storage={storage} fresh={fresh}>
      <Workspace
        connection={options}
        surroundings={surroundings}
        folder={folder}
        link={start}
        notices={notices}
        notify={notify}
        setDemo={setDemo}
      />
    </NavigationRoot>
  );
  // A second root starts as the next run would: from the nearest place that works.
  const startAgain = (problem: string): ReactElement => (
    <>
      <Once run={() => notify(`The app failed, and started again: ${problem}`)} />
      <Boundary fallback={() => workspace(true, undefined)}>{workspace(options.fresh, undefined)}</Boundary>
    </>
  );
  return (
    <SettingsContext value={control}>
      <Appearance settings={settings} surroundings={surroundings}>
        <Boundary fallback={startAgain}>{workspace(options.fresh, link)}</Boundary>
      </Appearance>
    </SettingsContext>
  );
}

/** A private key can be pasted into any field, so it is looked for in all that is saved, and in all that was. */
function withoutPrivateKeys(storage: NavigationStorage): NavigationStorage {
  return { ...storage, load: () => hideIn(storage.load()), save: (state) => storage.save(hideIn(state) as Json) };
}

// The names count too, as an entry's state is filed under the arguments of its key.
function hideIn(value: unknown): unknown {
  if (typeof value === 'string') return hidePrivateKeys(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(hideIn);
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [hidePrivateKeys(name), hideIn(item)]));
}

function Once({ run }: { readonly run: () => void }): undefined {
  useEffect(run, []);
}
