import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_COLOR } from '../../../src/terminal/cells/color.js';
import { Grid } from '../../../src/terminal/cells/grid.js';
import { parseLine } from '../../../src/terminal/cells/parse-line.js';
import { frameChanges } from '../../../src/terminal/tty/frame-changes.js';
import { modes } from '../../../src/terminal/tty/modes.js';
import { cellsOf } from '../../../src/testing/cells.js';
import { Emulator, looks } from '../../terminal/paint/emulator.js';

const [WIDTH, HEIGHT] = [9, 3];

function drawnOn(before: Grid | undefined, strokes: [x: number, y: number, line: string][]) {
  const grid = new Grid(WIDTH, HEIGHT, before);
  for (const [x, y, line] of strokes) grid.write(x, y, parseLine(line), grid.area, DEFAULT_COLOR);
  grid.mendWideCharacters();
  return grid;
}

test('Replaying the changes of any frames into xterm.js gives each frame', async () => {
  const codes = ['0', '1', '2', '3', '4', '7', '9', '31', '104', '38;5;200', '48;2;1;2;3'].map(
    (code) => `\x1b[${code}m`,
  );
  const line = fc
    .array(fc.constantFrom('a', 'b', ' ', '漢', '字', '─', 'e\u0301', ...codes))
    .map((parts) => parts.join(''));
  const strokes = fc.array(fc.tuple(fc.integer({ min: -2, max: WIDTH }), fc.nat(HEIGHT - 1), line), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(fc.array(strokes, { minLength: 2, maxLength: 5 }), async (frames) => {
      const emulator = new Emulator(WIDTH, HEIGHT);
      await emulator.write(`debris${modes.autoWrap.off}`);
      let shown: Grid | undefined;
      for (const frame of frames) {
        const grid = drawnOn(shown, frame);
        await emulator.write(frameChanges(grid, shown, 'truecolor'));
        expect(looks(emulator.cells())).toEqual(looks(cellsOf(grid)));
        shown = grid;
      }
    }),
    { seed: 3, numRuns: 200 },
  );
});

test('An emoji that the terminal draws one cell wide shifts nothing and leaves nothing behind', async () => {
  // Without its Unicode add-on, xterm.js is such a terminal.
  const emulator = new Emulator(WIDTH, HEIGHT);
  const before = drawnOn(undefined, [[0, 0, 'xxxxx']]);
  await emulator.write(frameChanges(before, undefined, 'none'));
  await emulator.write(frameChanges(drawnOn(before, [[0, 0, 'a😀bc']]), before, 'none'));
  expect(looks(emulator.cells())[0]).toBe('a|😀| |b|c| | | | ');
});

test('An unchanged frame writes nothing', () => {
  const grid = drawnOn(undefined, [[0, 0, '\x1b[31m漢a']]);
  expect(frameChanges(drawnOn(grid, []), grid, 'truecolor')).toBe('');
});

test.each(['น้ำ', 'नमस्ते', 'किताब', 'தமிழ்', 'ｶﾞ', '⚠️', '👩‍👩‍👧'])(
  'A later frame leaves no wrong cell in a row with %s, whatever the terminal takes its width to be',
  async (word) => {
    const rowOf = (text: string) => {
      const grid = new Grid(24, 1);
      grid.write(0, 0, parseLine(text), grid.area, DEFAULT_COLOR);
      grid.write(23, 0, parseLine('│'), grid.area, DEFAULT_COLOR);
      return grid;
    };
    const emulator = new Emulator(24, 1);
    await emulator.write(modes.autoWrap.off);
    let shown: Grid | undefined;
    for (const text of [`${word} n=100`, `${word} n=1`, 'n=2']) {
      const [grid, fresh] = [rowOf(text), new Emulator(24, 1)];
      await emulator.write(frameChanges(grid, shown, 'none'));
      await fresh.write(modes.autoWrap.off + frameChanges(grid, undefined, 'none'));
      const [row = []] = emulator.cells();
      expect(looks([row])).toEqual(looks(fresh.cells()));
      expect(row.map((cell) => cell.text).join('')).toMatch(new RegExp(`^[^n]*${/n=\d+/.exec(text)} +│$`));
      shown = grid;
    }
  },
);
