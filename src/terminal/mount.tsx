import { EventEmitter } from 'node:events';
import { PassThrough, Writable } from 'node:stream';
import { render, type useStdout } from 'ink';
import { type ReactElement, type ReactNode, useContext, useMemo } from 'react';
import { ErrorBoundary } from './error-boundary.js';
import type { HandOver } from './hand-over.js';
import { inkContexts } from './input/ink-contexts.js';
import { Stage, type StageOutput } from './stage.js';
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

type MountOptions = {
  readonly screenReader?: boolean;
  /** The descriptors of the real streams, for a child process that is given the ones from Ink's hooks. */
  readonly descriptors?: { readonly stdin: unknown; readonly stdout: unknown };
  /** Gets what the tree writes through Ink's `useStdout`. */
  readonly print?: (text: string) => void;
} & Partial<StageOutput>;

// biome-ignore lint/suspicious/noControlCharactersInRegex: it finds escape sequences
const drawsNothing = /^(?:\x07|\x1b\](?!8;)[^\x07\x1b]*(?:\x07|\x1b\\))+$/;

export function mount(tree: ReactNode, terminal: Terminal, options: MountOptions = {}): Mounted {
  const { screenReader = false, descriptors, print = terminal.send, onStatic = (): void => {} } = options;
  // The bell, a title or the clipboard's sequence cannot spoil the screen, so it need not wait.
  const write = (text: string): void => (drawsNothing.test(text) ? terminal.send : print)(text);
  const output = new InkOutput();
  const appOutput = new Writable({
    write(chunk: Buffer, _encoding, done): void {
      write(chunk.toString());
      done();
    },
  });
  const resize = (): void => {
    for (const stream of [output, appOutput]) Object.assign(stream, terminal.size.get()).emit('resize');
  };
  const stopResizing = terminal.size.subscribe(resize);
  resize();
  // Ink asks for TTY streams, but uses no more of them than these have.
  const asTty = <Stream,>(stream: object, fd: unknown): Stream => Object.assign(stream, { isTTY: true, fd }) as Stream;
  const printer = { stdout: asTty<NodeJS.WriteStream>(appOutput.setMaxListeners(0), descriptors?.stdout), write };
  const stageOutput = screenReader ? undefined : { onStatic };
  const staged = (content: ReactNode): ReactElement => (
    <ErrorBoundary onError={(error) => terminal.fail(error)}>
      <Stage terminal={terminal} spareRows={0} output={stageOutput}>
        <OwnTerminal printer={printer} handOver={terminal.handOver}>
          {content}
        </OwnTerminal>
      </Stage>
    </ErrorBoundary>
  );
  const ink = render(null, {
    stdout: output as unknown as NodeJS.WriteStream,
    stdin: asTty<NodeJS.ReadStream>(new PassThrough(), descriptors?.stdin),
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

type OwnTerminalProps = {
  readonly printer: ReturnType<typeof useStdout>;
  readonly handOver: HandOver;
  readonly children: ReactNode;
};

/** Points the rest of Ink's hooks at our terminal. */
function OwnTerminal({ printer, handOver, children }: OwnTerminalProps): ReactElement {
  const { App, Stdout } = inkContexts();
  const outer = useContext(App);
  const app = useMemo(
    () => (outer.suspendTerminal ? { ...outer, suspendTerminal: handOver.suspendTerminal } : outer),
    [outer, handOver],
  );
  return (
    <App value={app}>
      <Stdout value={printer}>{children}</Stdout>
    </App>
  );
}
