const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');
const { CodeCache } = require('./code-cache.js');

/** Runs a bundle of dist/cli as `require` would, but through a code cache. One reaches another as `bundle:NAME`. */
function loadBundle(name) {
  const filename = join(__dirname, '..', 'dist', 'cli', `${name}.js`);
  const cache = new CodeCache(filename);
  // The build writes only ASCII.
  const source = `(function (require, module, __fileUrl) {${readFileSync(filename, 'latin1')}\n})`;
  const script = new Script(source, { filename, cachedData: cache.data });
  process.once('exit', () => cache.update(script));

  const bundle = { exports: {} };
  const requireInBundle = (id) => (id.startsWith('bundle:') ? loadBundle(id.slice('bundle:'.length)) : require(id));
  script.runInThisContext()(requireInBundle, bundle, pathToFileURL(filename).href);
  return bundle.exports;
}

module.exports = { loadBundle };
