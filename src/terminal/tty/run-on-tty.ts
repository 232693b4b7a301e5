import { constants } from 'node:os';
import type { ReactNode } from 'react';
import type { ColorDepth } from '../../base/color-depth.js';
import { mount } from '../mount.js';
import { afterEachRender, Presenter } from './present.js';
import { spokenChanges } from './spoken-changes.js';
import type { Tty } from './tty.js';

const endingSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Shows a tree until it exits, fails or gets a signal. In each case it is unmounted and the terminal restored. */
export async function runOnTty(tree: ReactNode, tty: Tty, depth: ColorDepth): Promise<void> {
  const { terminal } = tty;
  const mounted = mount(tree, terminal, tty.screenReader);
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

  const onError = (error: unknown): void => terminal.fail(error);
  const onSignal = (signal: (typeof endingSignals)[number]): void => {
    process.exitCode = 128 + constants.signals[signal];
    mounted.unmount();
  };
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
  process.on('uncaughtException', onError);
  for (const signal of endingSignals) process.on(signal, onSignal);

  await new Promise<void>((resolve) => {
    if (terminal.failure.get()) resolve();
    terminal.failure.subscribe(resolve);
    void mounted.exited.then(resolve);
  });
  stopDrawing();
  mounted.unmount();
  await tty.restore();
  process.off('uncaughtException', onError);
  for (const signal of endingSignals) process.off(signal, onSignal);
  const failure = terminal.failure.get();
  if (failure) throw failure;
}
