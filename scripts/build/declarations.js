import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';

/** The declaration files that these sources lead to, by their name beneath src/. */
export function declarationsOf(sources) {
  const folder = mkdtempSync(join(tmpdir(), 'tapstack-types-'));
  try {
    const emit = ['--noEmit', 'false', '--noCheck', '--declaration', '--emitDeclarationOnly', '--outDir', folder];
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...emit], { stdio: 'inherit' });
    const files = {};
    const wanted = new Set(sources.map((source) => source.replace(/^src\/(.*)\.ts$/, '$1.d.ts')));
    for (const name of wanted) {
      files[name] = readFileSync(join(folder, name), 'utf8');
      for (const [, path] of files[name].matchAll(/(?:from |import\()['"](\.[^'"]*)\.js['"]/g)) {
        wanted.add(posix.join(posix.dirname(name), `${path}.d.ts`));
      }
    }
    return files;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
