// Runs one of the programs in examples/: npm run example -- NAME [ARGUMENTS]
import { readdirSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { bundleProgram } from './bundle-program.js';

const folder = new URL('../examples/', import.meta.url);
const names = readdirSync(folder).flatMap((file) => (file.endsWith('.tsx') ? [file.slice(0, -4)] : []));
const [name] = process.argv.splice(2, 1);
if (!names.includes(name)) {
  console.error(`Name an example: npm run example -- NAME\nThere are: ${names.join(', ')}.`);
  process.exit(2);
}
if (!process.stdin.isTTY || !process.stdout.isTTY) {
  console.error('The examples are interactive. Run this in a terminal.');
  process.exit(2);
}
process.env.NODE_ENV ??= 'production';
await import(pathToFileURL(await bundleProgram(fileURLToPath(new URL(`${name}.tsx`, folder)))).href);
