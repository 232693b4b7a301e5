import { PassThrough, Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink';
import { onTestFinished } from 'vitest';
import { ManualClock } from '../../src/base/manual-clock.js';
import { FrameClock } from '../../src/terminal/animation/frame-clock.js';
import { FrameClockContext } from '../../src/terminal/animation/frame-clock-context.js';

/** Runs a tree under Ink's own `render`, on a clock that the test steps. Without a `window`, it prints to a pipe. */
export async function underRender(tree, { window = { columns: 40, rows: 12 } } = {}) {
  const ignore = () => {};
  const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode: ignore, ref: ignore, unref: ignore });
  let frame = '';
  // In debug mode Ink writes each frame whole.
  const write = (chunk, _encoding, done) => {
    const text = stripVTControlCharacters(String(chunk));
    if (text.trim() !== '') frame = text;
    done();
  };
  const stdout = Object.assign(new Writable({ write }), window);
  const frames = new FrameClock(new ManualClock());
  const app = render(<FrameClockContext value={frames}>{tree}</FrameClockContext>, {
    stdin,
    stdout,
    debug: true,
    patchConsole: false,
  });
  onTestFinished(() => app.unmount());
  const rendered = async () => {
    for (let turn = 0; turn < 25; turn++) await nextTurn();
  };
  const step = async (count = 1) => {
    await rendered();
    for (let done = 0; done < count && frames.clock.pending > 0; done++) {
      frames.clock.advance(frames.frameMs);
      await rendered();
    }
  };
  await rendered();
  return {
    unmount: app.unmount,
    lines: () => frame.split('\n').map((line) => line.trimEnd()),
    step,
    settle: () => step(30),
    async type(bytes) {
      stdin.write(bytes);
      await rendered();
    },
  };
}
