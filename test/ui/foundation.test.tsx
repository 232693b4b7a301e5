import { Text as InkText } from 'ink';
import { render } from 'ink-testing-library';
import { NavigationRoot } from 'tapstack/navigation';
import {
  AsciiContext,
  createTheme,
  FitText,
  keyLabel,
  Paragraph,
  Surface,
  sizeClassOf,
  Text,
  useGlyphs,
  useTerminalTheme,
} from 'tapstack/ui';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { show } from './show.js';

const theme = createTheme({ mode: 'dark' });
const { colors } = theme;

describe('Surface', () => {
  it("gives its content colour to our text and to Ink's", async () => {
    const screen = await show(
      <Surface color="primary">
        <Text>ours</Text>
        <InkText>theirs</InkText>
      </Surface>,
    );
    for (const text of ['ours', 'theirs'])
      expect(screen.find(text)).toMatchObject({ color: colors.onPrimary, backgroundColor: colors.primary });
  });

  it('dims its background as well as its text', async () => {
    const screen = await show(
      <Surface color="primary" dimmed>
        <Text>faded</Text>
      </Surface>,
    );
    const brightness = (hex) => Number.parseInt(hex.slice(3, 5), 16);
    const { backgroundColor, color } = screen.find('faded');
    expect(brightness(backgroundColor)).toBeLessThan(brightness(colors.primary));
    expect(brightness(backgroundColor)).toBeGreaterThan(brightness(colors.surface));
    expect(color).not.toBe(colors.onPrimary);
  });
});

describe('Text', () => {
  it('gives up a role that could not be read on its surface', async () => {
    const screen = await show(
      <>
        <Text color="error">on surface</Text>
        <Surface color="primary">
          <Text color="error">on primary</Text>
        </Surface>
      </>,
    );
    expect(screen.find('on surface').color).toBe(colors.error);
    expect(screen.find('on primary').color).toBe(colors.onPrimary);
  });

  it('is not bold in the black of 16 colours, which xterm would draw as grey', async () => {
    const screen = await show(
      <>
        <Text variant="title">on surface</Text>
        <Surface color="primary">
          <Text variant="title">on primary</Text>
        </Surface>
      </>,
      { theme: createTheme({ mode: 'dark', depth: 'ansi16' }) },
    );
    const isBold = (text) => Boolean(screen.find(text).bold);
    expect({ plain: isBold('on surface'), black: isBold('on primary') }).toEqual({ plain: true, black: false });
  });

  it('shows control characters instead of obeying them', async () => {
    const screen = await show(<Text>{'a\x1b[31mb\x07\u202ec'}</Text>);
    expect(screen.text()).toBe('a�[31mb��c');
    expect(screen.find('b').color).toBe(colors.onSurface);
  });

  it('has weight and colour for each role', async () => {
    const roles = ['headline', 'title', 'body', 'label', 'caption'];
    const screen = await show(
      roles.map((role) => (
        <Text key={role} variant={role}>
          {role}
        </Text>
      )),
    );
    expect(Object.fromEntries(roles.map((role) => [role, screen.find(role)]))).toMatchObject({
      headline: { bold: true, color: colors.primary },
      title: { bold: true, color: colors.onSurface },
      body: { bold: false, color: colors.onSurface },
      label: { bold: true, color: colors.onSurfaceVariant },
      caption: { bold: false, color: colors.onSurfaceVariant },
    });
  });
});

it('a paragraph wraps between words, and breaks a longer word without losing any of it', async () => {
  const address = 'bc1qy80agvcq084qtsdg3wayr2uzxweqmsx7xed9s5';
  const screen = await show(<Paragraph>{`aaaa bbbbb cc ${address}`}</Paragraph>, { columns: 10 });
  expect(screen.text().split('\n')[0]).toBe('aaaa bbbbb');
  expect(screen.text()).not.toMatch(/^ /m);
  expect(screen.text().replaceAll('\n', '')).toContain(address);
});

it('Paragraph takes text with values in it, as JSX writes it', async () => {
  const screen = await show(
    <Paragraph>
      Note {7} of {'nine'}
    </Paragraph>,
  );
  expect(screen.text()).toBe('Note 7 of nine');
});

it('FitText takes the longest form that fits, and wraps the last if none does', async () => {
  const screen = await show(<FitText forms={['Scan a TAPSIGNER card', 'Scan a card']} />);
  expect(screen.text()).toBe('Scan a TAPSIGNER card');
  await screen.resize(12, 10);
  expect(screen.text()).toBe('Scan a card');
  await screen.resize(7, 10);
  expect(screen.text()).toBe('Scan a\ncard');
});

it('widths fall into three classes', () => {
  expect([40, 69, 70, 109, 110, 250].map(sizeClassOf)).toEqual([
    'compact',
    'compact',
    'medium',
    'medium',
    'expanded',
    'expanded',
  ]);
});

it('keys are named with arrows, or in ASCII with words', async () => {
  const Labels = () => {
    const glyphs = useGlyphs();
    return (
      <Text>
        {[['up', 'down'], ['shift+right'], ['ctrl+k', ':'], ['1', '2', '3'], ['escape']]
          .map((keys) => keyLabel(keys, glyphs))
          .join(' ')}
      </Text>
    );
  };
  expect((await show(<Labels />)).text()).toBe('↑↓ Shift+→ Ctrl+K 1-3 Esc');
  expect(
    (
      await show(
        <AsciiContext value>
          <Labels />
        </AsciiContext>,
      )
    ).text(),
  ).toBe('Up/Down Shift+Right Ctrl+K 1-3 Esc');
});

describe('useTerminalTheme', () => {
  afterEach(() => vi.unstubAllEnvs());
  const Probe = (options) => {
    const { mode, seed, depth } = useTerminalTheme(options);
    return <Text>{`${mode} ${seed} ${depth}`}</Text>;
  };

  it('follows the background and takes its seed from the palette', async () => {
    const screen = await show(<Probe depth="truecolor" />);
    expect(screen.text()).toBe(`dark ${theme.seed} truecolor`);
    await screen.type('\x1b]11;rgb:fdfd/f6f6/e3e3\x07\x1b]4;4;rgb:2626/8b8b/d2d2\x07');
    expect(screen.text()).toBe('light #268bd2 truecolor');
  });

  it('heeds NO_COLOR, but not on the terminal of the testing kit', async () => {
    vi.stubEnv('NO_COLOR', '1');
    vi.stubEnv('FORCE_COLOR', '');
    expect((await show(<Probe />)).text()).toMatch(/ truecolor$/);
    const { lastFrame, unmount } = render(
      <NavigationRoot>
        <Probe />
      </NavigationRoot>,
    );
    onTestFinished(unmount);
    await vi.waitFor(() => expect(lastFrame()).toContain(' none'), 30_000);
  });

  it('keeps what it is given', async () => {
    const screen = await show(<Probe mode="light" seed="#ff0000" depth="none" />);
    await screen.type('\x1b]4;4;rgb:2626/8b8b/d2d2\x07');
    expect(screen.text()).toBe('light #ff0000 none');
  });
});
