import type { ReactNode } from 'react';
import type { ColorDepth } from '../../base/color-depth.js';
import { forceInkColors } from '../ink-colors.js';
import { mount } from '../mount.js';
import { afterEachRender, Presenter } from './present.js';
import { spokenChanges } from './spoken-changes.js';
import type { Tty } from './tty.js';

/** Shows a tree until it exits, fails or gets a signal. In each case it is unmounted and the terminal restored. */
export async function runOnTty(tree: ReactNode, tty: Tty, depth: ColorDepth): Promise<void> {
  const { terminal } = tty;
  const onError = (error: unknown): void => terminal.fail(error);
  process.on('uncaughtException', onError);
  const restoreColors = await forceInkColors();
  try {
    await show(tree, tty, depth);
  } finally {
    restoreColors();
    await tty.restore();
    process.off('uncaughtException', onError);
  }
  const failure = terminal.failure.get();
  if (failure) throw failure;
}

async function show(tree: ReactNode, tty: Tty, depth: ColorDepth): Promise<void> {
  const { terminal } = tty;
  const mounted = mount(tree, terminal, tty.screenReader, (text) => void process.stdout.write(text));
  const presenter = new Presenter(terminal, depth);
  let spoken = '';
  const speak = (): void => {
    tty.write(spokenChanges(mounted.spokenText(), spoken));
    spoken = mounted.spokenText();
  };
  const draw = tty.screenReader ? speak : presenter.draw;
  const stopDrawing = afterEachRender(terminal, draw);
  const redraw = (): void => {
    presenter.forget();
    draw();
  };
  tty.onResume = redraw;
  terminal.size.subscribe(presenter.forget);

  const controlKeys: Readonly<Record<string, () => void>> = {
    'ctrl+c': mounted.unmount,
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
