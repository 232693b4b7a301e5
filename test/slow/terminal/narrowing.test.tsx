import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { render, Text } from 'ink';
import { NavigationRoot } from 'tapstack/navigation';
import { expect, onTestFinished, test, vi } from 'vitest';

// Ink reads these as it loads, and would then draw only the last frame.
vi.hoisted(() => {
  for (const name of ['CI', 'CONTINUOUS_INTEGRATION']) delete process.env[name];
});

test('under render, a window that narrows gets no line of the old width, which would wrap and stay behind', async () => {
  let written = '';
  const write = (text: string, done?: () => void) => {
    written += stripVTControlCharacters(text);
    done?.();
  };
  const stdout = Object.assign(new EventEmitter(), { isTTY: true, columns: 20, rows: 10, write });
  const app = render(
    <NavigationRoot>
      <Text>first second</Text>
    </NavigationRoot>,
    { stdout, stdin: new PassThrough(), patchConsole: false } as never,
  );
  onTestFinished(() => app.unmount());
  await vi.waitFor(() => expect(written).toContain('first second'), 10_000);
  written = '';
  Object.assign(stdout, { columns: 8 }).emit('resize');
  await vi.waitFor(() => expect(written).toContain('first\nsecond'), 10_000);
  expect(written).not.toContain('first second');
});
