import { AnimatedQrCode, AsciiContext, Text } from 'tapstack/ui';
import { expect, it, vi } from 'vitest';
import { show } from './show.js';

// Frame n has n dark modules in its top row.
const frames = [1, 2, 3].map((dark) => [0, 1, 2].map((y) => [0, 1, 2].map((x) => y === 0 && x < dark)));
const code = (framesFor = () => frames) => <AnimatedQrCode framesFor={framesFor} fallback={<Text>too small</Text>} />;
const shown = (screen) => ({
  frame: screen.text().match(/[▀▄]/g).length,
  caption: /Frame .*/.exec(screen.text())?.[0],
});

it('shows four frames a second, in a loop', async () => {
  const screen = await show(code());
  const seen = [shown(screen)];
  for (const ms of [240, 40, 250, 250]) {
    await screen.advance(ms);
    seen.push(shown(screen));
  }
  expect(seen).toEqual([1, 1, 2, 3, 1].map((frame) => ({ frame, caption: `Frame ${frame} of 3` })));
});

it('pauses on a step, costs no timer then, and plays again on Space', async () => {
  const screen = await show(code());
  await screen.press('left');
  await screen.advance(1000);
  expect({ ...shown(screen), timers: screen.clock.pending }).toEqual({
    frame: 3,
    caption: 'Frame 3 of 3, paused',
    timers: 0,
  });
  await screen.press('space');
  await screen.advance(270);
  expect(shown(screen)).toEqual({ frame: 1, caption: 'Frame 1 of 3' });
});

it('moves only by key under reduced motion', async () => {
  const screen = await show(code(), { reducedMotion: true });
  await screen.advance(300);
  expect(shown(screen)).toEqual({ frame: 1, caption: 'Frame 1 of 3' });
  await screen.press('right', 'space');
  expect(shown(screen)).toEqual({ frame: 3, caption: 'Frame 3 of 3' });
});

it('holds a single frame still, with no caption', async () => {
  const screen = await show(code(() => frames.slice(0, 1)));
  expect({ ...shown(screen), timers: screen.clock.pending }).toEqual({ frame: 1, caption: undefined, timers: 0 });
});

it('asks for the largest frames that fit with a margin, and starts again when that changes', async () => {
  const framesFor = vi.fn((modules) => (modules < 10 ? undefined : [...frames]));
  const screen = await show(code(framesFor));
  await screen.press('right');
  await screen.resize(16, 10);
  expect(shown(screen).frame).toBe(1);
  await screen.rerender(<AsciiContext value>{code(framesFor)}</AsciiContext>);
  expect({ sizesAsked: framesFor.mock.calls.flat(), text: screen.text().trim() }).toEqual({
    sizesAsked: [14, 12, 4],
    text: 'too small',
  });
});
