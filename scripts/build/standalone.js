/** An esbuild plugin for the two places where the executable's source reaches outside its own bundle. */
export const standalone = {
  name: 'standalone',
  setup(bundler) {
    // The app, and so React, stays out of the bundle that every command loads. bin/load-bundle.js answers this name.
    bundler.onResolve({ filter: /\/app\/run-app\.js$/ }, () => ({ path: 'bundle:app', external: true }));
    // The library looks on disk for the host's Ink. Here Ink is in the bundle, and one on disk would be a stranger's.
    bundler.onResolve({ filter: /^node:module$/ }, ({ importer, path }) =>
      importer.endsWith('ink-colors.ts') ? { path, namespace: 'no-disk' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'no-disk' }, () => ({
      contents: "export function createRequire() { throw new Error('Ink is in this bundle.'); }",
    }));
  },
};
