import { Box, Text } from 'ink';
import { createRef, useEffect, useState } from 'react';
import { NavigationRoot } from 'tapstack/navigation';
import { renderScreen } from 'tapstack/testing';
import { Document, List, ScrollView, TextField } from 'tapstack/ui';
import { describe, expect, onTestFinished, test } from 'vitest';
import { underRender } from '../support/under-render.js';
import { show } from './show.js';

const range = (from, to) => Array.from({ length: to - from }, (_row, at) => from + at);
const rowsOf = (from, to) => range(from, to).map((at) => <Text key={at}>row {at}</Text>);
const numbersIn = (text) => [...text.matchAll(/row (\d+)/g)].map((match) => Number(match[1]));

function Listed({ count, ...props }) {
  const [id, select] = useState();
  const items = range(0, count).map((at) => ({ id: `${at}`, title: `row ${at}` }));
  return <List items={items} selectedId={id} onSelect={select} onOpen={() => {}} {...props} />;
}

const Scrolled = ({ count, ...props }) => (
  <ScrollView gap={0} {...props}>
    {rowsOf(0, count)}
  </ScrollView>
);

describe.each(Object.entries({ List: Listed, ScrollView: Scrolled }))("a %s under Ink's render", (_name, View) => {
  const framed = (view) => (
    <Box flexDirection="column">
      <Text>HEADER</Text>
      <NavigationRoot>{view}</NavigationRoot>
      <Text>FOOTER</Text>
    </Box>
  );

  test('keeps the frame within the window, and reaches its last row', async () => {
    const app = await underRender(framed(<View count={10_000} />));
    expect(app.lines()).toHaveLength(11);
    expect(numbersIn(app.lines().join())).toEqual(range(0, 9));
    await app.type('\x1b[F');
    expect(numbersIn(app.lines().join())).toEqual(range(9991, 10_000));
  });

  test('takes only the rows that it needs, or the height that it is given', async () => {
    expect((await underRender(framed(<View count={2} />))).lines()).toHaveLength(4);
    const app = await underRender(framed(<View count={50} height={3} />));
    expect(numbersIn(app.lines().join())).toEqual([0, 1, 2]);
  });

  test('prints every row to a pipe', async () => {
    const app = await underRender(framed(<View count={210} />), { window: {} });
    expect(numbersIn(app.lines().join())).toEqual(range(0, 210));
  });
});

test("a Document under Ink's render fills the window", async () => {
  const passages = range(0, 50).map((at) => ({ text: `row ${at}` }));
  const app = await underRender(
    <NavigationRoot>
      <Document passages={passages} />
    </NavigationRoot>,
  );
  expect(numbersIn(app.lines().join())).toEqual(range(0, 10));
});

describe.each([20, 1000])('a ScrollView of %i children', (count) => {
  async function log(props) {
    const ref = createRef();
    let setRows: (rows: unknown) => void;
    function Log() {
      const [rows, set] = useState(rowsOf(0, count));
      setRows = set;
      return (
        <ScrollView ref={ref} gap={0} height={3} {...props}>
          {rows}
        </ScrollView>
      );
    }
    const screen = await show(<Log />);
    const topAfter = async (action = () => {}) => {
      await action();
      await screen.advance(0);
      return numbersIn(screen.text())[0];
    };
    return { screen, view: ref.current, topAfter, setRows };
  }

  test('follows its end until the user scrolls away, and again once they are back', async () => {
    const { screen, topAfter, setRows } = await log({ followEnd: true });
    expect(await topAfter()).toBe(count - 3);
    expect(await topAfter(() => setRows(rowsOf(0, count + 5)))).toBe(count + 2);
    expect(await topAfter(() => screen.press('up'))).toBe(count + 1);
    // The log drops its oldest rows too.
    expect(await topAfter(() => setRows(rowsOf(4, count + 6)))).toBe(count + 1);
    expect(await topAfter(() => screen.press('down', 'down'))).toBe(count + 3);
    expect(await topAfter(() => setRows(rowsOf(4, count + 9)))).toBe(count + 6);
  });

  test('is scrolled by a program, and does not follow unless asked to', async () => {
    const { view, topAfter, setRows } = await log();
    expect(await topAfter(() => view.scrollTo(count / 2))).toBe(count / 2);
    expect(await topAfter(() => [view.scrollBy(-2), view.scrollBy(-3)])).toBe(count / 2 - 5);
    expect(await topAfter(() => view.scrollTo(count * 2))).toBe(count - 3);
    expect(await topAfter(() => view.scrollTo('start'))).toBe(0);
    expect(await topAfter(() => [setRows(rowsOf(0, count + 1)), view.scrollTo('end')])).toBe(count - 2);
    expect(await topAfter(() => setRows(rowsOf(0, count + 5)))).toBe(count - 2);
  });
});

describe('a ScrollView of 250 children', () => {
  async function mountedOf(props) {
    const mounted = new Set();
    function Row({ at }) {
      useEffect(() => {
        mounted.add(at);
        return () => void mounted.delete(at);
      }, [at]);
      return <Text>row {at}</Text>;
    }
    const rows = range(0, 250).map((at) => (
      <Box key={at}>
        <Row at={at} />
      </Box>
    ));
    const screen = await show(<ScrollView {...props}>{rows}</ScrollView>, { rows: 4 });
    await screen.press('end');
    return { first: mounted.has(0), last: mounted.has(249) };
  }

  test('keeps every component mounted, unless it is lazy', async () => {
    expect(await mountedOf({})).toEqual({ first: true, last: true });
    expect(await mountedOf({ lazy: true })).toEqual({ first: false, last: true });
  });

  test('gives the focus to a far control, and a far box to its ref', async () => {
    const viewOf = (last) => show(<ScrollView gap={0}>{[...rowsOf(0, 249), last]}</ScrollView>, { rows: 4 });
    const screen = await viewOf(<TextField key="last" label="Name" value="" onChange={() => {}} autoFocus />);
    expect(screen.text()).toContain('Name');
    const ref = createRef();
    await viewOf(<Box key="last" ref={ref} />);
    expect(ref.current).not.toBeNull();
  });

  test('stays where it was scrolled to while it had fewer', async () => {
    const screen = await renderScreen(<Scrolled count={200} />, { rows: 4 });
    onTestFinished(() => screen.unmount());
    await screen.press('end');
    await screen.rerender(<Scrolled count={250} />);
    expect(numbersIn(screen.text())).toEqual(range(196, 200));
  });

  test('fills its room although most children are hidden', async () => {
    const rows = range(0, 250).map((at) => (
      <Box key={at} display={at % 20 === 0 ? 'flex' : 'none'}>
        <Text>row {at}</Text>
      </Box>
    ));
    const screen = await show(<ScrollView gap={0}>{rows}</ScrollView>, { rows: 4 });
    expect(numbersIn(screen.text())).toEqual([0, 20, 40, 60]);
    await screen.press('down');
    expect(numbersIn(screen.text())).toEqual([20, 40, 60, 80]);
    await screen.press('end');
    expect(numbersIn(screen.text())).toEqual([180, 200, 220, 240]);
  });
});

test('a long ScrollView moves a row at a time through children of uneven heights', async () => {
  const texts = range(0, 300).map((at) => range(0, 1 + (at % 4)).map((line) => `${at}.${line}`));
  const lines = texts.flat();
  const screen = await show(
    <ScrollView gap={0} followEnd>
      {texts.map((text) => (
        <Text key={text[0]}>{text.join('\n')}</Text>
      ))}
    </ScrollView>,
    { rows: 4 },
  );
  for (let up = 0; up < 25; up++) {
    expect(screen.text().split(' ')[0]).toBe(lines.at(-4 - up));
    await screen.press('up');
  }
});
