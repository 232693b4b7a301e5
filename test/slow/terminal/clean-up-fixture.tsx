// Prints whether the terminal is lent after each kind of clean-up, and then after a `setRawMode(false)` on purpose.
import { useFocus, useInput, useStdin } from 'ink';
import { Component, StrictMode, useEffect, useLayoutEffect } from 'react';
import { renderScreen } from 'tapstack/testing';

class Classic extends Component<{ readonly onUnmount: () => void }> {
  override componentWillUnmount() {
    this.props.onUnmount();
  }

  override render() {
    return null;
  }
}

function Holder({ isActive }: { isActive: boolean }) {
  const { setRawMode } = useStdin();
  const hold = () => {
    setRawMode(true);
    return () => setRawMode(false);
  };
  useInput(() => setRawMode(false), { isActive });
  useFocus({ isActive });
  useEffect(hold, []);
  useLayoutEffect(hold, []);
  return <Classic onUnmount={() => setRawMode(false)} />;
}

if (process.argv.includes('--frozen')) Object.freeze(Error);
const strict = (isActive: boolean) => (
  <StrictMode>
    <Holder isActive={isActive} />
  </StrictMode>
);
const screen = await renderScreen(strict(true));
const lent = [screen.isHandedOver];
for (const tree of [strict(false), null, strict(true)]) {
  await screen.rerender(tree);
  lent.push(screen.isHandedOver);
}
await screen.press('e');
console.log(JSON.stringify({ byCleanUp: lent.includes(true), onPurpose: screen.isHandedOver }));
await screen.unmount();
