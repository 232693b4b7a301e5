import { Text, useInput } from 'ink';
import TextInput from 'ink-text-input';
import { StrictMode, useState } from 'react';
import {
  NavigationEventScope,
  NavigationRoot,
  useBackHandler,
  useKeys,
  useNavigationEventHandler,
  useNavigationHistory,
  useNavigationTransitionState,
  usePredictiveBackHandler,
} from 'tapstack/navigation';
import { TextField } from 'tapstack/ui';
import { describe, expect, it, vi } from 'vitest';
import { A, B, C, createGesture, Dialog, FRAME_MS, namesOf, show, showStack } from './harness.js';

const mouse = (code, x, end = 'M') => `\x1b[<${code};${x + 1};3${end}`;
const [press, drag, release] = [(x) => mouse(0, x), (x) => mouse(32, x), (x) => mouse(0, x, 'm')];

function Handler({ name, log, enabled, priority, children = null }) {
  useBackHandler(() => log.push(name), { enabled, priority });
  return children;
}

async function pressBack(screen) {
  await screen.press('escape');
  await screen.settle();
}

async function recording() {
  const events = [];
  function Recorder() {
    useNavigationEventHandler({
      onBackStarted: (event) => events.push({ type: 'started', ...event }),
      onBackProgressed: (event) => events.push({ type: 'progressed', ...event }),
      onBackCompleted: () => events.push({ type: 'completed' }),
      onBackCancelled: () => events.push({ type: 'cancelled' }),
    });
    return null;
  }
  const screen = await show(<Recorder />, { columns: 41 });
  return { screen, events, steps: () => events.map(({ type, progress }) => (type === 'progressed' ? progress : type)) };
}

describe('back handlers', () => {
  it('78. Given handlers in nested or sibling components, then the innermost, or the last sibling, that is enabled gets the event', async () => {
    const log = [];
    const tree = (enabled) => (
      <Handler name="outer" log={log}>
        <Handler name="first" log={log} enabled={enabled > 0} />
        <Handler name="last" log={log} enabled={enabled > 1} />
      </Handler>
    );
    const screen = await show(tree(2));
    for (const enabled of [2, 1, 0, 2]) {
      await screen.rerender(tree(enabled));
      await pressBack(screen);
    }
    expect(log).toEqual(['last', 'first', 'outer', 'last']);
  });

  it('91. Given a child dispatcher is disposed or its component unmounts, then its handlers are gone and the parent keeps working', async () => {
    const log = [];
    const [outer, inner] = [createGesture(), createGesture()];
    const tree = (hasChild) => (
      <StrictMode>
        <outer.Source />
        <Handler name="parent" log={log} />
        {hasChild && (
          <NavigationEventScope>
            <inner.Source />
            <Handler name="child" log={log} />
          </NavigationEventScope>
        )}
      </StrictMode>
    );
    const screen = await show(tree(true));
    await pressBack(screen);
    await screen.rerender(tree(false));
    await pressBack(screen);
    expect({
      heard: log,
      isInnerDisposed: inner.dispatcher.isDisposed,
      outerHandlers: outer.dispatcher.handlerCount,
    }).toEqual({ heard: ['child', 'parent'], isInnerDisposed: true, outerHandlers: 1 });
  });

  it('100. Given a component re-renders with a new callback or enabled flag, then the next event uses the new one', async () => {
    const log = [];
    const screen = await show(<Handler name="old" log={log} />);
    for (const props of [{ name: 'new' }, { name: 'off', enabled: false }, { name: 'on' }]) {
      await screen.rerender(<Handler log={log} {...props} />);
      await pressBack(screen);
    }
    expect(log).toEqual(['new', 'on']);
  });

  it('skips the handlers of a disabled scope, and asks an overlay handler first', async () => {
    const log = [];
    const tree = (priority, enabled) => (
      <Handler name="outer" log={log} priority={priority}>
        <NavigationEventScope enabled={enabled}>
          <Handler name="inner" log={log} />
        </NavigationEventScope>
      </Handler>
    );
    const screen = await show(tree('default', false));
    for (const next of [tree('default', false), tree('default', true), tree('overlay', true)]) {
      await screen.rerender(next);
      await pressBack(screen);
    }
    expect(log).toEqual(['outer', 'inner', 'outer']);
  });

  it("lets a screen's handler take back from the display, but not from a dialog over it", async () => {
    const log = [];
    const app = await showStack([A, B, Dialog('Ask')], { inside: { B: () => <Handler name="B" log={log} /> } });
    await pressBack(app.screen);
    await pressBack(app.screen);
    expect({ stack: app.names(), heard: log }).toEqual({ stack: 'A B', heard: ['B'] });
  });

  it('runs the fallback when nothing handles back', async () => {
    const onBackFallback = vi.fn();
    await pressBack(await show(<NavigationRoot onBackFallback={onBackFallback} />));
    expect(onBackFallback).toHaveBeenCalledTimes(1);
  });

  it('gives a predictive handler and any observer the progress while a gesture lasts', async () => {
    const onBack = vi.fn();
    const Preview = () => (
      <Text>{`${usePredictiveBackHandler(onBack)?.progress} ${useNavigationTransitionState().status}`}</Text>
    );
    const screen = await show(<Preview />);
    await screen.press('shift+right', 'shift+right');
    expect(screen.text()).toBe('0.25 in-progress');
    await screen.press(...Array(6).fill('shift+right'));
    expect(screen.text()).toBe('undefined idle');
    expect(onBack).toHaveBeenCalledTimes(1);
  });

  it('describes the whole stack in the history, under a dialog too', async () => {
    const History = () => {
      const { entries, currentIndex } = useNavigationHistory();
      return <Text>{`${namesOf(entries)} at ${currentIndex}`}</Text>;
    };
    const app = await showStack([A, B], { inside: { B: History } });
    expect(app.screen.text()).toContain('A B at 1');
    await app.go(A, B, Dialog('C'));
    expect(app.screen.text()).toContain('A B C at 2');
  });
});

describe('Esc', () => {
  it('sends started, progressed from 0 to 1 with no edge and no touch point, and completed', async () => {
    const { screen, events, steps } = await recording();
    await pressBack(screen);
    expect(steps()).toEqual(['started', 33 / 160, 66 / 160, 99 / 160, 132 / 160, 1, 'completed']);
    expect(events[0].progress).toBe(0);
    for (const [frame, event] of events.slice(0, -1).entries()) {
      expect(event).toMatchObject({
        swipeEdge: 'none',
        touchX: Number.NaN,
        touchY: Number.NaN,
        frameTimeMs: frame * FRAME_MS,
      });
    }
  });

  it('uncovers the previous screen before it pops, and leaves no timer behind', async () => {
    const app = await showStack([A, B]);
    await app.screen.press('escape');
    await app.screen.advance(2 * FRAME_MS);
    expect({ text: app.screen.text(), stack: app.names() }).toEqual({
      text: `A:0:0${' '.repeat(12)}B:0:0`,
      stack: 'A B',
    });
    await app.screen.advance(3 * FRAME_MS);
    expect({ text: app.screen.text(), stack: app.names(), mounted: app.mounted() }).toEqual({
      text: 'A:0:0',
      stack: 'A',
      mounted: 'A',
    });
    await app.screen.advance(100);
    expect(app.screen.clock.pending).toBe(0);
  });

  it('ends at a key pressed meanwhile, which goes to the screen beneath', async () => {
    const log = [];
    const hearing = (name) => () => useKeys([{ key: 'x', run: () => log.push(name) }]) ?? null;
    const app = await showStack([A, B, C], { inside: { A: hearing('A'), B: hearing('B'), C: hearing('C') } });
    await app.screen.press('escape');
    await app.screen.advance(FRAME_MS);
    await app.screen.press('x');
    expect({ heard: log, text: app.screen.text() }).toEqual({ heard: ['B'], text: 'B:0:0' });
    await app.screen.press('escape', 'escape', 'escape', 'x');
    expect({ heard: log, stack: app.names() }).toEqual({ heard: ['B', 'A'], stack: 'A' });
  });

  it.each([
    ['a dialog closes itself', [A, Dialog('Ask')], [A]],
    ['a dialog over a screen closes itself', [A, B, Dialog('Ask')], [A, B]],
    ['a screen closes itself', [A, B], [A]],
    ['a screen is pushed', [A, B], [A, B, C]],
    ['a dialog opens', [A, B], [A, B, Dialog('Ask')]],
    ['a second dialog opens', [A, Dialog('Ask')], [A, Dialog('Ask'), Dialog('Sure')]],
  ])('pops nothing if %s meanwhile', async (_what, before, after) => {
    const app = await showStack(before);
    await app.screen.press('escape');
    await app.screen.advance(4 * FRAME_MS);
    await app.go(...after);
    expect(app.stack.keys).toEqual(after);
    expect(app.screen.text()).toBe((await showStack(after)).screen.text());
  });

  it('cannot empty the stack with two backs before a render', async () => {
    const app = await showStack([A, B]);
    app.gesture.complete();
    app.gesture.complete();
    await app.screen.settle();
    expect(app.screen.text()).toBe('A:0:0');
  });
});

describe('Shift and an arrow', () => {
  const inputs = {
    TextField: (props) => <TextField label="Title" autoFocus {...props} />,
    'ink-text-input': (props) => <TextInput {...props} />,
  };

  it.each(Object.keys(inputs))('is left to %s, which keeps its text', async (name) => {
    const Input = inputs[name];
    function Form() {
      const [value, setValue] = useState('');
      return <Input value={value} onChange={setValue} />;
    }
    const app = await showStack([A, B], { inside: { B: Form } });
    await app.screen.type('a few words');
    await app.screen.press(...Array(10).fill('shift+left'), ...Array(10).fill('shift+right'));
    await app.screen.settle();
    expect(app.names()).toBe('A B');
    expect(app.screen.text()).toContain('a few words');
  });

  it('still goes back when the only useInput is outside the screens, or on a covered one', async () => {
    function Listening({ children }) {
      useInput(() => {});
      return children;
    }
    const sceneDecorators = [(scene) => ({ ...scene, render: () => <Listening>{scene.render()}</Listening> })];
    for (const [keys, options] of [
      [[A, B], { sceneDecorators }],
      [[A, Dialog('D')], { inside: { A: Listening } }],
    ]) {
      const app = await showStack(keys, options);
      await app.screen.press(...Array(8).fill('shift+right'));
      await app.screen.settle();
      expect(app.names()).toBe('A');
    }
  });

  it.each([
    ['shift+right', 'left', 5],
    ['shift+left', 'right', 35],
  ])('%s drags from the %s edge and commits at 1', async (key, swipeEdge, touchX) => {
    const { screen, events, steps } = await recording();
    await screen.press(...Array(8).fill(key));
    expect(steps()).toEqual(['started', 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1, 'completed']);
    expect(events[1]).toMatchObject({ swipeEdge, touchX, touchY: 4 });
  });

  it('rewinds with the opposite arrow, and cancels at 0', async () => {
    const { screen, steps } = await recording();
    await screen.press('shift+right', 'shift+right', 'shift+left', 'shift+left');
    expect(steps()).toEqual(['started', 0.125, 0.25, 0.125, 0, 'cancelled']);
  });

  it('shows more of the previous screen at each press, and springs back after a pause', async () => {
    const app = await showStack([A, B]);
    for (const x of [5, 10, 15]) {
      await app.screen.press('shift+right');
      await app.screen.advance(699);
      expect(app.screen.find('B').x).toBe(x);
    }
    await app.screen.advance(1 + FRAME_MS);
    expect(app.screen.find('B').x).toBe(8);
    await app.screen.settle();
    expect({ text: app.screen.text(), stack: app.names(), mounted: app.mounted() }).toEqual({
      text: 'B:0:0',
      stack: 'A B',
      mounted: 'B',
    });
  });

  it('is given up at another key', async () => {
    const { screen, steps } = await recording();
    await screen.press('shift+right', 'x');
    expect({ steps: steps(), timers: screen.clock.pending }).toEqual({
      steps: ['started', 0.125, 'cancelled'],
      timers: 0,
    });
  });
});

describe('a mouse drag', () => {
  it.each([
    ['completes from the left edge', [press(0), drag(10), drag(20), release(20)], ['started', 0.25, 0.5, 'completed']],
    ['completes from the right edge', [press(40), drag(20), release(20)], ['started', 0.5, 'completed']],
    [
      'is cancelled if released early',
      [press(1), drag(20), drag(10), release(10)],
      ['started', 0.5, 0.25, 'cancelled'],
    ],
    ['is cancelled by a key', [press(0), drag(20), 'x', drag(30), release(30)], ['started', 0.5, 'cancelled']],
    ['is no gesture away from the edges', [press(5), drag(30), release(30)], []],
  ])('%s', async (_what, reports, expected) => {
    const { screen, steps } = await recording();
    await screen.type(reports.join(''));
    expect(steps()).toEqual(expected);
  });

  it('carries the pointer and the edge', async () => {
    const { screen, events } = await recording();
    await screen.type(press(40) + drag(30));
    expect(events[1]).toMatchObject({ swipeEdge: 'right', touchX: 30, touchY: 2, progress: 0.25 });
  });
});

describe('a back-stack listener', () => {
  async function listening(keys, options) {
    const log = [];
    const about = (event) => (key, isPop) => log.push(`${event} ${isPop ? '-' : '+'}${key.args}`);
    const listener = {
      onStarted: about('started'),
      onProgressed: ({ progress }) => log.push(progress),
      onCommitted: about('committed'),
      onCancelled: () => log.push('cancelled'),
      onChanged: () => log.push('changed'),
    };
    return { ...(await showStack(keys, { listener, ...options })), heard: () => log.splice(0) };
  }

  it('hears started and committed at once, and changed when the transition is over', async () => {
    const app = await listening([A]);
    await app.start(A, B, C);
    expect(app.heard()).toEqual(['started +B', 'started +C', 'committed +B', 'committed +C']);
    await app.screen.settle();
    expect(app.heard()).toEqual(['changed']);
    await app.go(A, C);
    expect(app.heard()).toEqual(['started -B', 'committed -B', 'changed']);
  });

  it.each([
    ['screen', B],
    ['dialog', Dialog('B')],
  ])('hears a gesture on a %s in order, cancelled or completed', async (_kind, key) => {
    const app = await listening([A, key]);
    for (const [outcome, ...ending] of [
      ['cancel', 'cancelled'],
      ['complete', 'committed -B', 'changed'],
    ]) {
      app.gesture.dragTo(0.5);
      await app.screen.settle();
      app.gesture[outcome]();
      await app.screen.settle();
      expect(app.heard()).toEqual(['started -B', 0.5, ...ending]);
    }
  });

  it('hears cancelled when onBack pops nothing, and the screen returns', async () => {
    const app = await listening([A, B], { onBack: () => {} });
    app.gesture.dragTo(0.5);
    app.gesture.complete();
    await app.screen.settle();
    expect({ heard: app.heard(), text: app.screen.text() }).toEqual({
      heard: ['started -B', 0.5, 'cancelled'],
      text: 'B:0:0',
    });
  });

  it('hears cancelled once when another change overtakes the gesture', async () => {
    const app = await listening([A, B]);
    app.gesture.dragTo(0.5);
    await app.go(A, B, C);
    app.gesture.dragTo(0.75);
    app.gesture.cancel();
    expect(app.heard()).toEqual(['started -B', 0.5, 'cancelled', 'started +C', 'committed +C', 'changed']);
  });
});
