import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/**
 * An esbuild plugin. For each file that imports a CommonJS module, esbuild copies all its members into getters at
 * start-up. This has the much-imported ones copied once, into plain constants.
 */
export const importOnce = {
  name: 'import-once',
  setup(bundler) {
    bundler.onResolve({ filter: /^(react|react\/jsx-runtime|node:process)$/ }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace: 'once' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'once' }, ({ path }) => {
      const members = Object.keys(require(path)).map(
        (name) => `export const ${name} = /* @__PURE__ */ get('${name}');`,
      );
      const head = `const all = require('${path}'); const get = (name) => all[name]; export default all;`;
      return { contents: [head, ...members].join('\n'), resolveDir: process.cwd() };
    });
  },
};
