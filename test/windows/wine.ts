// Runs the built executable on Node's build for Windows, under Wine.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { executable } from '../support/run-cli.js';
import { tempFolder } from '../support/temp-folder.js';

/** Wine shows the whole file system as the drive Z. */
export const windowsPath = (path: string) => `Z:${path.replaceAll('/', '\\')}`;

/** Gives a test file a Windows of its own, which ends with the file. */
export function useWine() {
  const prefix = mkdtempSync(join(tmpdir(), 'tapstack-wine-'));
  const env = {
    PATH: process.env.PATH,
    HOME: prefix,
    LC_ALL: 'C.UTF-8',
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    // Otherwise Wine offers to download .NET and a browser engine.
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
  };
  const quietly = { env, stdio: 'ignore' } as const;
  beforeAll(() => {
    execFileSync('wineserver', ['--persistent'], quietly);
    // Wine starts as Windows 7, which Node refuses.
    execFileSync('wine', ['winecfg', '-v', 'win10'], quietly);
  }, 300_000);
  afterAll(() => {
    spawnSync('wineserver', ['--kill'], quietly);
    spawnSync('wineserver', ['--wait'], quietly);
    rmSync(prefix, { recursive: true, force: true });
  });

  /** A folder, with spaces and accents in its name, that is both the place of work and the home of the state. */
  function rig() {
    const outputs = tempFolder();
    const folder = join(tempFolder(), 'Mes clés (Zoë)');
    const home = join(folder, 'état sauvé');
    mkdirSync(folder);
    let runs = 0;

    function start(args: readonly string[], variables: Record<string, string | undefined> = {}) {
      // Windows' Node cannot write to a Unix pipe.
      const files = ['out', 'err'].map((stream) => join(outputs, `${runs}.${stream}`));
      runs++;
      const handles = files.map((file) => openSync(file, 'w'));
      const child = spawn('wine', [process.env.TAPSTACK_WINDOWS_NODE, windowsPath(executable), '--json', ...args], {
        cwd: folder,
        env: { ...env, TAPSTACK_HOME: windowsPath(home), ...variables },
        stdio: ['ignore', ...handles],
      });
      for (const handle of handles) closeSync(handle);
      onTestFinished(() => void child.kill('SIGKILL'));
      const printed = () => JSON.parse(readFileSync(files[0], 'utf8'));
      return { printed, ended: once(child, 'exit'), errors: () => readFileSync(files[1], 'utf8') };
    }

    /** The exit status, with the fields of the JSON. */
    async function run(...request: Parameters<typeof start>) {
      const { printed, ended, errors } = start(...request);
      const [status] = await ended;
      try {
        return { status, ...printed() };
      } catch {
        throw new Error(`No JSON was printed. The status was ${status}: ${errors()}`);
      }
    }
    return { folder, home, start, run };
  }
  return { prefix, rig };
}
