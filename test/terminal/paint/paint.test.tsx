import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Box, Newline, renderToString, Spacer, Text, Transform } from 'ink';
import { type ReactNode, Suspense, use } from 'react';
import { renderScreen } from 'tapstack/testing';
import { expect, onTestFinished, test } from 'vitest';
import { withInkColors } from '../../../src/terminal/ink-colors.js';
import { Emulator, looks } from './emulator.js';

const inkMajor = Number.parseInt(JSON.parse(readFileSync('node_modules/ink/package.json', 'utf8')).version, 10);
const prose = 'The quick brown fox jumps over the extraordinarily lazy dog,  twice.';
const wraps = ['wrap', 'truncate', 'truncate-start', 'truncate-middle'] as const;
const borders = ['single', 'double', 'round', 'bold', 'singleDouble', 'classic', 'arrow'] as const;

/** A name, the first version of Ink that draws it, and a tree. */
const corpus: [string, number, ReactNode][] = [
  [
    'attributes',
    6,
    <Text>
      <Text bold>
        b<Text italic>i</Text>
      </Text>{' '}
      <Text dimColor>d</Text>
      <Text underline>u u</Text>
      <Text inverse>v</Text>
      <Text strikethrough>s</Text>
    </Text>,
  ],
  [
    'colours',
    6,
    <Text color="red">
      r<Text color="gray">g</Text>
      <Text color="#0af">h</Text>
      <Text color="rgb(1, 2, 3)" backgroundColor="blueBright">
        x
      </Text>
      <Text backgroundColor="ansi256(200)">p</Text>r
    </Text>,
  ],
  ...wraps.map((wrap): [string, number, ReactNode] => [
    wrap,
    6,
    <Text wrap={wrap} color="green">
      {prose}
    </Text>,
  ]),
  [
    'a style across wrapped lines',
    8,
    <Text>
      one{' '}
      <Text bold backgroundColor="#334455">
        {prose}
      </Text>{' '}
      two
    </Text>,
  ],
  ['wide and combining characters', 6, <Text>漢字かな交じり文を折り返して表示する e{'\u0301'} 한글</Text>],
  [
    'line breaks',
    6,
    <Text color="cyan">
      a<Newline count={2} />b{'\n'}c
    </Text>,
  ],
  [
    'a transform',
    6,
    <Transform transform={(line, index) => `${index}${line.toUpperCase()}`}>
      <Text>{'ab\ncd'}</Text>
    </Transform>,
  ],
  ['raw colour codes', 6, <Text>{'\x1b[1;31mred\x1b[0m plain \x1b[48;5;100mback\x1b[49m'}</Text>],
  ...borders.map((style): [string, number, ReactNode] => [
    `a ${style} border`,
    6,
    <Box borderStyle={style} paddingX={1}>
      <Text>in</Text>
    </Box>,
  ]),
  [
    'border sides',
    6,
    <Box borderStyle="round" borderLeft={false} borderColor="red" borderTopColor="#00ff00" borderBottomDimColor>
      <Text>in</Text>
    </Box>,
  ],
  [
    'nested backgrounds',
    6,
    <Box backgroundColor="blue" padding={1} borderStyle="single">
      <Box backgroundColor="#aa0000" paddingX={1}>
        <Text>a</Text>
      </Box>
      <Text>b</Text>
    </Box>,
  ],
  [
    'flex rows',
    6,
    <Box gap={1}>
      <Text>l</Text>
      <Spacer />
      <Box width="30%" justifyContent="center">
        <Text>mid</Text>
      </Box>
      <Text>r</Text>
    </Box>,
  ],
  [
    'shrinking',
    6,
    <Box>
      <Text>{prose.slice(0, 19)}</Text>
      <Text>{prose.slice(20, 44)}</Text>
    </Box>,
  ],
  [
    'wrapping boxes',
    6,
    <Box flexWrap="wrap" flexDirection="row-reverse" columnGap={2}>
      {prose.split(/ +/).map((word) => (
        <Text key={word}>{word}</Text>
      ))}
    </Box>,
  ],
  [
    'alignment',
    6,
    <Box height={5} alignItems="center" justifyContent="space-around" marginLeft={2}>
      <Text>a</Text>
      <Box alignSelf="flex-end">
        <Text>b</Text>
      </Box>
    </Box>,
  ],
  [
    'a clip',
    6,
    <Box width={9} height={4} overflow="hidden" borderStyle="single">
      <Box width={20} flexShrink={0} marginLeft={-2} marginTop={-1}>
        <Text>{prose}</Text>
      </Box>
    </Box>,
  ],
  [
    'absolute and hidden boxes',
    6,
    <Box>
      <Text>underneath</Text>
      <Box position="absolute" marginLeft={3}>
        <Text>TOP</Text>
      </Box>
      <Box display="none">
        <Text>no</Text>
      </Box>
    </Box>,
  ],
  ['hard wrapping', 7, <Text wrap={'hard' as never}>{prose}</Text>],
  [
    'border backgrounds',
    7,
    <Box borderStyle="single" {...{ borderBackgroundColor: 'red', borderTopBackgroundColor: '#010203' }}>
      <Text>in</Text>
    </Box>,
  ],
  [
    'content offsets',
    8,
    <Box height={2} overflow="hidden" {...{ contentOffsetX: 2, contentOffsetY: 1 }}>
      <Box flexShrink={0} height={3}>
        <Text>{'first\nsecond\nthird'}</Text>
      </Box>
    </Box>,
  ],
  ['tabs', 8, <Text>{'a\tbc\td'}</Text>],
  ['truncated lines', 8, <Text wrap="truncate">{`${prose}\n${prose}`}</Text>],
];

test.each(corpus.filter(([, since]) => since <= inkMajor))(
  'The painter agrees with Ink on %s',
  async (_name, _since, tree) => {
    for (const columns of [24, 37]) {
      const content = (
        <Box flexDirection="column" width={columns} flexShrink={0}>
          {tree}
        </Box>
      );
      const screen = await renderScreen(content, { columns, rows: 12 });
      onTestFinished(() => screen.unmount());
      const emulator = new Emulator(columns, 12);
      await emulator.write(withInkColors(() => renderToString(content, { columns })));
      expect(screen.text()).not.toBe('');
      expect(looks(screen.cells())).toEqual(looks(emulator.cells()));
    }
  },
);

test.runIf(inkMajor >= 8)('Nested text that Suspense hides is not drawn', async () => {
  const never = new Promise<string>(() => {});
  const Word = ({ waits }: { waits: boolean }) => <Text>{waits ? use(never) : 'ready'}</Text>;
  const tree = (waits: boolean) => (
    <Text>
      <Suspense fallback={<Text>waiting</Text>}>
        <Word waits={waits} />
      </Suspense>
    </Text>
  );
  const screen = await renderScreen(tree(false));
  onTestFinished(() => screen.unmount());
  await screen.rerender(tree(true));
  expect(screen.text()).toBe('waiting');
});

test('Nested styles last across wrapped lines and end where they should, which Ink 6 gets wrong', async () => {
  const tree = (
    <Text color="red">
      one{' '}
      <Text bold color="#334455">
        two three four
      </Text>{' '}
      five
    </Text>
  );
  const screen = await renderScreen(tree, { columns: 10 });
  onTestFinished(() => screen.unmount());
  expect(screen.find('four')).toMatchObject({ y: 1, bold: true, color: '#334455' });
  expect(screen.find('five')).toMatchObject({ bold: false, color: 'red' });
});

test('A control sequence in text never reaches a cell', async () => {
  const screen = await renderScreen(<Text>{'a\x1b[2Jb\x1b]0;title\x07c\x07\rd\x1b[58;5;1me'}</Text>, { columns: 40 });
  onTestFinished(() => screen.unmount());
  expect(screen.text()).toBe('abcde');
  expect(screen.find('e').bold).toBe(false);
});

test('Wide characters, emoji and colours survive being cut at any column', async () => {
  const widths = { a: 1, 'e\u0301': 1, '─': 1, 漢: 2, '😀': 2, '👩‍👩‍👧': 2, '🇨🇦': 2, '❤️': 2, '👍🏽': 2 };
  const piece = fc.tuple(fc.constantFrom(...Object.entries(widths)), fc.constantFrom('red', '#123456', 'ansi256(99)'));
  const screen = await renderScreen(null, { columns: 30, rows: 1 });
  onTestFinished(() => screen.unmount());
  await fc.assert(
    fc.asyncProperty(
      fc.array(piece, { minLength: 1, maxLength: 10 }),
      fc.nat(19),
      fc.nat(19),
      async (pieces, from, width) => {
        await screen.rerender(
          <Box>
            <Box width={width} overflow="hidden">
              <Box width={40} flexShrink={0} marginLeft={-from}>
                <Text>
                  {pieces.map(([[text], color], at) => (
                    <Text key={String(at)} backgroundColor={color}>
                      {text}
                    </Text>
                  ))}
                </Text>
              </Box>
            </Box>
            <Text>|</Text>
          </Box>,
        );
        const cell = (text: string, backgroundColor?: string) => ({ text, backgroundColor });
        const expected = Array.from({ length: width }, () => cell(' '));
        let x = -from;
        for (const [[text, size], color] of pieces) {
          const isWhole = x >= 0 && x + size <= width;
          for (let part = 0; part < size; part++, x++) {
            if (x >= 0 && x < width) expected[x] = cell(isWhole ? (part === 0 ? text : '') : ' ', color);
          }
        }
        const row = screen.cells()[0]?.map(({ text, backgroundColor }) => cell(text, backgroundColor));
        expect(row?.slice(0, width + 1)).toEqual([...expected, cell('|')]);
      },
    ),
    { seed: 2, numRuns: 200 },
  );
});
