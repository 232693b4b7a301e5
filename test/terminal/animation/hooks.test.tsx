import { Text } from 'ink';
import { render } from 'ink-testing-library';
import { act, memo } from 'react';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { ManualClock } from '../../../src/base/manual-clock.js';
import {
  createAnimation,
  easings,
  FrameClock,
  FrameClockContext,
  infiniteRepeatable,
  numberConverter,
  pointConverter,
  ReducedMotionContext,
  spring,
  tween,
  useAnimatedValue,
  useInfiniteValue,
  useStateTransition,
  useTransitionValue,
  wholeNumberConverter,
} from '../../../src/terminal/animation/index.js';

vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);

const linear = (durationMs = 100) => tween({ durationMs, easing: easings.linear });
const converter = wholeNumberConverter;
let unmount: () => void;
afterEach(() => unmount());

/** Renders what `useText` returns, on a clock with 10 ms frames. */
function mount(useText, initialProps = {}) {
  const clock = new ManualClock();
  const frames = new FrameClock(clock, 10);
  const rendered = vi.fn();
  const Probe = memo((props) => {
    rendered();
    return <Text>{useText(props)}</Text>;
  });
  const tree = ({ reduced = false, ...props }) => (
    <FrameClockContext value={frames}>
      <ReducedMotionContext value={reduced}>
        <Probe {...props} />
      </ReducedMotionContext>
    </FrameClockContext>
  );
  let view: ReturnType<typeof render>;
  act(() => {
    view = render(tree(initialProps));
  });
  unmount = () => act(() => view.unmount());
  return {
    clock,
    rendered,
    set(props) {
      act(() => view.rerender(tree(props)));
      return view.lastFrame();
    },
    after(durationMs) {
      for (let left = durationMs; left > 0; left -= 10) act(() => clock.advance(Math.min(10, left)));
      return view.lastFrame();
    },
  };
}

describe('useAnimatedValue', () => {
  const useLinear = ({ to }) => useAnimatedValue(to, { converter, spec: linear() });

  it('starts at its target, follows a new one, and ticks only meanwhile', () => {
    const view = mount(useLinear, { to: 0 });
    expect(view.after(0)).toBe('0');
    expect(view.clock.pending).toBe(0);
    expect(view.set({ to: 100 })).toBe('0');
    expect(view.after(30)).toBe('30');
    expect(view.after(70)).toBe('100');
    expect(view.clock.pending).toBe(0);
  });

  it('renders only when the value changes', () => {
    const view = mount(useLinear, { to: 0 });
    view.set({ to: 2 });
    view.rendered.mockClear();
    expect(view.after(200)).toBe('2');
    expect(view.rendered).toHaveBeenCalledTimes(2);
  });

  it('does not take an equal object for a new target', () => {
    const view = mount(({ x }) => useAnimatedValue({ x, y: 0 }, { converter: pointConverter, spec: linear() }).x, {
      x: 0,
    });
    view.set({ x: 10 });
    expect(view.after(100)).toBe('10');
    expect(view.clock.pending).toBe(0);
  });

  it('keeps its speed when a spring is sent back', () => {
    const spec = spring({ stiffness: 100 });
    const view = mount(({ to }) => useAnimatedValue(to, { converter: numberConverter, spec }), { to: 0 });
    view.set({ to: 100 });
    const turnedAt = Number(view.after(100));
    view.set({ to: 0 });
    const outward = createAnimation(spec, numberConverter, 0, 100);
    const back = createAnimation(spec, numberConverter, outward.valueAt(100), 0, outward.velocityAt(100));
    const next = Number(view.after(20));
    expect(next).toBeGreaterThan(turnedAt);
    expect(next).toBeCloseTo(back.valueAt(20), 9);
    expect(view.after(2000)).toBe('0');
    expect(view.clock.pending).toBe(0);
  });

  it('moves even if its target changes faster than the frames come', () => {
    const view = mount(useLinear, { to: 0 });
    for (let to = 100; to < 110; to++) {
      view.set({ to });
      view.after(4);
    }
    expect(Number(view.after(0))).toBeGreaterThan(20);
  });

  it('jumps under reduced motion, even in mid-flight, and does not replay afterwards', () => {
    const view = mount(useLinear, { to: 0 });
    view.set({ to: 100 });
    view.after(30);
    expect([view.set({ to: 100, reduced: true }), view.set({ to: 7, reduced: true }), view.set({ to: 7 })]).toEqual([
      '100',
      '7',
      '7',
    ]);
    expect(view.clock.pending).toBe(0);
  });

  it('leaves no timer when unmounted in mid-flight', () => {
    const view = mount(useLinear, { to: 0 });
    view.set({ to: 100 });
    expect(view.clock.pending).toBe(1);
    unmount();
    expect(view.clock.pending).toBe(0);
  });
});

describe('useInfiniteValue', () => {
  const useLoop = ({ to = 10, paused = false, repeatMode = 'restart' }) =>
    useInfiniteValue({ from: 0, to, converter, paused, spec: infiniteRepeatable({ animation: linear(), repeatMode }) });

  it.each([
    ['restart', ['8', '2', '2']],
    ['reverse', ['8', '8', '2']],
  ])('repeats in %s mode', (repeatMode, expected) => {
    const view = mount(useLoop, { repeatMode });
    expect([view.after(80), view.after(40), view.after(100)]).toEqual(expected);
  });

  it('starts afresh when an end changes', () => {
    const view = mount(useLoop);
    expect([view.after(50), view.set({ to: 100 }), view.after(20)]).toEqual(['5', '0', '20']);
  });

  it.each([{ reduced: true }, { paused: true }])('holds still without a timer given %o', (props) => {
    const view = mount(useLoop);
    view.after(50);
    expect(view.set(props)).toBe('0');
    expect(view.clock.pending).toBe(0);
    expect(view.set({})).toBe('0');
    expect(view.after(30)).toBe('3');
  });
});

describe('useStateTransition', () => {
  function Width({ transition, wide }) {
    return useTransitionValue(transition, {
      converter,
      target: (state) => (state === 'open' ? wide : 0),
      spec: ({ initialState }) => linear(initialState === 'shut' ? 200 : 50),
    });
  }

  function usePanel({ state, wide = 20 }) {
    const transition = useStateTransition(state);
    const height = useTransitionValue(transition, {
      converter,
      target: (s) => (s === 'open' ? 10 : 0),
      spec: () => linear(),
    });
    const label = `${transition.currentState} ${transition.isRunning ? 'running' : 'still'} ${height}x`;
    return [label, <Width key="width" transition={transition} wide={wide} />];
  }

  it("reaches the target state only when the slowest value has, a child's included", () => {
    const view = mount(usePanel, { state: 'shut' });
    expect([view.after(0), view.set({ state: 'open' }), view.after(100), view.after(100)]).toEqual([
      'shut still 0x0',
      'shut running 0x0',
      'shut running 10x10',
      'open still 10x20',
    ]);
    expect(view.clock.pending).toBe(0);
  });

  it('turns back from where it is, with the spec of the new segment', () => {
    const view = mount(usePanel, { state: 'shut' });
    view.set({ state: 'open' });
    view.after(100);
    expect([view.set({ state: 'shut' }), view.after(50), view.after(50)]).toEqual([
      'open running 10x10',
      'open running 5x0',
      'shut still 0x0',
    ]);
  });

  it('runs again when a target value changes while the state does not', () => {
    const view = mount(usePanel, { state: 'open' });
    view.set({ state: 'open', wide: 30 });
    expect([view.after(20), view.after(30)]).toEqual(['open running 10x24', 'open still 10x30']);
  });

  it('arrives at once under reduced motion, or when no value has to move', () => {
    const view = mount(usePanel, { state: 'shut' });
    expect(view.set({ state: 'ajar' })).toBe('ajar still 0x0');
    expect(view.set({ state: 'open', reduced: true })).toBe('open still 10x20');
    expect(view.clock.pending).toBe(0);
  });
});
