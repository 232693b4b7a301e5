import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/temp-folder.js';
import { blocksOf, brokenLinksOf, pages, root } from './pages.js';

test.each(pages)('the links of %s lead somewhere', (page) => {
  expect(brokenLinksOf(join(root, page))).toEqual([]);
});

test.each(pages)('each block of %s is in a language that is run, or in one that is known not to be', (page) => {
  // `typescript` marks a part of this project's own source, which cannot run alone.
  const known = ['sh', 'ts', 'tsx', 'console', 'text', 'json', 'mermaid', 'typescript'];
  const blocks = blocksOf(readFileSync(join(root, page), 'utf8'));
  expect(blocks.filter(({ language }) => !known.includes(language))).toEqual([]);
});

test('a link to a missing file or heading is found', () => {
  const page = join(tempFolder(), 'page.md');
  const good = '[a](#the-card-pin) [b](page.md#the-card-pin-1) [c](https://example.com) `[d](code)`';
  const bad = '[e](gone.md) [f](#comment) <img src="gone.svg">\n[g]: page.md#gone';
  writeFileSync(page, `# The \`card\`, PIN\n## The card PIN\n\`\`\`sh\n# comment\n\`\`\`\n${good}\n${bad}\n`);
  expect(brokenLinksOf(page)).toEqual(['gone.md', '#comment', 'gone.svg', 'page.md#gone']);
});
