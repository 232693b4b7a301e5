import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { bundleProgram } from '../../../scripts/bundle-program.js';
import { nodeInPty } from '../../support/pty.js';
import { tempFolder } from '../../support/temp-folder.js';

const fixture: string = await bundleProgram(fileURLToPath(new URL('crash-loop-fixture.tsx', import.meta.url)));

test.each(['full', 'full --later', 'render', 'render --later'])(
  'a restored screen whose file is gone crashes the program only once (%s)',
  async (args) => {
    const folder = tempFolder();
    const start = () => nodeInPty([fixture, folder, ...args.split(' ')]);
    const visit = async (keys: string, text: string) => {
      const pty = start();
      await pty.waitFor(() => pty.text() === 'Home' && pty.modes.includes(2004));
      pty.write(keys);
      await pty.waitFor(text);
      pty.write('\x03');
      expect((await pty.exited()).exitCode).toBe(0);
    };
    writeFileSync(join(folder, 'note'), 'Milk');
    await visit('\r', 'Milk');
    const saved = readFileSync(join(folder, 'navigation.json'), 'utf8');
    rmSync(join(folder, 'note'));

    const crash = start();
    expect((await crash.exited()).exitCode).toBe(1);
    expect(crash.output).toContain('ENOENT');
    await visit('', 'Home');
    expect(readFileSync(join(folder, 'navigation.failed-1.json'), 'utf8')).toBe(saved);
  },
);
