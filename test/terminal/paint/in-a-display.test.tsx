import { Box, type DOMElement, Static, Text, Transform, useCursor } from 'ink';
import { createRef, type ReactNode } from 'react';
import { BackStack, defineKey, dialog, entryProvider, NavDisplay } from 'tapstack/navigation';
import { renderScreen } from 'tapstack/testing';
import * as ui from 'tapstack/ui';
import { describe, expect, onTestFinished, test } from 'vitest';
import { rootOf } from '../../../src/terminal/paint/layer.js';

const [Home, Next, Popup] = [defineKey('home'), defineKey('next'), defineKey('popup')];

async function show(home: ReactNode, over: ReactNode = <Text>over</Text>, top: ReactNode = null) {
  const stack = new BackStack([Home()]);
  const screens = entryProvider((entry) => {
    entry(Home, () => home);
    entry(Next, () => over);
    entry(Popup, () => over, { metadata: dialog({ width: 14 }) });
  });
  const tree = (
    <>
      {top}
      <NavDisplay backStack={stack} entryProvider={screens} />
    </>
  );
  const screen = await renderScreen(tree, { columns: 30, rows: 7 });
  onTestFinished(() => screen.unmount());
  return { screen, stack };
}

describe('Content that is taller than the window', () => {
  const names = Array.from({ length: 20 }, (_line, at) => `line ${at}`);
  const lines = names.map((name) => <Text key={name}>{name}</Text>);
  const column = (props: object, children: ReactNode = lines) => (
    <Box flexDirection="column" {...props}>
      {children}
    </Box>
  );

  test.each<[string, ReactNode]>([
    ['bare lines', lines],
    ['a column', column({})],
    ['a column that grows', column({ flexGrow: 1 })],
    ['a column of the full height', column({ height: '100%' })],
    ['a column in a row', <Box flexGrow={1}>{column({})}</Box>],
    [
      'boxes in a column',
      column(
        {},
        names.map((name, at) => <Box key={name}>{lines[at]}</Box>),
      ),
    ],
  ])('is cut at the bottom: %s', async (_name, content) => {
    const { screen } = await show(content);
    expect(screen.text().split('\n')).toEqual(names.slice(0, 7));
  });

  test('spills over neither a border nor a footer', async () => {
    const { screen } = await show(
      <>
        <Box flexGrow={1}>{column({ borderStyle: 'classic', width: 10 })}</Box>
        <Text>end</Text>
      </>,
    );
    expect(screen.text().split('\n').slice(3)).toEqual(['|line 2  |', '|line 3  |', '+--------+', 'end']);
  });
});

describe('A hyperlink', () => {
  const link = (address: string, text: string, end = '\x07') => `\x1b]8;id=1;${address}${end}${text}\x1b]8;;${end}`;
  const url = 'https://example.com/';

  test('lasts through a slide, and beneath a scrim', async () => {
    const { screen, stack } = await show(
      <Text>{link(url, 'docs', '\x1b\\')} x</Text>,
      <Text>{link(url, 'next')}</Text>,
    );
    expect({ docsLink: screen.find('docs').link, plainTextLink: screen.find('x').link }).toEqual({
      docsLink: url,
      plainTextLink: undefined,
    });
    stack.push(Popup());
    await screen.settle();
    expect(screen.find('docs').link).toBe(url);
    stack.pop();
    await screen.settle();
    stack.push(Next());
    await screen.waitFor('next');
    expect(screen.find('next').x).toBeGreaterThan(0);
    expect(screen.find('next').link).toBe(url);
  });

  test('lasts through fading, wrapping and cutting', async () => {
    const { screen } = await show(
      <ui.Surface dimmed width={8}>
        <Text>{link(url, 'first second', '\x1b\\')}</Text>
        <Text wrap="truncate">{link(url, 'shortened here')}</Text>
      </ui.Surface>,
    );
    expect(screen.text()).toBe('first\nsecond\nshorten…');
    expect(['first', 'second', 'shorten'].map((text) => screen.find(text).link)).toEqual([url, url, url]);
  });

  test('is read out of the wrapping that ink-link gives it in tmux', async () => {
    const wrapped = (address: string) => `\x1bPtmux;\x1b\x1b]8;;${address}\x07\x1b\\`;
    const linked = (text: string) => wrapped(url) + text + wrapped('');
    const { screen } = await show(
      <Box width={8} flexDirection="column">
        <Text>{linked('first second')} x</Text>
        <Transform transform={linked}>third</Transform>
      </Box>,
    );
    expect(screen.text()).toBe('first\nsecond x\nthird');
    expect(['first', 'second', 'x', 'third'].map((text) => screen.find(text).link)).toEqual([url, url, undefined, url]);
  });

  test('cannot carry a control character in its address', async () => {
    const { screen } = await show(<Text>{link('https://é.example/\x9c\r x', 'text')}</Text>);
    expect(screen.find('text').link).toBe('https://%C3%A9.example/%C2%9C%0D%20x');
  });

  test('cannot be made by text that a component of ours is given', async () => {
    const forged = link('a:b', 'c');
    const fragment = <>to {forged}</>;
    const { screen } = await show(
      <>
        <ui.Text>{[forged]}</ui.Text>
        <ui.Text>{fragment}</ui.Text>
        <ui.Paragraph>{forged}</ui.Paragraph>
        <ui.TextField label={forged} value={forged} onChange={() => {}} autoFocus />
      </>,
    );
    expect(screen.text().match(/a:b/g)).toHaveLength(5);
    expect(
      screen
        .cells()
        .flat()
        .filter((cell) => cell.link),
    ).toEqual([]);
  });
});

test('useCursor counts from the corner of its entry, and only the entry on top has the cursor', async () => {
  function Prompt({ x }: { x: number }) {
    useCursor().setCursorPosition({ x, y: 0 });
    return <Text>{`prompt ${x}`}</Text>;
  }
  const { screen, stack } = await show(<Prompt x={2} />, <Prompt x={3} />, <Text>bar</Text>);
  expect(screen.cursor).toEqual({ x: 2, y: 1 });
  stack.push(Popup());
  await screen.settle();
  const { x, y } = screen.find('prompt 3');
  expect(screen.cursor).toEqual({ x: x + 3, y });
  stack.pop();
  await screen.settle();
  expect(screen.cursor).toEqual({ x: 2, y: 1 });
});

test('Static items fill the rows that the screen leaves empty, and stay when their entry is gone', async () => {
  const items = [...'abcdefghi'];
  const { screen, stack } = await show(
    <>
      <Static items={items}>{(item) => <Text key={item}>{item}</Text>}</Static>
      <Text>live</Text>
    </>,
  );
  expect(screen.text()).toBe('d\ne\nf\ng\nh\ni\nlive');
  stack.push(Next());
  await screen.settle();
  expect(screen.text()).toBe('d\ne\nf\ng\nh\ni\nover');
});

test('Ink forgets a Static whose entry is gone, and so prints no lines from its freed layout', async () => {
  const ref = createRef<DOMElement>();
  const { screen, stack } = await show(
    <Static items={['a']}>{(item) => <Text key={item}>{item}</Text>}</Static>,
    <Box ref={ref} />,
  );
  stack.push(Next());
  await screen.settle();
  expect(rootOf(ref.current).staticNode).toBeUndefined();
});
