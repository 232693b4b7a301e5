// A display in its parent's layout. The slow suite compares random layouts with plain Ink.
import { Box, Static, Text, useApp } from 'ink';
import { useEffect } from 'react';
import { BackStack, bottomSheet, defineKey, dialog, entryProvider, NavDisplay } from 'tapstack/navigation';
import { Paragraph, Screen, ScrollView, Switch } from 'tapstack/ui';
import { describe, expect, it } from 'vitest';
import { underRender } from '../support/under-render.js';
import { show } from './harness.js';

const [First, Second] = [defineKey('first'), defineKey('second')];
const numbered = (count) => Array.from({ length: count }, (_line, at) => <Text key={`${at}`}>line {at}</Text>);

function displayOf(first, second = <Text>second</Text>, { metadata, ...props } = {}) {
  const stack = new BackStack([First()]);
  const screens = entryProvider((entry) => {
    entry(First, () => first);
    entry(Second, () => second, { metadata });
  });
  const display = <NavDisplay backStack={stack} entryProvider={screens} {...props} />;
  return { display, push: () => stack.push(Second()), pop: () => stack.pop() };
}

const between = (display, props = {}) => (
  <Box flexDirection="column" {...props}>
    <Text>HEADER</Text>
    {display}
    <Text>FOOTER</Text>
  </Box>
);

describe('on the whole screen', () => {
  const linesOf = async (tree) => (await show(tree, { rows: 6 })).text().split('\n');
  const { display } = displayOf(<Text>first</Text>);

  it('shows between a header and a footer', async () => {
    expect(await linesOf(between(display))).toEqual(['HEADER', 'first', 'FOOTER']);
  });

  it('gives its rows to a screen that only fills what it gets', async () => {
    const screen = displayOf(<Screen>{numbered(1)}</Screen>);
    expect(await linesOf(between(screen.display))).toEqual(['HEADER', ' line 0', 'FOOTER']);
  });

  it.each([{ flexGrow: 1 }, { height: '100%' }, { height: 6 }])(
    'fills a column as tall as the window: %j',
    async (props) => {
      expect(await linesOf(between(display, props))).toEqual(['HEADER', 'first', '', '', '', 'FOOTER']);
    },
  );

  it('fills a shorter column only with contentAlignment', async () => {
    const filling = displayOf(<Text>first</Text>, undefined, { contentAlignment: 'fill' });
    expect(await linesOf(between(display, { height: 4 }))).toEqual(['HEADER', 'first', 'FOOTER']);
    expect(await linesOf(between(filling.display, { height: 4 }))).toEqual(['HEADER', 'first', '', 'FOOTER']);
  });

  it('cuts a tall screen, and keeps the footer', async () => {
    const lines = await linesOf(between(displayOf(numbered(20)).display));
    expect(lines).toEqual(['HEADER', 'line 0', 'line 1', 'line 2', 'line 3', 'FOOTER']);
  });

  it.each(
    Object.entries({ 'a tall screen': numbered(20), 'a ScrollView': <ScrollView gap={0}>{numbered(20)}</ScrollView> }),
  )('keeps the header and the footer of a short column around %s', async (_name, screen) => {
    const lines = await linesOf(between(displayOf(screen).display, { height: 4 }));
    expect(lines.map((line) => line.slice(0, 6))).toEqual(['HEADER', 'line 0', 'line 1', 'FOOTER']);
  });

  it('keeps a screen that only fills its room in sight, in a centring column and between two others', async () => {
    const filling = displayOf(<Screen>{numbered(1)}</Screen>).display;
    expect(await linesOf(between(filling, { alignItems: 'center' }))).toContain(' line 0');
    const control = displayOf(<Switch label="Use the mouse" value onChange={() => {}} />).display;
    expect((await linesOf(between(control, { flexDirection: 'row' })))[0]).toMatch(/^HEADER +Use the mouse .*FOOTER$/);
  });

  it('gives the rest of a row to a screen that has no width of its own', async () => {
    const screen = displayOf(<Paragraph>some words</Paragraph>);
    const lines = await linesOf(
      <Box>
        <Text>MENU </Text>
        {screen.display}
        <Text>END</Text>
      </Box>,
    );
    expect(lines).toEqual([`${'MENU some words'.padEnd(37)}END`]);
  });
});

describe("under Ink's render", () => {
  it('stretches a screen across the window when nothing is around it', async () => {
    const app = await underRender(displayOf(<Box borderStyle="classic" />).display);
    expect(app.lines()[0]).toBe(`+${'-'.repeat(38)}+`);
  });

  it('keeps a slide within the box, and leaves nothing behind', async () => {
    const { display, push } = displayOf(<Text>{'first first\nfirst first'}</Text>);
    const app = await underRender(
      <Box
        borderStyle="classic"
        width={21}
        height={5}
        flexDirection="column"
        alignItems="center"
        justifyContent="center"
      >
        {display}
      </Box>,
    );
    const frames = new Set();
    push();
    for (let frame = 0; frame < 8; frame++) {
      await app.step();
      expect(app.lines().join('\n')).toMatch(/^\+-{19}\+\n(\|.{19}\|\n){3}\+-{19}\+$/);
      frames.add(app.lines().join());
    }
    expect(frames.size).toBeGreaterThan(2);
    expect(app.lines().slice(1, 4)).toEqual([
      '|                   |',
      '|      second       |',
      '|                   |',
    ]);
  });

  it('keeps the height of the screen that leaves until it has left', async () => {
    const { display, push } = displayOf(numbered(3));
    const app = await underRender(between(display));
    push();
    await app.step();
    expect(app.lines()).toHaveLength(5);
    await app.settle();
    expect(app.lines()).toEqual(['HEADER', 'second', 'FOOTER']);
  });

  it.each([{}, { animateSize: true }])('ends on the screen that calls exit() as it opens: %j', async (props) => {
    function Done() {
      const { exit } = useApp();
      useEffect(() => exit(), [exit]);
      return <Text>{'Created.\nYour token is abc123.'}</Text>;
    }
    const { display, push } = displayOf(<Text>Create it?</Text>, <Done />, props);
    const app = await underRender(between(display));
    push();
    await app.step(0);
    expect(app.lines()).toEqual(['HEADER', 'Created.', 'Your token is abc123.', 'FOOTER']);
  });

  it('ends with a dialog that was opening, and without one that was closing', async () => {
    for (const isClosing of [false, true]) {
      const { display, push, pop } = displayOf(<Text>first</Text>, <Text>Sure?</Text>, { metadata: dialog() });
      const app = await underRender(display);
      push();
      if (isClosing) await app.settle().then(pop);
      await app.step(0);
      app.unmount();
      if (isClosing) expect(app.lines()).toEqual(['first']);
      else expect(app.lines().join()).toContain('Sure?');
    }
  });

  it('skips the slide beside a Static, as Ink then draws no last frame', async () => {
    const { display, push } = displayOf(<Text>first</Text>);
    const app = await underRender(
      <>
        <Static items={['done']}>{(item) => <Text key={item}>{item}</Text>}</Static>
        {display}
      </>,
    );
    push();
    await app.step();
    expect(app.lines()).toEqual(['done', 'second']);
  });

  it.each([dialog(), bottomSheet()])(
    'draws an overlay in the rows of a long screen that are in sight',
    async (metadata) => {
      const { display, push } = displayOf(numbered(70), <Text>Delete everything?</Text>, { metadata });
      const app = await underRender(between(display));
      push();
      await app.settle();
      expect(app.lines()).toHaveLength(72);
      expect(app.lines().slice(-11).join()).toContain('Delete everything?');
    },
  );

  it('cuts a dialog that is taller than the window, so that its start is in sight', async () => {
    const { display, push } = displayOf(<Text>first</Text>, numbered(30), { metadata: dialog() });
    const app = await underRender(display);
    push();
    await app.settle();
    expect(app.lines()).toHaveLength(11);
    expect(app.lines()[1]).toContain('line 0');
  });
});
