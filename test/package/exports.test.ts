// What the entry points export we keep for good. A name may be added here on purpose, but never removed.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const folders = { navigation: 'navigation', ui: 'ui', card: 'operations', testing: 'testing' };

/** Types leave no trace at run time, so they are read from the source. */
function typesOf(file: URL): string[] {
  const source = readFileSync(file, 'utf8').replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, '');
  const declared = [...source.matchAll(/^export (?:type|interface) (\w+)/gm)].map(([, name]) => name);
  const listed = [...source.matchAll(/^export (type )?\{([^}]*)\}/gm)].flatMap(([, allTypes, list]) =>
    list.split(',').flatMap((item) => (allTypes || /^\s*type /.test(item) ? (/\w+(?=\s*$)/.exec(item) ?? []) : [])),
  );
  const starred = [...source.matchAll(/^export (?:type )?\* from '(.*)\.js'/gm)].flatMap(([, path]) =>
    typesOf(new URL(`${path}.ts`, file)),
  );
  return [...declared, ...listed, ...starred];
}

test.each(Object.entries(folders))('tapstack/%s exports the names that it promises', async (entry, folder) => {
  const file = new URL(`../../src/${folder}/index.ts`, import.meta.url);
  const values = Object.keys(await import(fileURLToPath(file)));
  const types = typesOf(file).map((name) => `type ${name}`);
  await expect(`${[...values.sort(), ...types.sort()].join('\n')}\n`).toMatchFileSnapshot(`exports/${entry}.txt`);
});
