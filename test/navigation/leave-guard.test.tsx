import { StrictMode, useState } from 'react';
import {
  BackStack,
  NavDisplay,
  useKeys,
  useLeaveGuard,
  useLeaveRequest,
  useNavigator,
  useResult,
} from 'tapstack/navigation';
import { describe, expect, it } from 'vitest';
import { A, B, C, createPages, D, Dialog, namesOf, Page, show, showStack, twoPanes } from './harness.js';

/** A guard that collects its requests. */
function createGuard() {
  const guard = {
    requests: [],
    Guard() {
      const [isEnabled, setEnabled] = useState(true);
      guard.withoutAsking = useLeaveGuard(isEnabled, (request) => guard.requests.push(request));
      guard.turnOff = () => setEnabled(false);
      return null;
    },
  };
  return guard;
}

async function showGuarded(keys, options = {}) {
  const guard = createGuard();
  return { ...(await showStack(keys, { inside: { B: guard.Guard }, ...options })), guard };
}

describe('a leave guard', () => {
  it.each([
    ['Esc', (app) => app.screen.press('escape'), 'A'],
    ['a drag', (app) => app.screen.press(...Array(8).fill('shift+right')), 'A'],
    ['goBack', (app) => expect(app.navigator.goBack()).toBe(true), 'A'],
    ['navigateUp', (app) => app.navigator.navigateUp(), 'A'],
    ['popAndNavigate', (app) => app.navigator.popAndNavigate(C), 'A C'],
    ['popAllAndNavigate', (app) => app.navigator.popAllAndNavigate(C), 'C'],
    ['popWithResult', (app) => app.navigator.popWithResult(Page, 1), 'A'],
    ['pop', (app) => expect(app.stack.pop()).toBeUndefined(), 'A'],
    ['replace', (app) => app.stack.replace([C, D]), 'C D'],
  ])('holds back %s until it proceeds', async (_way, leave, after) => {
    const app = await showGuarded([A, B]);
    await leave(app);
    await app.screen.settle();
    expect({ stack: app.names(), text: app.screen.text() }).toEqual({ stack: 'A B', text: 'B:0:0' });
    expect(app.guard.requests.map(({ next }) => namesOf(next))).toEqual([after]);
    app.guard.requests[0].proceed();
    expect({ stack: app.names(), timesAsked: app.guard.requests.length }).toEqual({ stack: after, timesAsked: 1 });
  });

  it('is not asked about a move that keeps its screen, or once it is off', async () => {
    const app = await showGuarded([A, B]);
    await app.go(A, B, C);
    app.navigator.navigateOrBringToTop(B);
    app.guard.turnOff();
    await app.screen.settle();
    await app.go(A);
    expect({ stack: app.names(), requests: app.guard.requests }).toEqual({ stack: 'A', requests: [] });
  });

  it('keeps its screen mounted while covered, and guards it there, until it is off', async () => {
    const app = await showGuarded([A, B]);
    app.count('B');
    await app.go(A, B, C);
    await app.go(D);
    expect({ stack: app.names(), mounted: app.mounted(), text: app.screen.text() }).toEqual({
      stack: 'A B C',
      mounted: 'B C',
      text: 'C:0:0',
    });
    app.guard.turnOff();
    await app.screen.settle();
    expect(app.mounted()).toBe('C');
  });

  it.each([
    ['screen', B],
    ['dialog', Dialog('B')],
  ])('holds its %s still during a gesture, of which a listener hears nothing', async (_kind, key) => {
    const heard = [];
    const listener = { onStarted: () => heard.push('started'), onCancelled: () => heard.push('cancelled') };
    const app = await showGuarded([A, key], { listener });
    const before = app.screen.cells();
    app.gesture.dragTo(0.6);
    await app.screen.advance(0);
    expect(app.screen.cells()).toEqual(before);
    app.gesture.complete();
    await app.screen.settle();
    expect({ heard, timesAsked: app.guard.requests.length }).toEqual({ heard: [], timesAsked: 1 });
  });

  it('can be passed on purpose, for one move', async () => {
    const app = await showGuarded([A, B]);
    await app.go(A, B, C);
    app.guard.withoutAsking(() => app.navigator.goBack());
    await app.go(A);
    expect(app.names()).toBe('A B');
    app.guard.withoutAsking(() => app.navigator.goBack());
    expect(app.names()).toBe('A');
    await app.go(A, B);
    app.stack.replace([C], { ignoreGuards: true });
    expect(app.names()).toBe('C');
  });

  it('proceeds only once, and not after its screen has gone', async () => {
    const app = await showGuarded([A, B]);
    await app.go(C);
    await app.go(D);
    app.guard.requests[0].proceed();
    app.guard.requests[1].proceed();
    expect(app.names()).toBe('C');
    await app.go(A, B);
    app.guard.requests[0].proceed();
    expect(app.names()).toBe('A B');
  });

  it('asks the guards of several screens in turn, from the top', async () => {
    const [lower, upper] = [createGuard(), createGuard()];
    const app = await showStack([A, B], { inside: { B: lower.Guard, C: upper.Guard } });
    await app.go(A, B, C);
    await app.go(A);
    expect(lower.requests).toEqual([]);
    upper.requests[0].proceed();
    expect(app.names()).toBe('A B C');
    lower.requests[0].proceed();
    expect({ stack: app.names(), timesAsked: upper.requests.length }).toEqual({ stack: 'A', timesAsked: 1 });
  });

  it('may leave from its own callback', async () => {
    const Redirect = () => {
      const { popAndNavigate } = useNavigator();
      useLeaveGuard(true, () => popAndNavigate(D));
      return null;
    };
    const app = await showStack([A, B], { inside: { B: Redirect } });
    await app.go(A);
    expect(app.names()).toBe('A D');
  });

  it('delivers a result that it held back', async () => {
    const results = [];
    const guard = createGuard();
    const Caller = () => useResult(Page, (result) => results.push(result)) ?? null;
    const app = await showStack([A, B], { inside: { A: Caller, B: guard.Guard } });
    app.navigator.popWithResult(Page, 7);
    guard.requests[0].proceed();
    await app.screen.settle();
    expect(results).toEqual([7]);
  });

  it('guards the screen around a nested display', async () => {
    const guard = createGuard();
    const inner = createPages({ inside: { C: guard.Guard } });
    const stack = new BackStack([C]);
    const app = await showStack([A, B], {
      inside: { B: () => <NavDisplay backStack={stack} entryProvider={inner.provider} /> },
    });
    await app.go(A, B, D);
    await app.go(A);
    expect({ stack: app.names(), timesAsked: guard.requests.length }).toEqual({ stack: 'A B D', timesAsked: 1 });
  });

  it('hears back on a plain array', async () => {
    const guard = createGuard();
    const { provider } = createPages({ inside: { B: guard.Guard } });
    function App() {
      const [keys, setKeys] = useState([A, B]);
      return <NavDisplay backStack={keys} entryProvider={provider} onBack={() => setKeys(keys.slice(0, -1))} />;
    }
    const screen = await show(<App />);
    await screen.press('escape');
    await screen.settle();
    expect(screen.text()).toBe('B:0:0');
    guard.requests[0].proceed();
    await screen.settle();
    expect(screen.text()).toBe('A:0:0');
  });
});

describe('a dialog that answers a leave guard', () => {
  function Form() {
    const { navigateTo } = useNavigator();
    useLeaveGuard(true, () => navigateTo(Dialog('Ask')));
    return null;
  }
  function Ask() {
    const request = useLeaveRequest();
    useKeys([{ key: 'y', run: () => request.proceed() }]);
    return null;
  }

  it('stays on Esc and leaves on yes, in Strict Mode too', async () => {
    const { provider } = createPages({ inside: { B: Form, Ask } });
    const stack = new BackStack([A, B]);
    const screen = await show(
      <StrictMode>
        <NavDisplay backStack={stack} entryProvider={provider} />
      </StrictMode>,
    );
    const after = async (key) => {
      await screen.press(key);
      await screen.settle();
      return namesOf(stack.keys);
    };
    expect([await after('escape'), await after('escape'), await after('escape'), await after('y')]).toEqual([
      'A B Ask',
      'A B',
      'A B Ask',
      'A',
    ]);
  });

  it('is not closed by the rest of a back that removes two entries', async () => {
    const sceneStrategies = twoPanes((entries) => ({ previousEntries: entries.slice(0, -2) }));
    const app = await showStack([A, C, B], { inside: { B: Form }, sceneStrategies });
    await app.screen.press('escape');
    await app.screen.settle();
    expect(app.names()).toBe('A C B Ask');
  });
});
