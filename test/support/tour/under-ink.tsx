import { setImmediate } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { NavigationRoot, ReducedMotionContext } from 'tapstack/navigation';
import { expect, vi } from 'vitest';
import { appRig } from '../app-rig.js';
import { tours } from './tours.js';

/** React runs effects on later turns of the event loop. A frame that lasts this many is the final one. */
const STILL_TURNS = 10;

/** Draws the stops that a tour lists in `underInk` with Ink's own renderer, and calls `record(stop, text)` at each. */
export async function underInk(feature, record) {
  for (const { stop, start, key, shows } of tours[feature].underInk ?? []) {
    const { tree } = await appRig(start);
    const { lastFrame, stdin, unmount } = render(
      <ReducedMotionContext value>
        <NavigationRoot fullHeight>{tree()}</NavigationRoot>
      </ReducedMotionContext>,
    );
    const text = () => stripVTControlCharacters(lastFrame()).replace(/ +$/gm, '');
    const stillWith = async (wanted) => {
      await vi.waitFor(() => expect(text()).toContain(wanted), { timeout: 30_000, interval: 5 });
      for (let turns = 0; turns < STILL_TURNS; turns++) {
        const before = lastFrame();
        await setImmediate();
        if (lastFrame() !== before) turns = 0;
      }
    };
    try {
      await stillWith('Cards');
      if (key) stdin.write(key);
      await stillWith(shows);
      record(stop, text());
    } finally {
      unmount();
    }
  }
}
