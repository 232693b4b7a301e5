import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, vi } from 'vitest';
import { nodeInPty, type Pty, type PtyOptions } from './pty.js';
import { tempFolder } from './temp-folder.js';

export const executable = fileURLToPath(new URL('../../bin/tapstack.js', import.meta.url));

/** The built app in a pseudo-terminal. */
export function appInPty(
  args: readonly string[],
  { home = tempFolder(), env, ...options }: PtyOptions & { home?: string } = {},
): Pty {
  return nodeInPty([executable, ...args], { ...options, env: { TAPSTACK_HOME: home, ...env } });
}

/** Resolves once the saved place holds a key of this type. */
export async function savedPlace(folder: string, type: string): Promise<void> {
  const text = () => readFileSync(join(folder, 'navigation.json'), 'utf8');
  await vi.waitFor(() => expect(text()).toContain(`"type": "${type}"`), 30_000);
}
