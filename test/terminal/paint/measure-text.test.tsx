import { Box, Text } from 'ink';
import stringWidth from 'string-width';
import { renderScreen } from 'tapstack/testing';
import { expect, onTestFinished, test } from 'vitest';
import { narrowText, textWidth } from '../../../src/terminal/cells/text-width.js';

test('Every character on the quick path is one cell wide, as string-width has it', () => {
  const quick = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter((character) =>
    narrowText.test(character),
  );
  expect(quick).toContain('█');
  expect(quick.filter((character) => stringWidth(character + character) !== 2)).toEqual([]);
});

test.each([
  ['\x1b[1;38;2;1;2;3m↑↓\x1b[0m Move', 7],
  ['\x1b[31m漢\x1b[39ma', 3],
  ['1\ufe0f\u20e3', 2],
  ['e\u0301', 1],
])('The width of %j is %d', (line, width) => {
  expect(textWidth(line)).toBe(width);
});

test.each([
  ['a tab', 'row', <Text>{'a\tb'}</Text>, 'a       b|'],
  ['each truncated line', 'column', <Text wrap="truncate">{'abcdefghijklmn\nop'}</Text>, 'abcdefghijk…\nop\n|'],
  ['wrapped wide characters', 'column', <Text>漢字かな交じり文</Text>, '漢字かな交じ\nり文\n|'],
] as const)('On any version of Ink, the layout leaves room for %s', async (_name, direction, text, shown) => {
  const tree = (
    <Box flexDirection={direction}>
      {text}
      <Text>|</Text>
    </Box>
  );
  const screen = await renderScreen(tree, { columns: 12 });
  onTestFinished(() => screen.unmount());
  expect(screen.text()).toBe(shown);
});
