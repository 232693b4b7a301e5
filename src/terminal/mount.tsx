import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { render } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { ErrorBoundary } from './error-boundary.js';
import { InkStdoutContext } from './input/ink-contexts.js';
import { Stage } from './stage.js';
import type { Terminal } from './terminal.js';

/** A tree that Ink reconciles and lays out for a terminal of ours. */
export type Mounted = {
  /** Resolves when the tree is unmounted, by `unmount` or by Ink's `exit()`. */
  readonly exited: Promise<void>;
  /** What Ink's screen-reader mode last read. */
  spokenText(): string;
  update(tree: ReactNode): void;
  unmount(): void;
};

/** Ink writes here instead of to the terminal, so neither `CI` nor a frame's height changes what it does. */
class InkOutput extends EventEmitter {
  columns = 0;
  rows = 0;
  text = '';

  write(text: string, done?: unknown): boolean {
    if (typeof done === 'function') done();
    else this.text = text;
    return true;
  }
}

/** `print` gets what the tree writes through Ink's `useStdout`. */
export function mount(tree: ReactNode, terminal: Terminal, screenReader: boolean, print = terminal.send): Mounted {
  const output = Object.assign(new InkOutput(), terminal.size.get());
  const stopResizing = terminal.size.subscribe(() => Object.assign(output, terminal.size.get()).emit('resize'));
  // Ink asks for TTY streams, but uses no more of them than these have.
  const stdout = output as unknown as NodeJS.WriteStream;
  const printer = { stdout, write: print };
  const staged = (content: ReactNode): ReactElement => (
    <ErrorBoundary onError={(error) => terminal.fail(error)}>
      <Stage terminal={terminal} spareRows={0} ownsOutput={!screenReader}>
        <InkStdoutContext value={printer}>{content}</InkStdoutContext>
      </Stage>
    </ErrorBoundary>
  );
  const ink = render(null, {
    stdout,
    stdin: new PassThrough() as unknown as NodeJS.ReadStream,
    debug: true,
    patchConsole: false,
    exitOnCtrlC: false,
    isScreenReaderEnabled: screenReader,
  });
  const exited = ink.waitUntilExit().then(stopResizing, (error: unknown) => terminal.fail(error));
  // Only now, as Ink 6 tells of an exit only if it was being waited for, and a tree may exit at once.
  ink.rerender(staged(tree));
  return {
    exited,
    spokenText: () => output.text,
    update: (next) => ink.rerender(staged(next)),
    unmount: () => ink.unmount(),
  };
}
