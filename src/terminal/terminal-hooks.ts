import { type Context, createContext, useContext, useLayoutEffect, useMemo } from 'react';
import { useObservable } from './across-renders.js';
import { keyNamed } from './input/key-names.js';
import type { Terminal } from './terminal.js';
import type { TerminalColors } from './terminal-colors.js';

export const TerminalContext: Context<Terminal | undefined> = createContext<Terminal | undefined>(undefined);

export function useTerminal(): Terminal {
  const terminal = useContext(TerminalContext);
  if (!terminal) throw new Error('This hook needs a terminal. Is the component outside <NavigationRoot>?');
  return terminal;
}

/** What the terminal says its colours are, kept current. Only `renderFullScreen` asks it. */
export function useTerminalColors(): TerminalColors {
  return useObservable(useTerminal().colors);
}

/** Turns mouse reports on under `renderFullScreen`. While they are on, the terminal does not select text. */
export function useMouse(enabled: boolean): void {
  const { wantsMouse } = useTerminal();
  useLayoutEffect(() => {
    if (!enabled) return undefined;
    wantsMouse.set(true);
    return () => wantsMouse.set(false);
  }, [wantsMouse, enabled]);
}

/** Things that a terminal can do besides showing text. */
export type TerminalControls = {
  /** Asks the terminal to put text on the clipboard (OSC 52). It gives no answer, and some terminals refuse. */
  copy(text: string): void;
  ringBell(): void;
  /** Acts as if the user pressed a key, as for a click on its hint. */
  press(key: string): void;
};

/** The controls of the terminal that the component is drawn on. */
export function useTerminalControls(): TerminalControls {
  const terminal = useTerminal();
  return useMemo<TerminalControls>(
    () => ({
      copy: (text) => terminal.send(`\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`),
      ringBell: () => terminal.send('\x07'),
      press: (key) => terminal.receive(keyNamed(key)),
    }),
    [terminal],
  );
}

/** Runs a task that needs the terminal to itself, and gives the task's result once the app is on the screen again. */
export type HandOverTerminal = <Result>(task: () => Result | Promise<Result>) => Promise<Result>;

/**
 * A function that lends the terminal to an editor, a pager or a prompt for the length of a task. A prompt in your own
 * process should use `process.stdin` and `process.stdout`. Under Ink's `render`, do not call `console.log` during the
 * task, because Ink redraws its frame after it. Ink's `setRawMode(false)` lends the terminal too, but not from the
 * clean-up of an effect, and not under `--frozen-intrinsics`. Switching off every `useInput` lends nothing.
 */
export function useHandOver(): HandOverTerminal {
  return useTerminal().handOver.run;
}
