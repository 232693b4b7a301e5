// In any layout, and whenever it ends, a program with a display leaves what it would leave in plain Ink.
import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { render, useApp, useInput } from 'ink';
import { useEffect, useState } from 'react';
import { BackStack, defineKey, entryProvider, NavDisplay } from 'tapstack/navigation';
import { renderScreen } from 'tapstack/testing';
import { expect, test, vi } from 'vitest';
import { ManualClock } from '../../../../src/base/manual-clock.js';
import { FrameClock } from '../../../../src/terminal/animation/frame-clock.js';
import { FrameClockContext } from '../../../../src/terminal/animation/frame-clock-context.js';
import { looks } from '../../../terminal/paint/emulator.js';
import { terminalInMemory } from './hosts.js';
import { inside, parents, screenOf, screens } from './layouts.js';

// Ink and chalk read these as they load.
vi.hoisted(() => {
  for (const name of ['CI', 'CONTINUOUS_INTEGRATION', 'NO_COLOR', 'INK_SCREEN_READER']) delete process.env[name];
  Object.assign(process.env, { FORCE_COLOR: '3', TERM: 'xterm-256color' });
});

const [First, Second] = [defineKey('first'), defineKey('second')];

const stories = fc
  .record({
    parents,
    first: screens,
    second: screens,
    move: fc.constantFrom('push', 'pop', 'replace'),
    // A transition takes seven frames.
    frames: fc.integer({ min: 0, max: 8 }),
    end: fc.constantFrom('the screen exits', 'exit', 'exit with an error', 'unmount', 'ctrl+c'),
    // Ink puts off a frame that follows another too soon.
    maxFps: fc.constantFrom(30, 1e9),
  })
  // Ink leaves the background out beneath a border, and our painter does not.
  .filter(({ parents, second }) => !(parents[0]?.box.backgroundColor && second.box?.borderStyle))
  // A width in per cent of a parent that is itself as wide as its content has no right answer.
  .filter(({ parents, second }) => !(parents.length > 1 && second.box?.width === '50%'));

function Exits({ children }) {
  const { exit } = useApp();
  useEffect(() => exit(), [exit]);
  return children;
}

function programOf(story, isPlain: boolean) {
  const first = screenOf('one', story.first);
  const last = screenOf('second', story.second);
  const second = story.end === 'the screen exits' ? <Exits>{last}</Exits> : last;
  const stack = new BackStack(story.move === 'pop' ? [Second(), First()] : [First()]);
  const provider = entryProvider((entry) => {
    entry(First, () => first);
    entry(Second, () => second);
  });
  const moves = { push: () => stack.push(Second()), pop: () => stack.pop(), replace: () => stack.replace([Second()]) };
  const controls = { move: moves[story.move], exit: undefined };
  function Plain() {
    const [hasMoved, setMoved] = useState(false);
    controls.move = () => setMoved(true);
    // With a key, as Ink does not undo every style that a box loses.
    return <Keyed key={`${hasMoved}`}>{hasMoved ? second : first}</Keyed>;
  }
  function App() {
    controls.exit = useApp().exit;
    useInput(() => {});
    return inside(story.parents, isPlain ? <Plain /> : <NavDisplay backStack={stack} entryProvider={provider} />);
  }
  return { tree: <App />, controls };
}

const Keyed = ({ children }) => children;

async function rendered() {
  for (let turn = 0; turn < 10; turn++) await nextTurn();
}

async function underRender(story, isPlain: boolean) {
  const { host, written, streams } = terminalInMemory();
  const { tree, controls } = programOf(story, isPlain);
  const frames = new FrameClock(new ManualClock());
  const options = { ...streams, patchConsole: false, maxFps: story.maxFps };
  const app = render(<FrameClockContext value={frames}>{tree}</FrameClockContext>, options);
  const status = app.waitUntilExit().then(
    () => 'exited',
    (error) => error.message,
  );
  await rendered();
  controls.move();
  await rendered();
  for (let frame = 0; frame < story.frames; frame++) {
    frames.clock.advance(frames.frameMs);
    await rendered();
  }
  if (story.end === 'exit') controls.exit();
  if (story.end === 'exit with an error') controls.exit(new Error('failed'));
  if (story.end === 'unmount') app.unmount();
  if (story.end === 'ctrl+c') await host.type('\x03');
  const ended = { status: await status };
  await written();
  return { ...ended, text: host.text().replace(/ +$/gm, '').trimEnd(), cells: host.view().cells };
}

/** The kit mounts a tree as `renderFullScreen` does, but keeps the last frame. */
async function onWholeScreen(story, isPlain: boolean) {
  const { tree, controls } = programOf(story, isPlain);
  const screen = await renderScreen(tree, { columns: 50, rows: 16 });
  controls.move();
  await screen.advance(story.frames * 33);
  controls.exit();
  await screen.waitFor(() => screen.hasExited);
  const ended = { text: screen.text(), cells: looks(screen.cells()) };
  await screen.unmount();
  return ended;
}

const runs = { seed: 20, numRuns: 120 };

test('under render, it ends on the same cells and with the same status', { timeout: 300_000 }, () =>
  fc.assert(
    fc.asyncProperty(stories, async (story) => {
      expect(await underRender(story, false)).toEqual(await underRender(story, true));
    }),
    runs,
  ),
);

test('on the whole screen, it ends on the same cells', { timeout: 300_000 }, () =>
  fc.assert(
    fc.asyncProperty(stories, async (story) => {
      // A box that grows has the window to fill, so plain Ink gets a column of that height.
      const window = { box: { flexDirection: 'column', height: 16 } };
      const hasRoom = story.parents.length === 0 ? { ...story, parents: [window] } : story;
      const [shown, plain] = [await onWholeScreen(story, false), await underRender(hasRoom, true)];
      expect(shown.text).toBe(plain.text);
      expect(shown.cells).toEqual((await onWholeScreen(story, true)).cells);
    }),
    runs,
  ),
);
