import { Text, useInput } from 'ink';
import { lazy, Suspense } from 'react';
import {
  BackStack,
  infiniteRepeatable,
  keepMounted,
  NavDisplay,
  numberConverter,
  tween,
  useFrameClock,
  useInfiniteValue,
} from 'tapstack/navigation';
import { describe, expect, it } from 'vitest';
import { A, B, C, createPages, show, showStack } from './harness.js';

describe('an entry that asks to stay mounted', () => {
  const metadata = { B: keepMounted() };

  it('keeps its React state while covered, and goes when it is popped', async () => {
    const app = await showStack([A, B], { metadata });
    app.count('B');
    await app.go(A, B, C);
    expect({ text: app.screen.text(), lifecycles: app.lifecycles() }).toEqual({
      text: 'C:0:0',
      lifecycles: { B: 'created', C: 'resumed' },
    });
    await app.go(A, B);
    expect(app.screen.text()).toBe('B:1:1');
    const model = app.modelOf('B');
    await app.go(A, B, C);
    await app.go(A, C);
    expect({ mounted: app.mounted(), timesCleared: model.cleared }).toEqual({ mounted: 'C', timesCleared: 1 });
  });

  it('is not mounted before it is first shown', async () => {
    expect((await showStack([B, C], { metadata })).mounted()).toBe('C');
  });

  it('hears no key, runs no animation and is not spoken while covered', async () => {
    const heard = [];
    const spec = infiniteRepeatable({ animation: tween() });
    let frames = { isRunning: true };
    function Busy() {
      useInput((text) => heard.push(text));
      useInfiniteValue({ from: 0, to: 1, converter: numberConverter, spec });
      frames = useFrameClock();
      return null;
    }
    const app = await showStack([B], { metadata, inside: { B: Busy } });
    expect(frames.isRunning).toBe(true);
    await app.go(B, C);
    await app.screen.press('x');
    expect({ heard, isClockRunning: frames.isRunning }).toEqual({ heard: [], isClockRunning: false });

    const spoken = await showStack([B], { metadata, screen: { screenReader: true } });
    await spoken.go(B, C);
    expect(spoken.screen.text().trim()).toBe('C:0:0');
  });
});

describe('an entry that suspends', () => {
  const Never = lazy(() => new Promise(() => {}));

  it('leaves Esc working, even with a boundary above the display', async () => {
    const { provider } = createPages({ inside: { B: Never } });
    const stack = new BackStack([A]);
    const screen = await show(
      <Suspense fallback={<Text>outer</Text>}>
        <NavDisplay backStack={stack} entryProvider={provider} />
      </Suspense>,
    );
    stack.push(B);
    await screen.settle();
    expect(screen.text()).toBe('Loading');
    await screen.press('escape');
    await screen.settle();
    expect(screen.text()).toBe('A:0:0');
  });

  it("shows the display's fallback, and then its content", async () => {
    let load = (_module) => {};
    const Slow = lazy(() => new Promise((resolve) => (load = resolve)));
    const app = await showStack([A, B], { inside: { B: Slow }, loadingFallback: <Text>Wait</Text> });
    expect(app.screen.text()).toBe('Wait');
    load({ default: () => <Text>here</Text> });
    await expect.poll(() => app.screen.text(), { timeout: 30_000 }).toBe('B:0:0\nhere');
  });
});
