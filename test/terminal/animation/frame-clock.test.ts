import { expect, it } from 'vitest';
import { ManualClock } from '../../../src/base/manual-clock.js';
import { FrameClock } from '../../../src/terminal/animation/index.js';

it('shares one timer among its subscribers, and has none without them', () => {
  const clock = new ManualClock();
  const frames = new FrameClock(clock);
  const times = [];
  expect({ isRunning: frames.isRunning, timers: clock.pending }).toEqual({ isRunning: false, timers: 0 });
  const onFrame = (time) => times.push(time);
  const [first, second] = [frames.subscribe(onFrame), frames.subscribe(onFrame)];
  clock.advance(33);
  first();
  expect({ isRunning: frames.isRunning, timers: clock.pending }).toEqual({ isRunning: true, timers: 1 });
  clock.advance(33);
  second();
  expect({ times, isRunning: frames.isRunning, timers: clock.pending }).toEqual({
    times: [33, 33, 66],
    isRunning: false,
    timers: 0,
  });
});

it('skips a subscriber that left during a frame, and starts one that joined on the next', () => {
  const clock = new ManualClock();
  const frames = new FrameClock(clock, 10);
  const log = [];
  const first = frames.subscribe(() => {
    first();
    second();
    frames.subscribe((time) => log.push(`third ${time}`));
  });
  const second = frames.subscribe(() => log.push('second'));
  clock.advance(20);
  expect({ log, timers: clock.pending }).toEqual({ log: ['third 20'], timers: 1 });
});

it('refuses a frame length that would spin', () => {
  expect(() => new FrameClock(new ManualClock(), 0)).toThrow('frameMs');
});
