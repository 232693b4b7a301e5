import type { ReactElement, ReactNode } from 'react';
import type { ManualClock } from '../base/manual-clock.js';
import type { NavigationStorage } from '../navigation/core/state/navigation-storage.js';
import { NavigationRoot, TestStorageContext } from '../navigation/ink/navigation-root.js';
import { ReducedMotionContext } from '../terminal/animation/frame-clock-context.js';
import { type Mounted, mount } from '../terminal/mount.js';
import { Terminal, type WindowSize } from '../terminal/terminal.js';
import type { Theme } from '../theme/theme.js';
import { ThemeProvider } from '../theme/theme-context.js';

export type RunSettings = {
  readonly size: WindowSize;
  readonly theme: Theme;
  readonly storage: NavigationStorage;
  readonly clock: ManualClock;
  readonly reducedMotion: boolean;
  readonly screenReader: boolean;
};

/** At most this many listeners of one kind are put on the process by a run: one for each root. */
const PROCESS_LISTENERS = 2;

/** Keeps Node from warning of a leak when many screens are open. */
function allowProcessListeners(more: number): void {
  if (process.getMaxListeners() > 0) process.setMaxListeners(Math.max(1, process.getMaxListeners() + more));
}

/** One life of a tree under test, from its start to its exit or kill. */
export class TestRun {
  readonly terminal: Terminal;
  /** The control sequences that it sent, such as the bell. */
  readonly sent: string[] = [];
  readonly mounted: Mounted;
  hasExited = false;
  readonly #settings: RunSettings;
  readonly #storage: NavigationStorage;
  #isKilled = false;

  constructor(tree: ReactNode, settings: RunSettings) {
    const { clock, size, storage, theme, screenReader } = settings;
    this.#settings = settings;
    this.#storage = {
      load: () => storage.load(),
      save: (state) => void (this.#isKilled || storage.save(state)),
      setAside: (state) => void (this.#isKilled || storage.setAside?.(state)),
    };
    this.terminal = new Terminal({ clock, size, send: (sequence) => void this.sent.push(sequence) });
    this.terminal.onInputError = (thrown): void => this.terminal.fail(thrown);
    this.terminal.colorDepth = theme.depth;
    this.terminal.receive({ type: 'color', slot: 'background', color: theme.mode === 'dark' ? '#000000' : '#ffffff' });
    allowProcessListeners(PROCESS_LISTENERS);
    this.mounted = mount(this.#wrap(tree), this.terminal, { screenReader });
    void this.mounted.exited.then(() => {
      this.hasExited = true;
      allowProcessListeners(-PROCESS_LISTENERS);
    });
  }

  update(tree: ReactNode): void {
    this.mounted.update(this.#wrap(tree));
  }

  async end(kill: boolean): Promise<void> {
    this.#isKilled = kill;
    this.mounted.unmount();
    await this.mounted.exited;
    await this.terminal.rendered();
  }

  #wrap(tree: ReactNode): ReactElement {
    return (
      <ThemeProvider theme={this.#settings.theme}>
        <ReducedMotionContext value={this.#settings.reducedMotion || this.#settings.screenReader}>
          <TestStorageContext value={this.#storage}>
            <NavigationRoot storage={this.#storage}>{tree}</NavigationRoot>
          </TestStorageContext>
        </ReducedMotionContext>
      </ThemeProvider>
    );
  }
}
