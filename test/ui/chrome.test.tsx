import { useState } from 'react';
import { useKeys } from 'tapstack/navigation';
import {
  Footer,
  MinimumSize,
  NavigationSuite,
  Snackbar,
  SnackbarProvider,
  Text,
  TextField,
  TopBar,
  useSnackbar,
} from 'tapstack/ui';
import { describe, expect, it, vi } from 'vitest';
import { show } from './show.js';

it('a breadcrumb loses its start first, and Up can be clicked', async () => {
  const onUp = vi.fn();
  const screen = await show(<TopBar trail={['Cards', 'Savings', 'Receive']} onUp={onUp} />);
  expect(screen.text()).toBe(' ‹ Cards › Savings › Receive');
  await screen.resize(26, 10);
  expect(screen.text()).toBe(' ‹ … › Savings › Receive');
  await screen.resize(12, 10);
  expect(screen.text()).toBe(' ‹ Receive');
  await screen.click('‹');
  expect(onUp).toHaveBeenCalledOnce();
});

it.each([
  ['compact', /^ 1 One +▌2 Two +3 Three$/],
  ['medium', /^\n 1 One\n\n▌2 Two\n\n 3 Three$/],
  ['expanded', /^\n {2}App\n\n {2}1 {2}One\n\n▌ 2 {2}Two/],
])('the %s class has its own navigation, with a mark on the selected destination', async (sizeClass, look) => {
  const onSelect = vi.fn();
  const destinations = ['One', 'Two', 'Three'].map((label) => ({ id: label, label }));
  const screen = await show(<NavigationSuite {...{ sizeClass, destinations, onSelect }} title="App" selected="Two" />);
  expect(screen.text()).toMatch(look);
  await screen.click('Three');
  expect(onSelect).toHaveBeenCalledWith('Three');
});

describe('Footer', () => {
  function Bound({ run = () => {}, children }) {
    useKeys([
      { key: 'a', label: 'Add', run },
      { key: 'b', label: 'Best', rank: 5, run },
      { key: 'c', run },
      { key: ['?', 'f1'], label: 'Help', rank: -1, run },
    ]);
    return children;
  }

  it('lists labelled keys by rank, keeps pinned ones to the last, and can be clicked', async () => {
    const run = vi.fn();
    const screen = await show(
      <Bound run={run}>
        <Footer pinned={['?']} />
      </Bound>,
    );
    expect(screen.text()).toBe(' b Best  a Add  ? Help');
    await screen.click('Add');
    expect(run).toHaveBeenCalledWith('a');
    await screen.resize(18, 10);
    expect(screen.text()).toBe(' b Best  ? Help');
  });

  it('leaves out the keys that a text field takes', async () => {
    const screen = await show(
      <Bound>
        <TextField label="Name" value="" onChange={() => {}} autoFocus />
        <Footer />
      </Bound>,
    );
    expect(screen.text().split('\n').at(-1)).toBe(' F1 Help');
  });
});

describe('Snackbar', () => {
  async function snackbar(message) {
    function Trigger() {
      const showMessage = useSnackbar();
      useKeys([{ key: 's', run: () => showMessage(message) }]);
      return <Snackbar />;
    }
    const screen = await show(
      <SnackbarProvider>
        <Trigger />
      </SnackbarProvider>,
    );
    await screen.press('s');
    return screen;
  }

  it('goes away by itself', async () => {
    const screen = await snackbar({ text: 'Saved.' });
    await screen.advance(3999);
    expect(screen.text()).toContain('Saved.');
    await screen.advance(1);
    expect(screen.text()).toBe('');
  });

  it('stays longer with an action, which runs once', async () => {
    const run = vi.fn();
    const screen = await snackbar({ text: 'Gone.', action: { label: 'Undo', key: 'z', run } });
    await screen.advance(9000);
    expect(screen.text()).toMatch(/Gone\. +z Undo/);
    await screen.press('z', 'z');
    expect(run).toHaveBeenCalledOnce();
    expect(screen.text()).toBe('');
  });
});

it('a window that is too small asks for room, takes no keys and loses no state', async () => {
  function Counter() {
    const [count, setCount] = useState(0);
    useKeys([{ key: '+', run: () => setCount(count + 1) }]);
    return <Text>{`Count ${count}`}</Text>;
  }
  const screen = await show(
    <MinimumSize columns={40} rows={10}>
      <Counter />
    </MinimumSize>,
  );
  await screen.press('+');
  await screen.resize(39, 10);
  await screen.press('+');
  expect(screen.text().replace(/\s+/g, ' ')).toBe(' More room, please The window is 39x10. Make it at least 40x10.');
  await screen.resize(40, 10);
  expect(screen.text()).toBe('Count 1');
});
