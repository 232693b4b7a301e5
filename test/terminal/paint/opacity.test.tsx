import { Text } from 'ink';
import { renderScreen } from 'tapstack/testing';
import { expect, it, onTestFinished } from 'vitest';
import { Layer } from '../../../src/terminal/paint/layer.js';

it.each([
  ['a b c', 0.3, 'a b c'],
  ['a b c', 0.7, 'VWXYZ'],
  ['', 0.3, 'VWXYZ'],
])('over %j, a layer at opacity %d never mixes two texts', async (beneath, opacity, shown) => {
  const screen = await renderScreen(
    <>
      <Text>{beneath}</Text>
      <Layer painting={{ opacity, opaque: true }} position="absolute">
        <Text>VWXYZ</Text>
      </Layer>
    </>,
  );
  onTestFinished(() => screen.unmount());
  expect(screen.text()).toBe(shown);
});
