// Changes to packages as they are bundled, all for the sake of start-up. None touches cryptography.
import { readFileSync } from 'node:fs';

/** Characters that take one cell and join no neighbour: Latin, punctuation, arrows, boxes, blocks and Braille. */
const narrow = String.raw`\xA0-\xAC\xAE-\u02FF\u2010-\u2027\u2030-\u205E\u2190-\u2319\u2500-\u25FC\u2713-\u2727\u2800-\u28FF`;

/** The first `Intl.Segmenter` loads Unicode's tables, which plain text never needs. */
const lazySegmenter = [
  /^const (\w+) = (new Intl\.Segmenter\(.*\));$/m,
  'let $1Made; const $1 = { segment: (text) => ($1Made ??= $2).segment(text) };',
];

/** For each file, pairs of what to find and what to put in its place. */
const edits = {
  // We give conf no schema and no migrations, which are all that it uses these for.
  'conf/dist/source/index.js': [
    [/^import .* from 'ajv.*\n/gm, ''],
    [/^import semver .*\n/m, ''],
  ],
  // It spawns only subcommands that are separate programs, and we have none.
  'commander/lib/command.js': [[/^const childProcess = .*\n/m, '']],
  'slice-ansi/tokenize-ansi.js': [lazySegmenter],
  'string-width/index.js': [
    lazySegmenter,
    [String.raw`if (/^[\u0020-\u007E]*$/`, () => `if (ambiguousIsNarrow && /^[ -~${narrow}]*$/`],
    // Compiling the set of all emoji sequences takes longer than starting Node.
    [
      /^const rgiEmojiRegex = \/(.*)\/v;$/m,
      (_line, pattern) => String.raw`let rgiEmoji; const rgiEmojiRegex = {
        test: (text) => /\p{Emoji}/u.test(text) && (rgiEmoji ??= new RegExp(${JSON.stringify(pattern)}, 'v')).test(text) };`,
    ],
  ],
  // Each palette searches for its key colour, which none of our roles reads.
  '@material/material-color-utilities/palettes/tonal_palette.js': [
    [
      /const keyColor = new KeyColor\(hue, chroma\)\.create\(\);\s+return (new TonalPalette\(hue, chroma), keyColor\);/,
      "return Object.defineProperty($1), 'keyColor', { get: () => new KeyColor(hue, chroma).create() });",
    ],
  ],
  // Under DEV=true Ink awaits React DevTools at the top level, which CommonJS cannot do.
  'ink/build/reconciler.js': [[/isDev\(\)/g, 'false']],
  // The app paints its own frames, and reads only the screen reader's text from Ink.
  'ink/build/renderer.js': [
    ['const output = new Output(', "return { output: '', outputHeight: 0, staticOutput: '' }; $&"],
  ],
  // Yoga awaits its WebAssembly too, and loads Node's whole HTTP client to fetch it from a string.
  'yoga-layout/dist/src/index.js': [['await loadYoga()', 'loadYoga()']],
  'yoga-layout/dist/binaries/yoga-wasm-base64-esm.js': [
    [
      'var d={a:Jb};',
      `$& h.instantiateWasm = (imports, receive) => receive(
        new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(H.split(',')[1], 'base64')), imports));`,
    ],
    ['return loadYoga.ready', 'return loadYoga'],
  ],
};

/** An esbuild plugin. An edit that no longer fits its file fails the build. */
export const patches = {
  name: 'patches',
  setup(bundler) {
    bundler.onLoad(
      { filter: new RegExp(`(${Object.keys(edits).join('|').replaceAll('/', String.raw`[\\/]`)})$`) },
      ({ path }) => {
        const name = path.replaceAll('\\', '/').split('/node_modules/').at(-1);
        let contents = readFileSync(path, 'utf8');
        for (const [from, to] of edits[name] ?? []) {
          const edited = contents.replace(from, to);
          if (edited === contents) throw new Error(`The patch of ${from} no longer fits ${name}.`);
          contents = edited;
        }
        return { contents };
      },
    );
  },
};
