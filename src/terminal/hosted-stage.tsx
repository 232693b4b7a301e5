import chalk from 'chalk';
import { Box, type DOMElement, Transform, useApp, useIsScreenReaderEnabled, useStdout } from 'ink';
import { createElement, type ReactElement, type ReactNode, useContext, useLayoutEffect, useRef, useState } from 'react';
import type { Clock } from '../base/clock.js';
import type { ColorDepth } from '../base/color-depth.js';
import { encodeCells, rowText } from './cells/encode-cells.js';
import { InkStdinContext } from './input/ink-contexts.js';
import { Stage } from './stage.js';
import { type InputWatcher, sizeOfStream, Terminal } from './terminal.js';
import { modes } from './tty/modes.js';
import { useElementSize } from './use-element-size.js';

type HostedStageProps = { readonly clock: Clock; readonly fullHeight: boolean; readonly children: ReactNode };

const depths: readonly ColorDepth[] = ['none', 'ansi16', 'ansi256', 'truecolor'];
const MIN_CANVAS_ROWS = 200;
const hideText = (): string => '';

/** A stage inside someone else's `render()`. Ink keeps the terminal, and our picture reaches it as lines of text. */
export function HostedStage({ clock, fullHeight, children }: HostedStageProps): ReactElement {
  const terminal = useHostedTerminal(clock);
  const ref = useRef<DOMElement>(null);
  const { height } = useElementSize(ref);
  const isScreenReader = useIsScreenReaderEnabled();
  const drawRow = (_line: string, y: number): string => {
    const grid = terminal.picture()?.grid;
    if (!grid || y >= grid.height) return '';
    return chalk.level === 0
      ? rowText(grid, y)
      : encodeCells(grid, y * grid.width, (y + 1) * grid.width, depths[chalk.level] ?? 'none');
  };
  // Ink 6 clears the scrollback on every frame that is as tall as the window, hence the spare row.
  const stage = (
    <Stage terminal={terminal} spareRows={fullHeight ? 1 : undefined} ownsOutput={false}>
      {children}
    </Stage>
  );
  if (isScreenReader) return stage;
  return (
    <Box ref={ref} flexGrow={1} flexDirection="column">
      {createElement(
        'ink-box',
        { style: { flexGrow: 1, flexDirection: 'column' }, internal_transform: hideText },
        stage,
      )}
      <Box position="absolute">
        <Transform transform={drawRow}>{'\n'.repeat(Math.max(MIN_CANVAS_ROWS, height))}</Transform>
      </Box>
    </Box>
  );
}

function useHostedTerminal(clock: Clock): Terminal {
  const { stdout } = useStdout();
  const { exit } = useApp();
  const {
    internal_eventEmitter: emitter,
    isRawModeSupported,
    setRawMode,
    internal_exitOnCtrlC: exitsOnCtrlC,
  } = useContext(InkStdinContext);
  const [terminal] = useState(
    () =>
      new Terminal({
        clock,
        size: sizeOfStream(stdout),
        send: (sequence: string): void => void ('isTTY' in stdout && stdout.isTTY && stdout.write(sequence)),
      }),
  );

  useLayoutEffect(() => {
    const onResize = (): void => terminal.size.set(sizeOfStream(stdout));
    stdout.on('resize', onResize);
    const stopWatching = terminal.failure.subscribe(() => exit(terminal.failure.get()));
    return () => {
      stdout.off('resize', onResize);
      stopWatching();
    };
  }, [terminal, stdout, exit]);

  useLayoutEffect(() => {
    if (!isRawModeSupported) return undefined;
    const onInput = (chunk: string): void => terminal.decoder.write(chunk);
    const onPaste = (text: string): void => onInput(`\x1b[200~${text}\x1b[201~`);
    setRawMode(true);
    terminal.send(modes.bracketedPaste.on);
    emitter.on('input', onInput).on('paste', onPaste);
    return () => {
      emitter.off('input', onInput).off('paste', onPaste);
      terminal.send(modes.bracketedPaste.off);
      setRawMode(false);
    };
  }, [terminal, emitter, isRawModeSupported, setRawMode]);

  // Ink 6 misses a Ctrl+C that shares its chunk with other keys.
  useLayoutEffect(() => {
    const watch: InputWatcher = (input) => {
      if (exitsOnCtrlC && input.type === 'key' && input.name === 'ctrl+c') exit();
      return undefined;
    };
    terminal.watchers.add(watch);
    return () => void terminal.watchers.delete(watch);
  }, [terminal, exit, exitsOnCtrlC]);

  return terminal;
}
