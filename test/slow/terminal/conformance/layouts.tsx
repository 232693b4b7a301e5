// Random layouts and screens for plain Ink, which know nothing of tapstack. Each fits a window of 50 by 16.
import fc from 'fast-check';
import { Box, Text } from 'ink';
import type { ReactNode } from 'react';

const some = (...values) => fc.constantFrom(undefined, ...values);
const withoutUnset = (props) => Object.fromEntries(Object.entries(props).filter(([, value]) => value !== undefined));

export const screens = fc.record({
  lines: fc.integer({ min: 1, max: 3 }),
  words: fc.integer({ min: 1, max: 2 }),
  color: some('green'),
  // Without a box, the screen is a bare text.
  box: fc.option(
    fc
      .record({
        flexDirection: some('column'),
        borderStyle: some('round'),
        flexGrow: some(1),
        width: some(15, '50%'),
        marginLeft: some(1),
        alignSelf: some('center', 'flex-end'),
        justifyContent: some('center'),
      })
      .map(withoutUnset),
    { nil: undefined, freq: 3 },
  ),
});

export function screenOf(word: string, { lines, words, color, box }): ReactNode {
  const text = <Text color={color}>{Array(lines).fill(Array(words).fill(word).join(' ')).join('\n')}</Text>;
  return box ? <Box {...box}>{text}</Box> : text;
}

const parent = (sizes) =>
  fc.record({
    before: fc.boolean(),
    after: fc.boolean(),
    box: fc
      .record({
        flexDirection: some('column'),
        alignItems: some('flex-start', 'center', 'flex-end'),
        justifyContent: some('center', 'flex-end', 'space-between'),
        ...sizes,
      })
      .map(withoutUnset),
  });

/** From the innermost outwards. */
export const parents = fc.oneof(
  fc.constant([]),
  fc.tuple(parent({ borderStyle: some('single'), gap: some(1), paddingX: some(2), height: some(12), width: some(41) })),
  fc.tuple(
    parent({ borderStyle: some('single'), flexGrow: some(1), minHeight: some(10), backgroundColor: some('blue') }),
    parent({ height: some(14) }),
  ),
);

export function inside(levels, content: ReactNode): ReactNode {
  return levels.reduce(
    (inner, { before, after, box }) => (
      <Box {...box}>
        {before && <Text>HEAD</Text>}
        {inner}
        {after && <Text>FOOT</Text>}
      </Box>
    ),
    content,
  );
}
