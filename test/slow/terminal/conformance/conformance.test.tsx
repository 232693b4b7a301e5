// What works in plain Ink works inside a display: the same keys give the same cells, links and cursor.
import { expect, test, vi } from 'vitest';
import { runEverywhere } from './hosts.js';
import { programs } from './programs.js';

// Ink, chalk and ink-link read these as they load.
vi.hoisted(() => {
  for (const name of ['CI', 'CONTINUOUS_INTEGRATION', 'NO_COLOR', 'INK_SCREEN_READER']) delete process.env[name];
  Object.assign(process.env, { FORCE_COLOR: '3', FORCE_HYPERLINK: '1', TERM: 'xterm-256color' });
});

test.each(Object.entries(programs))('%s', async (_name, { Program, steps, isRoot }) => {
  const { plain, others } = await runEverywhere(Program, isRoot);
  for (const [bytes, shows] of steps) {
    for (const host of [plain, ...Object.values(others)]) if (bytes) await host.type(bytes);
    await vi.waitFor(
      () => {
        expect(plain.text()).toContain(shows);
        for (const [name, host] of Object.entries(others))
          expect(host.view(), `${name}, after ${JSON.stringify(bytes)}`).toEqual(plain.view());
      },
      { timeout: 10_000, interval: 10 },
    );
  }
});
