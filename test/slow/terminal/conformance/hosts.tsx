import { PassThrough, Writable } from 'node:stream';
import xterm from '@xterm/headless';
import { render, Text, useApp } from 'ink';
import type { ComponentType } from 'react';
import { BackStack, defineKey, entryProvider, NavDisplay, renderFullScreen } from 'tapstack/navigation';
import { type Cell, renderScreen } from 'tapstack/testing';
import { onTestFinished } from 'vitest';
import { cellsOnScreen, looks } from '../../../terminal/paint/emulator.js';

const [columns, rows] = [50, 16];

/** All that a user can see. */
export type View = { readonly cells: string[]; readonly cursor: { x: number; y: number } | undefined };

export type Host = { type(bytes: string): Promise<void>; text(): string; view(): View };

/** A link is told by its address, as xterm.js underlines each of its own accord. */
const withLink = (cell: Cell, link = cell.link) => ({
  ...cell,
  text: link ? `${cell.text}(${link})` : cell.text,
  underline: cell.underline && !link,
  link: undefined,
});

/** Streams that act as a terminal, with xterm.js as its screen. */
export function terminalInMemory() {
  const screen = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true, convertEol: true });
  const ignore = () => {};
  const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode: ignore, ref: ignore, unref: ignore });
  const stdout = Object.assign(
    new Writable({
      write(chunk, _encoding, done) {
        screen.write(chunk);
        done();
      },
    }),
    { isTTY: true, columns, rows },
  );
  screen.onData((answer) => stdin.write(answer));
  // xterm.js has no public way to read these two.
  const { coreService, _oscLinkService } = screen._core;
  const linkAt = (x: number, y: number) => {
    const cell = screen.buffer.active.getLine(y).getCell(x);
    return cell.hasExtendedAttrs() ? _oscLinkService.getLinkData(cell.extended.urlId)?.uri : undefined;
  };
  const host: Host = {
    type: async (bytes) => void stdin.write(bytes),
    text: () =>
      cellsOnScreen(screen)
        .map((row) => row.map((cell) => cell.text).join(''))
        .join('\n'),
    view: () => ({
      cells: looks(cellsOnScreen(screen).map((row, y) => row.map((cell, x) => withLink(cell, linkAt(x, y))))),
      cursor: coreService.isCursorHidden
        ? undefined
        : { x: screen.buffer.active.cursorX, y: screen.buffer.active.cursorY },
    }),
  };
  const written = () => new Promise<void>((resolve) => screen.write('', resolve));
  return {
    host,
    written,
    streams: { stdin, stdout } as never as { stdin: NodeJS.ReadStream; stdout: NodeJS.WriteStream },
  };
}

function underRender(tree: React.ReactNode): Host {
  const { host, streams } = terminalInMemory();
  const app = render(tree, { ...streams, patchConsole: false, exitOnCtrlC: false, maxFps: 1000 });
  onTestFinished(() => app.unmount());
  return host;
}

function underFullScreen(tree: React.ReactNode): Host {
  const { host, streams } = terminalInMemory();
  let exit: () => void;
  function Exit() {
    exit = useApp().exit;
    return tree;
  }
  const ended = renderFullScreen(<Exit />, { ...streams, exitOnCtrlC: false });
  onTestFinished(() => {
    exit();
    return ended;
  });
  return host;
}

async function underKit(tree: React.ReactNode): Promise<Host> {
  const screen = await renderScreen(tree, { columns, rows });
  onTestFinished(() => screen.unmount());
  return {
    async type(bytes) {
      await screen.type(bytes);
      // Lets a lone ESC become the Esc key, and any way back play out.
      await screen.advance(50);
      await screen.settle();
    },
    text: () => screen.text(),
    view: () => ({
      cells: looks(screen.cells().map((row) => row.map((cell) => withLink(cell)))),
      cursor: screen.cursor,
    }),
  };
}

const [Beneath, Top] = [defineKey('beneath'), defineKey('top')];

/** Runs a program in plain Ink, and in a display in each way there is. A screen lies beneath it unless it `isRoot`. */
export async function runEverywhere(Program: ComponentType, isRoot = false) {
  const screens = entryProvider((entry) => {
    entry(Beneath, () => <Text>A key was taken for Back.</Text>);
    entry(Top, () => <Program />);
  });
  const display = () => (
    <NavDisplay backStack={new BackStack(isRoot ? [Top()] : [Beneath(), Top()])} entryProvider={screens} />
  );
  return {
    plain: underRender(<Program />),
    others: {
      render: underRender(display()),
      renderFullScreen: underFullScreen(display()),
      kit: await underKit(display()),
    },
  };
}
