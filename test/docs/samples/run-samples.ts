import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { transformSync } from 'esbuild';
import { onTestFinished } from 'vitest';
import { executable } from '../../support/run-cli.js';
import { tempFolder } from '../../support/temp-folder.js';
import { blocksOf, root } from '../pages.js';

/** What a reader's project would have installed. */
const packages = ['ink', 'ink-text-input', 'react', 'valibot', '@types'];
const tsc = [join(root, 'node_modules/typescript/bin/tsc'), '--noEmit', '--strict', '--skipLibCheck'];
const tscOptions = ['--module', 'nodenext', '--target', 'es2023', '--jsx', 'react-jsx', '--types', 'node'];

/**
 * Runs a page's `sh`, `ts` and `tsx` blocks in order, against the built package, in one empty folder with one fresh
 * state folder. A program is type-checked first, and others can import it if its first line is a comment with its file's
 * name. Rejects with the line and the output of the first that fails.
 */
export async function runSamples(markdown: string): Promise<void> {
  const project = tempFolder();
  const [modules, bin, cwd] = ['node_modules', 'bin', 'work'].map((name) => join(project, name));
  for (const folder of [modules, bin, cwd]) mkdirSync(folder);
  for (const name of packages) symlinkSync(join(root, 'node_modules', name), join(modules, name));
  symlinkSync(root, join(modules, 'tapstack'));
  symlinkSync(executable, join(bin, 'tapstack'));
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  const env = { PATH: bin + delimiter + process.env.PATH, HOME: project, TAPSTACK_HOME: join(project, 'state') };

  for (const { language, code, line } of blocksOf(markdown)) {
    const run = async (command: string, ...args: string[]) => {
      const child = spawn(command, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'], detached: true });
      // The whole group, as a server left in the background would hold the pipes open.
      const endGroup = () => {
        try {
          process.kill(-child.pid, 'SIGKILL');
        } catch {}
      };
      onTestFinished(endGroup);
      const output = Promise.all([text(child.stdout), text(child.stderr)]);
      const [status] = await once(child, 'exit').finally(endGroup);
      if (status !== 0) throw new Error(`The block at line ${line} ended with ${status}:\n${(await output).join('')}`);
    };
    if (language === 'sh') await run('bash', '-euo', 'pipefail', '-c', code);
    if (language === 'ts' || language === 'tsx') {
      const name = /^\/\/ ([\w.-]+)\.tsx?\n/.exec(code)?.[1] ?? `line-${line}`;
      const [source, program] = [language, 'js'].map((ending) => join(project, `${name}.${ending}`));
      writeFileSync(source, code);
      writeFileSync(program, transformSync(code, { loader: language, jsx: 'automatic' }).code);
      await run(process.execPath, ...tsc, ...tscOptions, source);
      await run(process.execPath, program);
    }
  }
}
