import type { ReactNode } from 'react';
import type { ColorDepth } from '../../base/color-depth.js';
import { encodeCells } from '../cells/encode-cells.js';
import type { Grid } from '../cells/grid.js';
import { findInkColors } from '../ink-colors.js';
import { mount } from '../mount.js';
import { spokenChanges } from './frame-changes.js';
import { afterEachRender, Presenter } from './present.js';
import type { Tty } from './tty.js';

type RunOptions = { readonly depth: ColorDepth; readonly exitOnCtrlC: boolean };

/** Shows a tree until it exits, fails or gets a signal. In each case it is unmounted and the terminal restored. */
export async function runOnTty(tree: ReactNode, tty: Tty, options: RunOptions): Promise<void> {
  const { terminal } = tty;
  const onError = (error: unknown): void => terminal.fail(error);
  // An error that would end the process ends the tree first. One that the app handles is the app's business.
  const watch = (): void => {
    const isHandled = process.listenerCount('uncaughtException') > 0 || process.hasUncaughtExceptionCaptureCallback();
    if (!isHandled) process.once('uncaughtException', onError);
  };
  process.on('uncaughtExceptionMonitor', watch);
  try {
    await findInkColors();
    await show(tree, tty, options);
  } finally {
    await tty.restore();
    process.off('uncaughtExceptionMonitor', watch);
  }
  const failure = terminal.failure.get();
  if (failure) throw failure;
}

async function show(tree: ReactNode, tty: Tty, { depth, exitOnCtrlC }: RunOptions): Promise<void> {
  const { terminal, stdin, stdout, printsLines } = tty;
  const print = (text: string): void => void stdout.write(text);
  const mounted = mount(tree, terminal, {
    screenReader: printsLines,
    descriptors: { stdin: Reflect.get(stdin, 'fd'), stdout: Reflect.get(stdout, 'fd') },
    print,
    onStatic: (items) => print(linesOf(items, depth)),
  });
  const presenter = new Presenter(terminal, depth);
  let spoken = '';
  const speak = (): void => {
    tty.write(spokenChanges(mounted.spokenText(), spoken));
    spoken = mounted.spokenText();
  };
  const draw = printsLines ? speak : presenter.draw;
  const stopDrawing = afterEachRender(terminal, draw);
  const redraw = (): void => {
    presenter.forget();
    spoken = '';
    draw();
  };
  tty.onResume = redraw;
  terminal.size.subscribe(presenter.forget);

  const controlKeys: Readonly<Record<string, () => void>> = {
    ...(exitOnCtrlC ? { 'ctrl+c': mounted.unmount } : {}),
    'ctrl+z': tty.suspend,
    'ctrl+l': redraw,
  };
  terminal.watchers.add((input) => {
    const action = input.type === 'key' ? controlKeys[input.name] : undefined;
    action?.();
    return action && 'handled';
  });

  await new Promise<void>((resolve) => {
    if (terminal.failure.get() || tty.isSignalled.get()) resolve();
    tty.isSignalled.subscribe(resolve);
    terminal.failure.subscribe(resolve);
    void mounted.exited.then(resolve);
  });
  stopDrawing();
  mounted.unmount();
}

function linesOf(grid: Grid, depth: ColorDepth): string {
  const line = (y: number): string => encodeCells(grid, y * grid.width, (y + 1) * grid.width, depth).trimEnd();
  return Array.from({ length: grid.height }, (_row, y) => `${line(y)}\n`).join('');
}
