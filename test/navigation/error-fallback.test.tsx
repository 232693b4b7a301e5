import { Text, useInput } from 'ink';
import { useEffect } from 'react';
import { BackStack, NavDisplay, useKeys, useNavigator } from 'tapstack/navigation';
import { expect, test } from 'vitest';
import { A, B, createPages, Dialog, Page, showStack } from './harness.js';

function fail() {
  throw new Error('Broken.');
}

function errorFallback({ error, retry }) {
  const { goBack } = useNavigator();
  useKeys([
    { key: 'r', run: retry },
    { key: 'b', run: goBack },
    { key: 'x', run: () => JSON.parse('worse') },
  ]);
  return <Text>Failed: {error.message}</Text>;
}

const faults = {
  'a render': fail,
  'an effect': () => useEffect(fail, []),
  'a useInput handler': () => useInput(fail),
  'a binding': () => useKeys([{ key: 'k', run: fail }]),
  'a nested display without a fallback': () => (
    <NavDisplay
      backStack={new BackStack([Page('Inner')])}
      entryProvider={createPages({ inside: { Inner: () => useInput(fail) } }).provider}
    />
  ),
};

test.each(Object.keys(faults))('an error in %s shows the fallback, and Esc leads back', async (fault) => {
  const app = await showStack([A], { inside: { B: faults[fault] }, errorFallback });
  app.count('A');
  await app.go(A, B);
  await app.screen.press('k');
  expect(app.screen.text()).toBe('Failed: Broken.');
  await app.screen.press('escape');
  await app.screen.settle();
  expect(app.screen.text()).toBe('A:1:0');
});

test('retry mounts the screen anew with what it saved, and it may fail again', async () => {
  let isBroken = false;
  const app = await showStack([A, B], { inside: { B: () => (isBroken ? fail() : null) }, errorFallback });
  isBroken = true;
  app.count('B');
  await app.screen.advance(0);
  await app.screen.press('r');
  expect(app.screen.text()).toBe('Failed: Broken.');
  isBroken = false;
  await app.screen.press('r');
  expect(app.screen.text()).toBe('B:1:0');
});

test('the screen beneath a dialog that fails stays mounted, and the fallback has its navigator', async () => {
  const app = await showStack([A], { inside: { Ask: fail }, errorFallback });
  app.count('A');
  await app.go(A, Dialog('Ask'));
  expect(app.screen.text()).toContain('Failed: Broken.');
  await app.screen.press('b');
  await app.screen.settle();
  expect(app.screen.text()).toBe('A:1:1');
});

test("the fallback's own error is not swallowed", async () => {
  const app = await showStack([A, B], { inside: { B: fail }, errorFallback });
  await expect(app.screen.press('x')).rejects.toThrow(SyntaxError);
});
