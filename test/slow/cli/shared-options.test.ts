// A command's help shows the global options that it names as `shared`. This checks those names against its code: a
// bundler keeps only the functions that the command can reach, and the options that they read are the ones that act.
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'rolldown';
import { expect, test } from 'vitest';
import { commands } from '../../../src/cli/commands.js';
import { type SharedOption, sharedOptions } from '../../../src/cli/global-options.js';

/** Matches `holder.field`, and `{ field } = holder`. */
const reads = (holder: string, field: string) =>
  `\\b${holder}\\.${field}\\b|\\{[^{}]*\\b${field}\\b[^{}]*\\} = (await )?[\\w.]*\\b${holder}\\b`;

/** How each option reaches a command: in the global options, or in the context that is made from them. */
const signs: Record<SharedOption, string> = {
  '--yes': reads('globals', 'yes'),
  '--allow-high-fee': reads('globals', 'allowHighFee'),
  '--fingerprint': reads('globals', 'fingerprint'),
  '--stdin': reads('globals', 'stdin'),
  '--pin-file': reads('globals', 'pinFile'),
  '--pin-command': reads('globals', 'pinCommand'),
  '--new-pin-file': reads('globals', 'newPinFile'),
  '--card': reads('context', 'card'),
  '--reader': `${reads('context', 'transport')}|${reads('connection', 'reader')}`,
  '--wait': reads('context', 'waitMs'),
  '--chain': reads('context', 'chain'),
  '--allow-unsafe-card': reads('context', 'allowUnsafeCard'),
  '--demo': '\\bawait (invocation\\.)?context\\(\\)',
};

const folder = resolve('src/cli/commands');
const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
const modules = await Promise.all(files.map(async (file) => ({ file, exports: await import(resolve(folder, file)) })));

async function codeReachedFrom(run: unknown) {
  const { file, exports } = modules.find((module) => Object.values(module.exports).includes(run));
  const name = Object.keys(exports).find((key) => exports[key] === run);
  const { output } = await build({
    input: 'entry',
    write: false,
    logLevel: 'silent',
    external: (id, importer) => Boolean(importer) && (/^[@a-z][^\\]*$/.test(id) || id.endsWith('/run-app.js')),
    resolve: { extensionAlias: { '.js': ['.ts'] } },
    treeshake: { moduleSideEffects: false },
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === 'entry' ? id : null),
        load: (id) => (id === 'entry' ? `export { ${name} } from ${JSON.stringify(resolve(folder, file))}` : null),
      },
    ],
  });
  return output.map((chunk) => chunk.code.replace(/^\s*(\/\/|\/?\*).*/gm, '')).join('\n');
}

test.each(commands)('$name names the shared options that its code reads, and no others', async ({ load, shared }) => {
  const code = await codeReachedFrom(await load());
  const read = sharedOptions.filter((flag) => new RegExp(signs[flag]).test(code));
  expect([...shared].sort()).toEqual(read.sort());
});
