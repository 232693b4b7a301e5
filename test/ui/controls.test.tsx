import { render } from 'ink-testing-library';
import { useState } from 'react';
import { useKeys } from 'tapstack/navigation';
import {
  Button,
  Chips,
  createTheme,
  ProgressBar,
  RadioGroup,
  ScrollView,
  Slider,
  Switch,
  TextField,
} from 'tapstack/ui';
import { describe, expect, it, vi } from 'vitest';
import { show } from './show.js';

/** Renders a control that keeps its own value, and lists each value that it reports. */
async function control(Control, initial, props, options) {
  const values = [];
  function Held() {
    const [value, setValue] = useState(initial);
    useKeys([{ key: 'q', run: () => values.push('quit') }]);
    const onChange = (next) => {
      values.push(next);
      setValue(next);
    };
    return <Control label="Label" autoFocus {...props} value={value} onChange={onChange} />;
  }
  return { values, screen: await show(<Held />, options) };
}

const choices = ['a', 'b', 'c'].map((value) => ({ value, label: `Choice ${value}` }));

describe('Button', () => {
  it('centres its label, and runs on its key or a click', async () => {
    const run = vi.fn();
    const screen = await show(<Button action={{ label: 'Go', key: 'g', run }} width={20} />);
    expect(screen.find('g Go').x).toBe(8);
    await screen.press('g', 'h');
    await screen.click('Go');
    expect(run).toHaveBeenCalledTimes(2);
  });

  it('has brackets where it can have no background', async () => {
    const theme = createTheme({ mode: 'dark', depth: 'none' });
    const screen = await show(<Button action={{ label: 'Go', key: 'g', run() {} }} width={6} />, { theme });
    expect(screen.text()).toBe('[g Go]');
  });

  it("works under Ink's own renderer, without a root of ours", async () => {
    const run = vi.fn();
    const { lastFrame, stdin, unmount } = render(<Button action={{ label: 'Go', key: 'enter', run }} />);
    expect(lastFrame()).toContain('Enter');
    await vi.waitFor(() => {
      stdin.write('\r');
      expect(run).toHaveBeenCalled();
    });
    unmount();
  });
});

describe.each([
  ['RadioGroup', RadioGroup, '● Choice c'],
  ['Chips', Chips, '✓ Choice c'],
])('%s', (_name, Control, marked) => {
  it('chooses with the arrows or a click, and marks the choice with a sign', async () => {
    const { screen, values } = await control(Control, 'a', { choices });
    await screen.press('right', 'left', 'left');
    expect(screen.text()).toContain(marked);
    await screen.click('Choice b');
    expect(values).toEqual(['b', 'a', 'c', 'b']);
  });
});

it('a column of radio buttons lets the arrows out at its ends', async () => {
  const screen = await show(
    <ScrollView>
      <RadioGroup label="First" choices={choices} value="c" onChange={() => {}} vertical autoFocus />
      <Switch label="Second" value onChange={() => {}} />
    </ScrollView>,
  );
  await screen.press('down');
  expect(screen.text()).toMatch(/^ {2}First[\s\S]*▌ Second/);
});

describe('Switch', () => {
  it('toggles, and says its state in a word', async () => {
    const { screen, values } = await control(Switch, false);
    expect(screen.text()).toContain('Off');
    await screen.press('space');
    expect(screen.text()).toContain('On');
    await screen.click('Label');
    expect(values).toEqual([true, false]);
  });

  it('does nothing while disabled', async () => {
    const { screen, values } = await control(Switch, false, { disabled: true });
    await screen.press('tab', 'space');
    await screen.click('Label');
    expect(values).toEqual([]);
  });
});

describe('Slider', () => {
  it('steps, and stops at its ends', async () => {
    const { screen, values } = await control(Slider, 0.1, { min: 0, max: 1.05, step: 0.1 });
    await screen.press('right', 'right', ']', 'home', 'left');
    expect(values).toEqual([0.2, 0.3, 1, 0, 0]);
  });

  it('snaps a click in a range with more stops than could ever be listed', async () => {
    const { screen, values } = await control(Slider, 0, { min: 0, max: 2 ** 53 - 2, step: 7 });
    await screen.click({ x: 20, y: 1 });
    expect(values[0] % 7).toBe(0);
    expect(values[0] / 2 ** 53).toBeCloseTo(18 / 37, 5);
    expect(screen.find('●').x).toBe(20);
  });

  it('refuses an empty range', async () => {
    await expect(control(Slider, 0, { min: 1, max: 1 })).rejects.toThrow('a max above its min');
  });
});

describe('TextField', () => {
  it('takes keys that are bound outside it as text, but types no chord', async () => {
    const { screen, values } = await control(TextField, '');
    await screen.press('q', 'ctrl+a', 'f5', 'space', 'b', 'left', 'backspace');
    expect(values).toEqual(['q', 'q ', 'q b', 'qb']);
  });

  it.each([
    ['alt+b', 'one two-|three'],
    ['ctrl+left alt+left', 'one |two-three'],
    ['home alt+f ctrl+right', 'one two|-three'],
    ['home right end', 'one two-three|'],
    ['alt+backspace', 'one two-|'],
    ['ctrl+w', 'one |'],
    ['home alt+d', '| two-three'],
    ['home right delete', 'o|e two-three'],
    ['alt+b ctrl+k', 'one two-|'],
    ['delete alt+delete', 'one two-three|'],
    ['home backspace left', '|one two-three'],
    ['shift+backspace', 'one two-thre|'],
  ])('edits with %s', async (keys, result) => {
    const { screen, values } = await control(TextField, 'one two-three');
    await screen.press(...keys.split(' '), '|');
    expect(values.at(-1)).toBe(result);
  });

  it.each(['e\u0301', '😀', '👩‍👩‍👧', '🇨🇦', 'कि'])('takes %s as one character', async (grapheme) => {
    const { screen, values } = await control(TextField, `a${grapheme.repeat(3)}b`);
    await screen.press('left', 'backspace', 'left', 'delete', 'home', 'right', 'right', '|');
    expect(values.at(-1)).toBe(`a${grapheme}|b`);
  });

  it('steps over a secret as one word', async () => {
    const { screen, values } = await control(TextField, 'one two', { secret: true });
    await screen.press('alt+backspace');
    expect(values).toEqual(['']);
  });

  it('has the real cursor at its caret, and pastes there', async () => {
    const { screen, values } = await control(TextField, '漢字ab');
    await screen.press('left');
    const { x, y } = screen.find('漢字ab');
    expect(screen.cursor).toEqual({ x: x + 5, y });
    await screen.paste('xy');
    expect({ values, cursor: screen.cursor }).toEqual({ values: ['漢字axyb'], cursor: { x: x + 7, y } });
  });

  it.each([
    [true, 'a\n\n\n'],
    [false, 'a'],
  ])('with multiline %s, Shift+Enter, Alt+Enter and Ctrl+J make %j', async (multiline, result) => {
    const { screen, values } = await control(TextField, '', { multiline });
    await screen.type('a\x1b[13;2u\x1b\r\n');
    expect(values.at(-1)).toBe(result);
  });

  it('masks a secret, takes a paste without its line break, and clears', async () => {
    const { screen, values } = await control(TextField, '', { secret: true });
    await screen.paste(' 123456\r\n');
    await screen.press('7');
    expect(screen.text()).toContain('•••••••');
    expect(screen.text()).not.toContain('123');
    await screen.press('ctrl+u');
    expect(values).toEqual(['123456', '1234567', '']);
  });

  it('keeps a secret from a screen reader', async () => {
    const { screen } = await control(TextField, '123456', { secret: true }, { screenReader: true });
    expect(screen.text()).toBe('Focused: textbox: Label');
  });

  it('keeps the lines of a paste if it is multiline', async () => {
    const { screen, values } = await control(TextField, '', { multiline: true });
    await screen.paste('one\rtwo\n');
    expect(values).toEqual(['one\ntwo\n']);
  });

  it('refuses a huge paste and says so', async () => {
    const { screen, values } = await control(TextField, 'kept');
    await screen.paste('x'.repeat(5000));
    expect(values).toEqual([]);
    expect(screen.text()).toContain('That paste is over 4096');
  });

  it('never obeys a control sequence in a value that it is given', async () => {
    const { screen } = await control(TextField, 'a\x1b[31mb\u202e');
    expect(screen.text()).toContain('a�[31mb�');
  });
});

describe('ProgressBar', () => {
  it('is heavy as far as its value, and then needs no frames', async () => {
    const screen = await show(<ProgressBar value={0.3} />, { columns: 10 });
    expect(screen.text()).toBe('━━━───────');
    expect(screen.clock.pending).toBe(0);
  });

  it('sweeps without a value, unless motion is reduced', async () => {
    const moving = await show(<ProgressBar />, { columns: 12 });
    await moving.advance(1200);
    expect(moving.text()).toBe('─────────━━━');
    const still = await show(<ProgressBar />, { columns: 12, reducedMotion: true });
    expect(still.clock.pending).toBe(0);
  });
});
