import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The manual's pages, from the project's folder. */
export const pages = ['.', 'docs']
  .flatMap((folder) => readdirSync(join(root, folder)).map((name) => join(folder, name)))
  .filter((path) => path.endsWith('.md'));

export type Block = { readonly language: string; readonly code: string; readonly line: number };

const fence = /^( *)(`{3,}|~{3,})(\S*).*\n([\s\S]*?)^\1\2 *$/gm;

/** The fenced blocks of a page. */
export function blocksOf(markdown: string): Block[] {
  return [...markdown.matchAll(fence)].map(({ 1: indent, 3: language, 4: code, index }) => ({
    language,
    code: code.replaceAll(new RegExp(`^${indent}`, 'gm'), ''),
    line: markdown.slice(0, index).split('\n').length,
  }));
}

/** The relative links and images of a page that lead to no file, or to no heading in it. */
export function brokenLinksOf(page: string): string[] {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, '');
  const links = prose.matchAll(/\]\(([^)\s]+)|^\[[^\]^]+\]: +(\S+)|\b(?:href|src|srcset)="([^"]+)"/gm);
  return [...links]
    .map(([, inline, reference, attribute]) => inline ?? reference ?? attribute)
    .filter((link) => {
      if (/^[a-z]+:/.test(link)) return false;
      const [path, anchor] = link.split('#').map(decodeURIComponent);
      const target = path ? resolve(dirname(page), path) : page;
      return !existsSync(target) || (Boolean(anchor) && target.endsWith('.md') && !anchorsOf(target).includes(anchor));
    });
}

function proseOf(page: string): string {
  return readFileSync(page, 'utf8').replace(fence, '');
}

/** As GitHub makes them: lower case without punctuation, and numbered when a heading repeats. */
function anchorsOf(page: string): string[] {
  const slugs = [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/\]\([^)]*\)|[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}
