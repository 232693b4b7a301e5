import { execFile } from 'node:child_process';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { Pty } from '../../support/pty.js';
import { tempFolder } from '../../support/temp-folder.js';

export const root = fileURLToPath(new URL('../../..', import.meta.url));
export const timeout = 30 * 60_000;

/** This run's environment, without what npm and Vitest added to it, and without the checkout's own tools. */
const userEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|VITEST|INIT_CWD|NODE_ENV|TAPSTACK_)/.test(name)),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  npm_config_prefer_offline: 'true',
};

/** A folder for the PATH that holds every program but those that compile. */
function withoutCompilers(first: readonly string[]): string {
  const folder = tempFolder();
  const compiles = /(^|-)(cc|c\+\+|gcc|g\+\+|clang|g?make|python)/;
  const places = [...first, ...userEnv.PATH.split(delimiter)].filter((place) => existsSync(place));
  const programs = new Map(places.toReversed().flatMap((place) => readdirSync(place).map((name) => [name, place])));
  for (const [name, place] of programs) if (!compiles.test(name)) symlinkSync(join(place, name), join(folder, name));
  return folder;
}

type MachineOptions = {
  readonly hasPcsc: boolean;
  /** Takes every compiler off the PATH. Node and npm are looked for in these folders first. */
  readonly onlyNodeFrom?: readonly string[];
};

/** An empty folder outside the checkout, on a machine with or without the PC/SC library. */
export function machine({ hasPcsc, onlyNodeFrom }: MachineOptions) {
  const folder = tempFolder();
  const prefix = hasPcsc ? [] : [fileURLToPath(new URL('without-pcsc', import.meta.url))];
  const PATH = onlyNodeFrom ? withoutCompilers(onlyNodeFrom) : userEnv.PATH;
  const env = { ...userEnv, PATH, TAPSTACK_HOME: join(folder, 'state'), XDG_CACHE_HOME: join(folder, 'cache') };

  async function attempt(words: string[], options = {}) {
    const [command, ...args] = [...prefix, ...words];
    const running = promisify(execFile)(command, args, {
      cwd: options.cwd ?? folder,
      env: { ...env, ...options.env },
      maxBuffer: 2 ** 26,
    });
    running.child.stdin.end();
    const { code = 0, stdout, stderr } = await running.catch((failure) => failure);
    return { status: code, stdout, output: stdout + stderr };
  }

  return {
    folder,
    attempt,
    /** Like `attempt`, but the command must succeed. */
    async run(words: string[], options = {}) {
      const result = await attempt(words, options);
      expect(result.status, `${words.join(' ')}\n${result.output}`).toBe(0);
      return result;
    },
    inTerminal(words: string[], cwd = folder) {
      const [command, ...args] = [...prefix, ...words];
      return new Pty(command, args, { cwd, env, columns: 100, rows: 30 });
    },
  };
}
