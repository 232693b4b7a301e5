import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './project.js';

/** The licence of every package that gave code to these chunks of a bundle. */
export function creditsFor(chunks) {
  const folders = chunks
    .flatMap(({ modules }) => Object.entries(modules))
    .filter(([, { renderedLength }]) => renderedLength > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path.replaceAll('\\', '/')) ?? []);
  const credits = [...new Set([...new Set(folders)].map(creditFor))].sort();
  const heading = 'The files in this folder include code from these packages, unchanged.';
  return `${[heading, ...credits].join(`\n\n${'='.repeat(80)}\n`)}\n`;
}

function creditFor(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0) texts.push(missingLicense(name));
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** Yoga's package has no licence file. Its sources name the holder and the MIT licence, whose terms are also ours. */
function missingLicense(name) {
  if (name !== 'yoga-layout') throw new Error(`${name} has no licence file, so it cannot be bundled.`);
  const holder = 'Copyright (c) Meta Platforms, Inc. and affiliates.';
  return readFileSync(join(root, 'LICENSE'), 'utf8')
    .replace(/^Copyright .*/m, holder)
    .trim();
}
