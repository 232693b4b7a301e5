import { useState } from 'react';
import {
  AsciiContext,
  CommandPalette,
  createTheme,
  DialogContent,
  Document,
  Facts,
  List,
  Notice,
  QrCode,
  Screen,
  ScrollView,
  Switch,
  Text,
} from 'tapstack/ui';
import { describe, expect, it, vi } from 'vitest';
import { show } from './show.js';

const range = (length) => Array.from({ length }, (_, at) => at);

describe('List', () => {
  function Held({ items, onOpen = () => {} }) {
    const [selectedId, setSelectedId] = useState();
    return <List items={items} selectedId={selectedId} onSelect={setSelectedId} onOpen={onOpen} />;
  }

  it('draws only the rows in sight, and follows the selection', async () => {
    const drawn = new Set();
    const items = range(10_000).map((at) => ({
      id: String(at),
      get title() {
        drawn.add(at);
        return `Item ${at}`;
      },
    }));
    const screen = await show(<Held items={items} />);
    await screen.press('end', 'up');
    expect(screen.text()).toMatch(/^ {2}Item 9990[\s\S]*▌ Item 9998/);
    expect(drawn.size).toBe(20);
  });

  it('keeps the selection with its item when others come and go', async () => {
    const items = ['a', 'b', 'c'].map((id) => ({ id, title: id }));
    const onOpen = vi.fn();
    function Shrinking() {
      const [shown, setShown] = useState(items);
      return <Held items={shown} onOpen={(item) => (onOpen(item.id) ?? true) && setShown(items.slice(1))} />;
    }
    const screen = await show(<Shrinking />);
    await screen.press('j', 'enter', 'enter');
    await screen.click('c');
    expect(onOpen.mock.calls.flat()).toEqual(['b', 'b', 'c']);
  });

  it('scrolls with the wheel', async () => {
    const screen = await show(<Held items={range(30).map((at) => ({ id: String(at), title: `Item ${at}` }))} />);
    await screen.type('\x1b[<65;5;5M'.repeat(3));
    expect(screen.text()).toContain('▌ Item 3');
  });
});

describe('ScrollView', () => {
  it('scrolls text with the arrows, and shows a scrollbar only then', async () => {
    const screen = await show(
      <ScrollView gap={0}>
        {range(15).map((at) => (
          <Text key={at}>{`Line ${at}`}</Text>
        ))}
      </ScrollView>,
    );
    await screen.press('down', 'down');
    expect(screen.text()).toMatch(/^Line 2 +[│┃]/);
    await screen.press('end');
    expect(screen.text()).toMatch(/Line 14 +┃$/);
    await screen.resize(40, 20);
    expect(screen.text()).toMatch(/^Line 0\n/);
  });

  it('keeps the focused control in sight', async () => {
    const screen = await show(
      <ScrollView>
        {range(12).map((at) => (
          <Switch key={at} label={`Switch ${at}`} value onChange={() => {}} autoFocus />
        ))}
      </ScrollView>,
    );
    await screen.press('up');
    expect(screen.text()).toContain('▌ Switch 11');
    await screen.press('tab');
    expect(screen.text()).toMatch(/^▌ Switch 0/);
  });
});

it('a document says how much is left, and wraps under its lead', async () => {
  const passages = [{ lead: 'To ', text: 'x'.repeat(40) }, ...range(20).map((at) => ({ text: `Line ${at}` }))];
  const screen = await show(<Document passages={passages} />);
  expect(screen.text()).toMatch(/^To x{35} +┃\n {3}x{5} /);
  expect(screen.text()).toContain('↓ 13 more lines');
  await screen.press('end');
  expect(screen.text()).toMatch(/Line 19.*\nEnd/);
});

it('facts give a long value the whole width rather than cut it', async () => {
  const ident = 'XDXKQ-W6VW6-GEQI3-ATSC2';
  const screen = await show(
    <Facts
      facts={[
        { name: 'Fingerprint', value: 'ea606ba0' },
        { name: 'Ident', value: ident },
      ]}
    />,
    { columns: 30 },
  );
  expect(screen.text()).toBe(`Fingerprint  ea606ba0\nIdent\n${ident}`);
});

it('each tone of a notice has its own sign', async () => {
  const screen = await show(
    ['info', 'success', 'warning', 'error'].map((tone) => (
      <Notice key={tone} tone={tone}>
        {tone}
      </Notice>
    )),
  );
  expect(screen.text()).toBe(' i info\n ✓ success\n ! warning\n ✗ error');
});

it('a screen keeps its primary action at the bottom end, and Enter for it', async () => {
  const [run, onChange] = [vi.fn(), vi.fn()];
  const screen = await show(
    <Screen primary={{ label: 'Save', key: 'enter', run }}>
      <Switch label="Option" value onChange={onChange} autoFocus />
    </Screen>,
  );
  await screen.press('enter');
  expect(run).toHaveBeenCalledTimes(1);
  expect(onChange).toHaveBeenCalledTimes(0);
  expect(screen.find('Enter Save')).toMatchObject({ x: 26, y: 9 });
});

it('a dialog has its dismiss button on the left', async () => {
  const screen = await show(
    <DialogContent
      title="Sure?"
      dismiss={{ label: 'No', run() {} }}
      actions={[{ label: 'Yes', key: 'y', run() {} }]}
    />,
  );
  expect(screen.text()).toMatch(/Esc No {2}y Yes$/);
});

it('the palette narrows by every word, puts matches at the start first, and types j and k', async () => {
  const onRun = vi.fn();
  const commands = ['Go back', 'Back up', 'Quit', 'Backjack'].map((title) => ({ id: title, title }));
  const screen = await show(<CommandPalette commands={commands} onRun={onRun} />, { rows: 16 });
  await screen.type('BACK\r');
  await screen.press('down', 'down', 'enter');
  await screen.type(' j\rzz\r');
  expect(onRun.mock.calls.map(([{ id }]) => id)).toEqual(['Back up', 'Go back', 'Backjack']);
  expect(screen.text()).toContain('No command matches.');
});

describe('QrCode', () => {
  const modules = [
    [true, false],
    [true, true],
  ];
  const code = (room) => <QrCode modules={modules} room={room} fallback={<Text>too small</Text>} />;
  const tight = { columns: 4, rows: 2 };

  it.each(['light', 'dark'])('is black on white in the %s theme', async (theme) => {
    const screen = await show(code(tight), { theme });
    expect(screen.find('▄')).toMatchObject({ color: '#000000', backgroundColor: '#ffffff' });
    // A dark upper module is the background of an inverse cell, because a font's upper block may leave a stripe.
    const inverse = screen.cells().flatMap((row, y) => row.flatMap((cell, x) => (cell.inverse ? [{ x, y }] : [])));
    expect({ text: screen.text(), inverse }).toEqual({
      text: ' ▄\n ▄▄',
      inverse: [
        { x: 1, y: 1 },
        { x: 2, y: 1 },
      ],
    });
  });

  it('inks the light modules on a dark terminal without colours', async () => {
    const screen = await show(code(tight), { theme: createTheme({ mode: 'dark', depth: 'none' }) });
    expect(screen.text()).toBe('█▀██\n█▄▄█');
  });

  it("follows the terminal's background without colours, and not the theme", async () => {
    const screen = await show(code(tight), { theme: createTheme({ mode: 'light', depth: 'none' }) });
    expect(screen.text()).toBe(' ▄\n ▀▀');
    await screen.type('\x1b]11;rgb:0000/0000/0000\x07');
    expect(screen.text()).toBe('█▀██\n█▄▄█');
  });

  it('takes two cells a module in ASCII', async () => {
    const screen = await show(<AsciiContext value>{code({ columns: 8, rows: 4 })}</AsciiContext>);
    const rows = screen
      .cells()
      .slice(0, 4)
      .map((row) =>
        row
          .slice(0, 8)
          .map((cell) => (cell.inverse ? '#' : '.'))
          .join(''),
      );
    expect(rows).toEqual(['........', '..##....', '..####..', '........']);
  });

  it('gives way rather than lose its margin', async () => {
    expect((await show(code({ columns: 3, rows: 2 }))).text()).toBe('too small');
  });
});
