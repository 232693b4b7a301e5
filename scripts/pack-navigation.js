// Packs the router alone, as @tapstack/navigation. Arguments such as --pack-destination go to `npm pack`.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { buildLibrary } from './build/library.js';
import { manifest, root, writeFolder } from './build/project.js';

const name = '@tapstack/navigation';
/** The module under src/ behind each entry point. */
const entries = { '.': 'navigation/index', './ui': 'ui/index', './testing': 'testing/index' };
const readmePath = 'packages/navigation/README.md';

const read = (path) => readFileSync(join(root, path), 'utf8');
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

function packageManifest(packages) {
  const { version, license, type, engines, sideEffects, peerDependencies, dependencies } = manifest;
  return {
    name,
    version,
    description:
      'A router for Ink apps, with typed screens, dialogs, tabs, deep links and state that survives a restart',
    keywords: ['ink', 'router', 'navigation', 'terminal', 'tui', 'react'],
    license,
    type,
    engines,
    sideEffects,
    exports: {
      ...mapValues(entries, (module) => ({ types: `./lib/${module}.d.ts`, default: `./lib/${module}.js` })),
      './package.json': './package.json',
    },
    files: ['lib', 'docs'],
    peerDependencies,
    dependencies: Object.fromEntries(Object.entries(dependencies).filter(([other]) => packages.includes(other))),
  };
}

/** The README and the pages that it links to, rewritten for this package's import paths. */
function manual() {
  const readme = read(readmePath).replaceAll('](../../docs/', '](docs/');
  const pages = [...new Set(readme.match(/(?<=\]\()docs\/[\w-]+\.md/g))];
  const isShipped = (link) => /^(#|https?:)/.test(link) || pages.includes(posix.join('docs', link.split('#')[0]));
  const rewrite = (text) =>
    text
      .replace(/^## tapstack\/card\n[\s\S]*?(?=^## |$(?![\s\S]))/m, '')
      .replace(/(?<![@/])\btapstack\/(navigation|ui|testing)\b/g, (_all, entry) =>
        entry === 'navigation' ? name : `${name}/${entry}`,
      )
      .replace(/!?\[([^\]\n]*)\]\(([^)\s]+)\)/g, (link, words, target) => (isShipped(target) ? link : words));
  return { 'README.md': readme, ...Object.fromEntries(pages.map((page) => [page, rewrite(read(page))])) };
}

const { files, packages } = await buildLibrary(Object.values(entries));
const folder = mkdtempSync(join(tmpdir(), 'tapstack-pack-'));
try {
  writeFolder(join(folder, 'package'), {
    ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`lib/${path}`, text])),
    ...manual(),
    LICENSE: read('LICENSE'),
    'package.json': `${JSON.stringify(packageManifest(packages), undefined, 2)}\n`,
  });
  // npm runs a script in the project's folder, but a relative destination means the folder that the user is in.
  const cwd = process.env.INIT_CWD ?? process.cwd();
  const args = ['pack', join(folder, 'package'), '--loglevel=warn', ...process.argv.slice(2)];
  const { npm_execpath: npm } = process.env;
  const options = { cwd, stdio: 'inherit' };
  const { status } = npm ? spawnSync(process.execPath, [npm, ...args], options) : spawnSync('npm', args, options);
  process.exitCode = status ?? 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
