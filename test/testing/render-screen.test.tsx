import chalk from 'chalk';
import { Box, Text, useApp, useStdout } from 'ink';
import { render } from 'ink-testing-library';
import { type ReactNode, useEffect, useState } from 'react';
import {
  BackStack,
  defineKey,
  dialog,
  entryProvider,
  NavDisplay,
  NavigationRoot,
  tween,
  useAnimatedValue,
  useFrameClock,
  useKeys,
  useNavigator,
  useSaveable,
  useTerminalColors,
  useTerminalControls,
  useWindowSize,
} from 'tapstack/navigation';
import { ManualClock, type RenderScreenOptions, renderScreen } from 'tapstack/testing';
import { expect, onTestFinished, test, vi } from 'vitest';

async function show(tree: ReactNode, options?: RenderScreenOptions) {
  const screen = await renderScreen(tree, options);
  onTestFinished(() => screen.unmount());
  return screen;
}

function Counter({ label = 'count' }) {
  const [count, setCount] = useSaveable('count', 0);
  const [pasted, setPasted] = useState('');
  const { exit } = useApp();
  const { ringBell, copy } = useTerminalControls();
  const { write } = useStdout();
  useKeys(
    [
      { key: ['+', 'shift+up'], run: () => setCount(count + 1) },
      { key: 'b', run: ringBell },
      { key: 'c', run: () => copy('hi') },
      { key: 'w', run: () => write('log') },
      { key: 'q', run: () => exit() },
      { key: '!', run: () => JSON.parse('broken') },
    ],
    { onPaste: setPasted },
  );
  return <Text>{`${label} ${count} ${pasted}`}</Text>;
}

function Slider() {
  const [target, setTarget] = useState(0);
  useKeys([{ key: 'enter', run: () => setTarget(100) }]);
  return <Text>{Math.round(useAnimatedValue(target, { spec: tween({ durationMs: 330, easing: (at) => at }) }))}</Text>;
}

const [Home, Popup] = [defineKey('home'), defineKey('popup')];
const screens = entryProvider((entry) => {
  entry(Home, () => {
    const { navigateTo } = useNavigator();
    useKeys([{ key: 'enter', run: () => navigateTo(Popup()) }]);
    return <Text>home</Text>;
  });
  entry(Popup, () => <Text>popup</Text>, { metadata: dialog() });
});
const display = () => <NavDisplay backStack={new BackStack([Home()])} entryProvider={screens} />;

test('press, type and paste reach the tree in order', async () => {
  const screen = await show(<Counter />);
  await screen.press('+', 'shift+up');
  await screen.type('+\x1b[1;2A');
  await screen.paste('+\r+');
  expect(screen.text()).toBe('count 4 +\n+');
  await expect(screen.press('entre')).rejects.toThrow('"entre" is not a key');
});

test('The size and the theme are as asked, and resize changes the size', async () => {
  const Probe = () => <Text>{`${Object.values(useWindowSize())} ${useTerminalColors().background}`}</Text>;
  expect((await show(<Probe />)).text()).toBe('80,24 #000000');
  const screen = await show(<Probe />, { columns: 30, rows: 5, theme: 'light' });
  expect(screen.text()).toBe('30,5 #ffffff');
  await screen.resize(20, 3);
  expect({ text: screen.text(), rows: screen.cells().length, columns: screen.cells()[0]?.length }).toEqual({
    text: '20,3 #ffffff',
    rows: 3,
    columns: 20,
  });
});

test('find gives the look and the column of some text, or shows the screen', async () => {
  const screen = await show(
    <Text>
      {'\n'}漢{' '}
      <Text bold color="#ff0000">
        go
      </Text>
    </Text>,
  );
  expect(screen.find('go')).toMatchObject({ x: 3, y: 1, text: 'g', bold: true, dim: false, color: '#ff0000' });
  expect(() => screen.find('stop')).toThrow('"stop" is not on the screen:\n\n漢 go');
});

test('click takes text or a cell', async () => {
  const screen = await show(display(), { reducedMotion: true });
  await screen.press('enter');
  await screen.click('popup');
  expect(screen.text()).toContain('popup');
  await screen.click({ x: 20, y: 0 });
  expect(screen.text()).toBe('home');
});

test('Time stands still until advance or settle moves it', async () => {
  const clock = new ManualClock();
  const screen = await show(<Slider />, { clock });
  await screen.press('enter');
  expect(screen.text()).toBe('0');
  await screen.advance(99);
  expect({ text: screen.text(), now: clock.now() }).toEqual({ text: '30', now: 99 });
  await screen.settle();
  expect({ text: screen.text(), timers: clock.pending }).toEqual({ text: '100', timers: 0 });
});

test('reducedMotion ends an animation at once', async () => {
  const screen = await show(<Slider />, { reducedMotion: true });
  await screen.press('enter');
  expect(screen.text()).toBe('100');
});

test('waitFor moves the clock until text, a pattern or a condition holds, and else shows the screen', async () => {
  function Late() {
    const { clock } = useFrameClock();
    const [seconds, setSeconds] = useState(0);
    useEffect(() => clock.after(1000, () => setSeconds(seconds + 1)), [clock, seconds]);
    return <Text>after {seconds}</Text>;
  }
  const screen = await show(<Late />);
  await screen.waitFor('after 1');
  await screen.waitFor(/after [23]/);
  expect(screen.text()).toBe('after 2');
  await screen.waitFor(() => screen.clock.now() > 4000);
  expect(screen.text()).toBe('after 4');
  await expect(screen.waitFor('never')).rejects.toThrow(/Gave up waiting for never.*\nafter 6\d/);
});

test('rerender keeps state, and restart keeps only what is saveable', async () => {
  const screen = await show(<Counter />);
  await screen.press('+');
  await screen.paste('x');
  await screen.rerender(<Counter label="total" />);
  expect(screen.text()).toBe('total 1 x');
  await screen.restart();
  expect(screen.text()).toBe('total 1');
  expect((await show(<Counter />, { storage: screen.storage })).text()).toBe('count 1');
});

test('A kill loses only what was not saved yet, and an appName touches no disk', async () => {
  const screen = await show(
    <NavigationRoot appName="never-written">
      <Counter />
    </NavigationRoot>,
  );
  await screen.press('+');
  await screen.advance(1000);
  expect(JSON.stringify(screen.storage.load())).toContain('"count":1');
  await screen.press('+');
  await screen.restart({ kill: true });
  expect(screen.text()).toBe('count 1');
});

test('sent holds the bell, the clipboard and what useStdout wrote', async () => {
  const screen = await show(<Counter />);
  await screen.press('b', 'c', 'w');
  expect(screen.sent).toBe('\x07\x1b]52;c;aGk=\x07log');
});

test('After exit() the last frame can still be read', async () => {
  const screen = await show(<Counter />);
  expect(screen.hasExited).toBe(false);
  await screen.press('+', 'q');
  expect({ hasExited: screen.hasExited, text: screen.text() }).toEqual({ hasExited: true, text: 'count 1' });
});

test('What a render or a key handler throws rejects the action', async () => {
  const Broken = () => JSON.parse('broken');
  await expect(renderScreen(<Broken />)).rejects.toThrow('not valid JSON');
  await expect((await show(<Counter />)).press('!')).rejects.toThrow('not valid JSON');
});

test('screenReader gives what would be spoken', async () => {
  const tree = (
    <Box aria-role="button" borderStyle="round">
      <Text aria-label="Save">💾</Text>
    </Box>
  );
  expect((await show(tree, { screenReader: true })).text()).toBe('button: Save');
});

test('unmount leaves chalk and the clock as they were', async () => {
  const { level } = chalk;
  const screen = await renderScreen(<Slider />);
  await screen.press('enter');
  await screen.unmount();
  expect({ colorLevel: chalk.level, timers: screen.clock.pending }).toEqual({ colorLevel: level, timers: 0 });
});

test('Any number of screens may be open at once', async () => {
  const warned = vi.spyOn(process, 'emitWarning');
  onTestFinished(() => warned.mockRestore());
  for (let count = 0; count < 12; count++) await show(<Counter />);
  expect(warned).not.toHaveBeenCalled();
});

test('The SVG has each word in its column, with its colours, and escapes markup', async () => {
  const tree = (
    <Text>
      漢{' '}
      <Text color="#ff0000" backgroundColor="blue" bold>
        {'<&>'}
      </Text>{' '}
      █
    </Text>
  );
  const svg = (await show(tree, { columns: 10, rows: 1 })).svg();
  expect(svg).toContain('width="110" height="39"');
  expect(svg).toContain('<rect x="27" y="0" width="27" height="19" fill="#0000ee"/>');
  expect(svg).toContain('<text x="27" y="14" textLength="27" fill="#ff0000" font-weight="bold">&#60;&#38;&#62;</text>');
  expect(svg).toContain('d="M63 0m0 0h9v19h-9z"');
});

test('The SVG draws the corners of a border as shapes, and dims them with it', async () => {
  const svg = (await show(<Box borderStyle="single" borderDimColor />, { columns: 2, rows: 2 })).svg();
  expect(svg).toContain('<path fill="none" stroke="#d0d0d0" opacity="0.6" d="M0 0m4.5 19v-9.5h4.5');
  expect(svg).not.toContain('<text');
});

test('ink-testing-library can drive a NavDisplay', async () => {
  const { lastFrame, stdin, unmount } = render(display());
  onTestFinished(unmount);
  await vi.waitFor(() => expect(lastFrame()).toContain('home'), 30_000);
  stdin.write('\r');
  await vi.waitFor(() => expect(lastFrame()).toContain('popup'), 30_000);
  stdin.write('\x1b');
  await vi.waitFor(() => expect(lastFrame()).toMatch(/^home\s*$/), 30_000);
});
