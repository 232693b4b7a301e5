import { expect, test } from 'vitest';
import { ManualClock } from '../../../src/base/manual-clock.js';
import { InputQueue } from '../../../src/terminal/input/input-queue.js';
import { keyNamed } from '../../../src/terminal/input/key-names.js';

test('A paste that arrives in pieces is joined, up to the first pause or the first key that is not text', () => {
  const clock = new ManualClock();
  const given: unknown[] = [];
  const drain = () => {
    while (!queue.isEmpty) {
      const input = queue.shift();
      if (input) given.push(input.type === 'key' ? input.name : input);
    }
  };
  const router = { textReader: 'none', wantsAlt: () => false } as const;
  const queue = new InputQueue({ clock, router, pauseMs: () => 50, onReady: drain });
  const burst = (text: string) => ({ type: 'burst', text }) as const;
  const arrivals = [
    [burst('cHNidP8BAH\r'), 49],
    [burst('\nqq'), 49],
    [keyNamed('q'), 50],
    [keyNamed('x'), 0],
    [burst('second paste'), 0],
    [keyNamed('up'), 0],
  ] as const;
  for (const [item, pause] of arrivals) {
    queue.push(item);
    drain();
    clock.advance(pause);
  }
  expect(given).toEqual([
    { type: 'paste', text: 'cHNidP8BAH\nqqq' },
    'x',
    { type: 'paste', text: 'second paste' },
    'up',
  ]);
});
