import { Text, useFocus, useInput, useStdin } from 'ink';
import { type ReactNode, useEffect, useLayoutEffect, useState } from 'react';
import { type HandOverTerminal, useHandOver, useKeys } from 'tapstack/navigation';
import { renderScreen } from 'tapstack/testing';
import { expect, onTestFinished, test } from 'vitest';

async function show(tree: ReactNode) {
  const screen = await renderScreen(tree);
  onTestFinished(() => screen.unmount());
  return screen;
}

test('Hooks that turn raw mode off as they are cleaned up do not give the terminal away', async () => {
  function Holder({ isActive }: { isActive: boolean }) {
    const { setRawMode } = useStdin();
    const hold = () => {
      setRawMode(true);
      return () => setRawMode(false);
    };
    useInput(() => {}, { isActive });
    useFocus({ isActive });
    useEffect(hold, []);
    useLayoutEffect(hold, []);
    return null;
  }
  const screen = await show(<Holder isActive />);
  for (const tree of [<Holder isActive={false} />, <Holder isActive />, null]) {
    await screen.rerender(tree);
    expect(screen.isHandedOver).toBe(false);
  }
});

test('setRawMode(false) gives it away from an effect too, and keys wait until it is back', async () => {
  let takeBack = () => {};
  function Editor() {
    const { setRawMode } = useStdin();
    const [typed, setTyped] = useState('');
    useInput((input) => setTyped(typed + input));
    useEffect(() => {
      if (typed === 'e') setRawMode(false);
      takeBack = () => setRawMode(true);
    }, [typed, setRawMode]);
    return <Text>{typed}</Text>;
  }
  const screen = await show(<Editor />);
  await screen.press('e', 'x');
  expect({ isHandedOver: screen.isHandedOver, text: screen.text() }).toEqual({ isHandedOver: true, text: 'e' });
  takeBack();
  await screen.advance(0);
  expect({ isHandedOver: screen.isHandedOver, text: screen.text() }).toEqual({ isHandedOver: false, text: 'ex' });
});

test('useHandOver lends it for the length of a task, and gives its result or its error', async () => {
  let handOver: HandOverTerminal;
  function Screen() {
    handOver = useHandOver();
    useKeys([]);
    return null;
  }
  const screen = await show(<Screen />);
  expect({ during: await handOver(async () => screen.isHandedOver), after: screen.isHandedOver }).toEqual({
    during: true,
    after: false,
  });
  await expect(handOver(() => JSON.parse('no'))).rejects.toThrow(SyntaxError);
  expect(screen.isHandedOver).toBe(false);
});
