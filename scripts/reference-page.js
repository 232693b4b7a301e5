// Asks TypeScript what the entry points export, and lays the answer out as a page.
import { join } from 'node:path';
import { API, JsxEmit, ModuleKind, SymbolFlags } from 'typescript/sync';
import { manifest, root } from './build/project.js';

/** The source file of each entry point in package.json, by the name that users import. */
export const entryPoints = Object.fromEntries(
  Object.entries(manifest.exports).flatMap(([path, target]) => {
    const [, module] = /^\.\/dist\/lib\/(.*)\.js$/.exec(target.default) ?? [];
    return module ? [[manifest.name + path.slice(1), join(root, `src/${module}.ts`)]] : [];
  }),
);

const kinds = ['Components', 'Hooks', 'Functions', 'Classes', 'Constants', 'Types'];

function kindOf(name, { flags }) {
  if (flags & SymbolFlags.Class) return 'Classes';
  if (!(flags & SymbolFlags.Value)) return 'Types';
  if (!(flags & SymbolFlags.Function)) return 'Constants';
  return /^use[A-Z]/.test(name) ? 'Hooks' : /^[A-Z]/.test(name) ? 'Components' : 'Functions';
}

/** Every export of some modules, with its doc comment on one line. The summary is empty if there is no comment. */
export function readExports(modules) {
  const api = new API({ cwd: root });
  try {
    const options = { module: ModuleKind.NodeNext, jsx: JsxEmit.ReactJSX };
    const program = api.createProgram(Object.values(modules), options);
    const { checker } = program.getProject();
    return Object.entries(modules).flatMap(([entry, file]) =>
      checker.getExportsOfModule(checker.getSymbolOfSourceFile(file)).map((exported) => {
        const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
        const summary = checker.getDocumentationCommentOfSymbol(symbol).replace(/\s+/g, ' ').trim();
        return { entry, name: exported.name, kind: kindOf(exported.name, symbol), summary };
      }),
    );
  } finally {
    api.close();
  }
}

const introduction = `# Reference

This page lists everything that you can import. Your editor shows the full type of each name.
\`npm run reference\` writes the page from the doc comments in the source, so change those and not the page.`;

export function referencePage(exports) {
  const row = ({ name, summary }) => `| \`${name}\` | ${summary.replaceAll('|', '\\|')} |`;
  const sections = [...new Set(exports.map(({ entry }) => entry))].flatMap((entry) => [
    `## ${entry}`,
    ...kinds.flatMap((kind) => {
      const listed = exports.filter((other) => other.entry === entry && other.kind === kind);
      const rows = listed.sort((a, b) => a.name.localeCompare(b.name, 'en')).map(row);
      return rows.length > 0 ? [`### ${kind}`, ['| Name | Meaning |', '|---|---|', ...rows].join('\n')] : [];
    }),
  ]);
  return `${[introduction, ...sections].join('\n\n')}\n`;
}
