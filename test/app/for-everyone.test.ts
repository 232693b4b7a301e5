import { describe, expect, it } from 'vitest';
import { startApp } from '../support/app-rig.js';
import { contrast } from '../support/contrast.js';

const IDENT = '5ZWJ4-EBQ2P-42XFZ-ZZW2Q';
const ADDRESS = 'tb1qxh7v595hve76cdhqzscwgqugf4w572v00fywja';

it('in 16 colours only named ones are used', async () => {
  const { screen } = await startApp({ depth: 'ansi16', isSetUp: true, open: 'cards/5ZWJ4' });
  const colors = new Set(
    screen.cells().flatMap((row) => row.flatMap(({ color, backgroundColor }) => [color, backgroundColor])),
  );
  expect([...colors].filter(Boolean).sort()).toEqual(['black', 'blueBright', 'green', 'magenta', 'yellow']);
});

it('a live resize keeps what was typed and the focus, and gives the frame that a fresh start would', async () => {
  const options = { isSetUp: true, open: 'cards/5ZWJ4/change-pin' };
  const { screen } = await startApp(options);
  await screen.type('123456\r12');
  for (const [columns, rows] of [
    [250, 70],
    [30, 8],
    [40, 16],
    [120, 36],
  ])
    await screen.resize(columns, rows);
  await screen.type('34');
  await screen.settle();
  const fresh = await startApp({ ...options, columns: 120, rows: 36 });
  await fresh.screen.type('123456\r1234');
  await fresh.screen.settle();
  expect(screen.cells()).toEqual(fresh.screen.cells());
  expect(screen.text()).toMatch(/▌ +•{4}\s/);
});

it('no width cuts an ident or an address', async () => {
  const { screen, press } = await startApp({ isSetUp: true, open: 'cards/5ZWJ4/receive' });
  const showsAtEveryWidth = async (text) => {
    for (const columns of [40, 41, 45, 69, 70, 109, 110, 250]) {
      await screen.resize(columns, 16);
      expect(
        screen.text().replace(/[\s┃│]+|▌?[1-4] (Cards|Sign|Tools|Settings)/g, ''),
        `at ${columns} columns`,
      ).toContain(text);
    }
  };
  await showsAtEveryWidth(ADDRESS);
  await press('escape');
  await showsAtEveryWidth(IDENT);
  await press('escape');
  await showsAtEveryWidth(IDENT);
});

it('an address is copied with OSC 52', async () => {
  const { screen, press } = await startApp({ isSetUp: true, open: 'cards/5ZWJ4/receive' });
  await press('c');
  expect(screen.sent).toBe(`\x1b]52;c;${btoa(ADDRESS)}\x07`);
});

it.each([true, false])('the bell after a tap is %s as set', async (bell) => {
  const { screen, until } = await startApp({ settings: { bell } });
  await screen.press('s');
  await until(IDENT);
  expect(screen.sent).toBe(bell ? '\x07' : '');
});

it('with reduced motion Esc takes no time, and the overlay holds still', async () => {
  const { screen } = await startApp({
    settings: { reducedMotion: true },
    open: 'tools/unlock',
    card: { present: false },
  });
  await screen.press('escape');
  expect(screen.text()).toContain('Check the reader');
  await screen.press('1', 's');
  const before = screen.text();
  await screen.advance(2000);
  expect(before).toContain('Scanning...');
  expect(screen.text()).toBe(before);
});

it('the theme follows a terminal that turns light while the app runs', async () => {
  const { screen } = await startApp();
  const brightness = () => contrast(screen.find('No cards').backgroundColor, '#000000');
  expect(brightness()).toBeLessThan(2);
  await screen.type('\x1b]11;rgb:ffff/ffff/ffff\x1b\\');
  expect(brightness()).toBeGreaterThan(18);
});

describe('with a mouse', () => {
  it('clicks reach destinations, lists, Up, buttons and the footer, and a click beside a dialog closes it', async () => {
    const { screen } = await startApp({ isSetUp: true, reducedMotion: true });
    for (const [target, shows] of [
      [IDENT, 'Cards › Card'],
      ['Enter Receive', ADDRESS],
      ['‹', 'Export wallet'],
      ['? Keys', 'Everywhere'],
      [{ x: 3, y: 9 }, 'Export wallet'],
      ['4 Settings', 'High contrast'],
    ]) {
      await screen.click(target);
      expect(screen.text()).toContain(shows);
    }
  });

  it('a drag from the edge uncovers the previous screen, with the real touch point', async () => {
    const { screen, press } = await startApp({ isSetUp: true, open: 'cards/5ZWJ4', columns: 120, rows: 36 });
    await press('i');
    await screen.type('\x1b[<0;1;10M\x1b[<32;61;10M');
    expect(screen.text()).toContain('progressed 0.50 left x=60');
    expect(screen.text()).toMatch(/▌ TAPSIGNER +│/);
    await screen.type('\x1b[<0;61;10m');
    await screen.settle();
    expect(screen.text()).toContain('committed card');
    expect(screen.text()).not.toContain('Export wallet');
  });
});
