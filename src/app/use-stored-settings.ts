import { useMemo, useState } from 'react';
import { defaultSettings, type Settings, settingsFile, stateFolder } from '../operations/facade.js';
import { problemOf } from './services/problem.js';
import type { SettingsControl } from './services/services.js';

type Options = {
  readonly home: string | undefined;
  readonly demo: boolean;
  /** From `--theme`. It holds until the user picks another, and is not stored. */
  readonly theme: Settings['theme'] | undefined;
  readonly notify: (message: string) => void;
};

/** The settings of one mode. The demo starts from the real ones, but changes only its own. */
export function useStoredSettings({ home, demo, theme, notify }: Options): SettingsControl {
  const open = (isDemo: boolean): ReturnType<typeof settingsFile> =>
    settingsFile(stateFolder({ home, demo: isDemo }), ({ message }) => notify(message));
  const [file] = useState(() => open(demo));
  const [settings, setSettings] = useState(
    (): Settings => ({ ...defaultSettings, ...(demo && open(false).read()), ...file.read(), ...(theme && { theme }) }),
  );
  return useMemo(
    () => ({
      settings,
      change(changes: Partial<Settings>): void {
        setSettings((current) => ({ ...current, ...changes }));
        const problem = problemOf(() => file.update((stored) => ({ ...stored, ...changes })));
        if (problem !== undefined) notify(`The setting holds only until you quit. ${problem}`);
      },
    }),
    [settings, file, notify],
  );
}
