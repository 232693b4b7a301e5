import { beforeEach, describe, expect, it, vi } from 'vitest';
import {
  backEvent,
  NavigationEventDispatcher,
  NavigationEventHandler,
  NavigationEventInput,
  nextHandlerOrder,
} from '../../../src/navigation/core/events/index.js';

let log: string[];
let root: NavigationEventDispatcher;
let input: NavigationEventInput;

beforeEach(() => {
  log = [];
  root = new NavigationEventDispatcher({
    onBackFallback: () => log.push('back fallback'),
    onForwardFallback: () => log.push('forward fallback'),
  });
  input = addInput(root);
});

/** What was logged since the last call. */
const heard = () => log.splice(0);
const at = (progress: number) => backEvent({ progress });
const childOf = (parent) => new NavigationEventDispatcher({ parent });

function addHandler(name, { to = root, priority, order, ...options } = {}) {
  const handler = new NavigationEventHandler({
    onBackStarted: () => log.push(`${name} started`),
    onBackProgressed: ({ progress }) => log.push(`${name} at ${progress}`),
    onBackCompleted: () => log.push(`${name} completed`),
    onBackCancelled: () => log.push(`${name} cancelled`),
    onForwardStarted: () => log.push(`${name} forward started`),
    onForwardProgressed: ({ progress }) => log.push(`${name} forward at ${progress}`),
    onForwardCompleted: () => log.push(`${name} forward completed`),
    onForwardCancelled: () => log.push(`${name} forward cancelled`),
    ...options,
  });
  to.addHandler(handler, { priority, order });
  return handler;
}

function addInput(to, callbacks = {}, options = {}) {
  const added = new NavigationEventInput(callbacks);
  to.addInput(added, options);
  return added;
}

function swipe(source = input, direction = 'back') {
  source.start(direction, at(0));
  source.progress(direction, at(0.5));
  source.complete(direction);
}

describe('choosing a handler', () => {
  it('76. Given several enabled handlers of one priority, then only the most recently added gets the event', () => {
    addHandler('a');
    addHandler('b');
    addHandler('c', { backEnabled: false });
    swipe();
    expect(heard()).toEqual(['b started', 'b at 0.5', 'b completed']);
  });

  it('77. Given an enabled overlay-priority handler, then it beats default ones added later; once disabled it is skipped', () => {
    const overlay = addHandler('overlay', { priority: 'overlay' });
    addHandler('screen');
    input.complete('back');
    overlay.backEnabled = false;
    input.complete('back');
    expect(heard()).toEqual(['overlay completed', 'screen completed']);
  });

  it('ranks handlers by their tickets, whatever order they were added in', () => {
    const [outer, inner] = [nextHandlerOrder(), nextHandlerOrder()];
    addHandler('inner', { order: inner });
    addHandler('outer', { order: outer });
    input.complete('back');
    addHandler('fresh');
    input.complete('back');
    expect(heard()).toEqual(['inner completed', 'fresh completed']);
  });

  it('79. Given a complete or cancel with no start, then the handler gets just that call; progress with no start is dropped', () => {
    addHandler('a');
    input.progress('back', at(0.5));
    input.complete('back');
    input.cancel('back');
    expect(heard()).toEqual(['a completed', 'a cancelled']);
  });

  it("80. Given no enabled handler for a direction, then completing runs that direction's fallback and never the other's", () => {
    const handler = addHandler('a', { backEnabled: false, forwardEnabled: true });
    swipe();
    input.cancel('back');
    expect(heard()).toEqual(['back fallback']);
    handler.backEnabled = true;
    handler.forwardEnabled = false;
    swipe(input, 'forward');
    expect(heard()).toEqual(['forward fallback']);
  });

  it('81. Given forward events, then they follow the same steps as back events under their own enabled flag', () => {
    addHandler('a', { backEnabled: false, forwardEnabled: true });
    addHandler('b');
    swipe(input, 'forward');
    input.start('forward');
    input.cancel('forward');
    expect(heard()).toEqual([
      'a forward started',
      'a forward at 0.5',
      'a forward completed',
      'a forward started',
      'a forward cancelled',
    ]);
  });
});

describe('during a gesture', () => {
  it('82. Given a handler added mid-gesture, then the original handler finishes this gesture and the newcomer gets the next', () => {
    addHandler('a');
    input.start('back');
    addHandler('b');
    input.progress('back', at(0.5));
    input.complete('back');
    input.complete('back');
    expect(heard()).toEqual(['a started', 'a at 0.5', 'a completed', 'b completed']);
  });

  it('83. Given the active handler is removed mid-gesture, even from inside its own start callback, then it gets exactly one cancel', () => {
    const handler = addHandler('a');
    input.start('back');
    handler.remove();
    handler.remove();
    input.cancel('back');
    expect(heard()).toEqual(['a started', 'a cancelled']);

    const leaver = addHandler('b', { onBackStarted: () => leaver.remove() });
    input.start('back');
    expect(root.transitionState).toEqual({ status: 'idle' });
    input.cancel('back');
    expect(heard()).toEqual(['b cancelled']);
  });

  it('does not let the end of a gesture whose handler left navigate something else', () => {
    addHandler('screen');
    const dialog = addHandler('dialog');
    input.start('back');
    dialog.remove();
    input.complete('back');
    input.complete('back');
    expect(heard()).toEqual(['dialog started', 'dialog cancelled', 'screen completed']);
  });

  it('does not cancel a handler that removes itself on completing', () => {
    const handler = addHandler('a', { onBackCompleted: () => handler.remove() });
    swipe();
    expect(heard()).toEqual(['a started', 'a at 0.5']);
  });

  it('84. Given the active handler is disabled mid-gesture, then it gets no cancel and still gets the completion', () => {
    const handler = addHandler('a');
    input.start('back');
    handler.backEnabled = false;
    input.complete('back');
    expect(heard()).toEqual(['a started', 'a completed']);
  });

  it('85. Given a gesture under way, then a competing gesture from another input or in the opposite direction is ignored to its end', () => {
    addHandler('a', { forwardEnabled: true });
    const rival = addInput(root);
    input.start('back');
    swipe(rival);
    swipe(input, 'forward');
    rival.complete('back');
    rival.start('back');
    input.complete('back');
    rival.progress('back', at(0.9));
    rival.complete('back');
    expect(heard()).toEqual(['a started', 'a completed']);
    swipe(rival);
    expect(heard()).toEqual(['a started', 'a at 0.5', 'a completed']);
  });

  it.each([
    ['is removed', (child, source) => child.removeInput(source)],
    ['has its dispatcher disabled', (child) => Object.assign(child, { enabled: false })],
    ['has its dispatcher disposed', (child) => child.dispose()],
  ])('cancels a gesture whose input %s, so that others can go on', (_, silence) => {
    addHandler('a');
    const child = childOf(root);
    const source = addInput(child);
    source.start('back');
    silence(child, source);
    input.complete('back');
    expect(heard()).toEqual(['a started', 'a cancelled', 'a completed']);
  });

  it('returns to idle and says so when a handler throws on completing', () => {
    addHandler('a', {
      onBackCompleted: () => {
        throw new Error('broken');
      },
    });
    input.start('back');
    const states = [];
    root.subscribe(() => states.push(root.transitionState));
    expect(() => input.complete('back')).toThrow('broken');
    expect(states).toEqual([{ status: 'idle' }]);
  });
});

describe('adding and removing', () => {
  it('86. Given a handler or input added twice, then the same dispatcher ignores the repeat and a different dispatcher throws', () => {
    const handler = addHandler('a');
    addHandler('b');
    const onAdded = vi.fn();
    const source = addInput(root, { onAdded });
    root.addHandler(handler);
    root.addInput(source);
    source.complete('back');
    expect({ heard: heard(), handlers: root.handlerCount, timesAdded: onAdded.mock.calls.length }).toEqual({
      heard: ['b completed'],
      handlers: 2,
      timesAdded: 1,
    });
    for (const other of [childOf(root), new NavigationEventDispatcher()]) {
      expect(() => other.addHandler(handler)).toThrow('another dispatcher');
      expect(() => other.addInput(source)).toThrow('another dispatcher');
    }
  });

  it('87. Given a removed handler, then it gets nothing until it is added again', () => {
    const handler = addHandler('a');
    handler.remove();
    input.complete('back');
    root.addHandler(handler);
    input.complete('back');
    expect(heard()).toEqual(['back fallback', 'a completed']);
  });

  it('88. Given a priority other than default or overlay, then adding the handler or input throws', () => {
    expect(() => addHandler('a', { priority: 'urgent' })).toThrow('Unknown priority "urgent"');
    expect(() => addInput(root, {}, { priority: 0 })).toThrow('Unknown priority "0"');
    expect(root.handlerCount).toBe(0);
  });

  it('explains an event from an input that has no dispatcher', () => {
    root.removeInput(input);
    expect(() => input.complete('back')).toThrow('addInput');
  });
});

describe('a family of dispatchers', () => {
  it('89. Given parent and child dispatchers, then all their handlers compete in one newest-first order; unrelated roots share nothing', () => {
    const child = childOf(root);
    const childInput = addInput(child);
    addHandler('parent');
    addHandler('child', { to: child });
    input.complete('back');
    addHandler('late parent');
    addHandler('stranger', { to: new NavigationEventDispatcher() });
    childInput.complete('back');
    expect(heard()).toEqual(['child completed', 'late parent completed']);
  });

  it("uses the parent's fallback unless a child has its own", () => {
    addInput(childOf(root)).complete('back');
    addInput(new NavigationEventDispatcher({ parent: root, onBackFallback: () => log.push('own') })).complete('back');
    expect(heard()).toEqual(['back fallback', 'own']);
  });

  it('90. Given a disabled dispatcher, then its handlers, its inputs and all descendants are inert until it is re-enabled, while its parent still works', () => {
    const child = childOf(root);
    const grandchild = childOf(child);
    addHandler('parent');
    addHandler('child', { to: child });
    const deepest = addHandler('grandchild', { to: grandchild });
    const inputs = [input, addInput(child), addInput(grandchild)];
    child.enabled = false;
    for (const source of inputs) source.complete('back');
    expect({
      heard: heard(),
      isGrandchildEnabled: grandchild.enabled,
      isDeepestBackEnabled: deepest.backEnabled,
    }).toEqual({ heard: ['parent completed'], isGrandchildEnabled: false, isDeepestBackEnabled: false });
    child.enabled = true;
    for (const source of inputs) source.complete('back');
    expect(heard()).toEqual(Array(3).fill('grandchild completed'));
  });

  it('91. Given a child dispatcher is disposed or its component unmounts, then its handlers are gone and the parent keeps working', () => {
    const child = childOf(root);
    addHandler('parent');
    addHandler('child', { to: child });
    expect({ rootHandlers: root.handlerCount, childHandlers: child.handlerCount }).toEqual({
      rootHandlers: 2,
      childHandlers: 1,
    });
    child.dispose();
    input.complete('back');
    expect({ heard: heard(), rootHandlers: root.handlerCount, childHandlers: child.handlerCount }).toEqual({
      heard: ['parent completed'],
      rootHandlers: 1,
      childHandlers: 0,
    });
  });

  it('92. Given a dispatcher is disposed, then its descendants are too and each of their inputs is told once that it was removed', () => {
    const child = childOf(root);
    const family = { root, child, grandchild: childOf(child) };
    for (const [name, dispatcher] of Object.entries(family)) addInput(dispatcher, { onRemoved: () => log.push(name) });
    root.dispose();
    expect(heard().sort()).toEqual(['child', 'grandchild', 'root']);
    for (const [name, { isDisposed }] of Object.entries(family)) expect(isDisposed, `${name} is disposed`).toBe(true);
  });

  it('93. Given a disposed dispatcher, then adding to it, removing an input, toggling it or disposing it again throws', () => {
    root.dispose();
    expect(() => addHandler('a')).toThrow('disposed');
    expect(() => addInput(root)).toThrow('disposed');
    expect(() => childOf(root)).toThrow('disposed');
    expect(() => root.removeInput(input)).toThrow('disposed');
    expect(() => Object.assign(root, { enabled: false })).toThrow('disposed');
    expect(() => root.dispose()).toThrow('disposed');
  });
});

describe('what can be observed', () => {
  it('94. Given an input is added, then it hears, in order, that it was added, the current history, and whether any handler is enabled', () => {
    addHandler('a').setInfo('home');
    addInput(root, {
      onAdded: (dispatcher) => log.push(`added ${dispatcher === root}`),
      onHistoryChanged: ({ entries }) => log.push(`history ${entries}`),
      onHasEnabledHandlersChanged: (any) => log.push(`enabled ${any}`),
    });
    expect(heard()).toEqual(['added true', 'history home', 'enabled true']);
  });

  it("95. Given an input with a priority, then it hears only flips of that priority's any-enabled flag; with none, flips of the combined flag", () => {
    for (const priority of ['overlay', 'default', undefined]) {
      addInput(root, { onHasEnabledHandlersChanged: (any) => log.push(`${priority ?? 'any'} ${any}`) }, { priority });
    }
    expect(heard()).toEqual(['overlay false', 'default false', 'any false']);
    const screen = addHandler('screen');
    expect(heard()).toEqual(['default true', 'any true']);
    const dialog = addHandler('dialog', { priority: 'overlay' });
    expect(heard()).toEqual(['overlay true']);
    screen.backEnabled = false;
    expect(heard()).toEqual(['default false']);
    dialog.remove();
    expect(heard()).toEqual(['overlay false', 'any false']);
  });

  it('96. Given a gesture, then transition state goes from idle to in-progress, with direction and latest event, and back to idle on complete or cancel', () => {
    addHandler('a', { forwardEnabled: true });
    const states = [root.transitionState];
    root.subscribe(() => states.push(root.transitionState));
    swipe();
    input.start('forward', at(0.1));
    input.cancel('forward');
    expect(states).toEqual([
      { status: 'idle' },
      { status: 'in-progress', direction: 'back', latestEvent: at(0) },
      { status: 'in-progress', direction: 'back', latestEvent: at(0.5) },
      { status: 'idle' },
      { status: 'in-progress', direction: 'forward', latestEvent: at(0.1) },
      { status: 'idle' },
    ]);
  });

  it('97. Given an active handler, then history is its back, current and forward infos in that order; with no handler it is empty at index -1', () => {
    const handler = addHandler('a');
    handler.setInfo('c', ['a', 'b'], ['d']);
    expect(root.history).toEqual({ entries: ['a', 'b', 'c', 'd'], currentIndex: 2 });
    handler.remove();
    expect(root.history).toEqual({ entries: [], currentIndex: -1 });
  });

  it("98. Given enabled overlay and default handlers, then history's back part lists the overlay's back infos before the default's", () => {
    addHandler('dialog', { priority: 'overlay' }).setInfo('step 2', ['step 1']);
    addHandler('screen').setInfo('detail', ['list'], ['unseen']);
    addHandler('off', { backEnabled: false }).setInfo('off', ['off']);
    expect(root.history).toEqual({ entries: ['step 1', 'list', 'step 2'], currentIndex: 2 });
  });

  it('99. Given a gesture, or an info update with equal values, then history emits nothing; a real change emits once', () => {
    const handler = addHandler('a');
    handler.setInfo({ id: 2 }, [{ id: 1 }]);
    const before = root.history;
    const onHistoryChanged = vi.fn();
    addInput(root, { onHistoryChanged });
    onHistoryChanged.mockClear();
    swipe();
    handler.setInfo({ id: 2 }, [{ id: 1 }]);
    expect(root.history).toBe(before);
    handler.setInfo({ id: 3 });
    expect(onHistoryChanged.mock.calls).toEqual([[{ entries: [{ id: 3 }], currentIndex: 0 }]]);
  });

  it('tells a subscriber when a direction gains or loses its handler, until it unsubscribes', () => {
    const handler = addHandler('a');
    const { subscribe } = root;
    const unsubscribe = subscribe(() => log.push(`forward ${root.hasEnabledHandler('forward')}`));
    handler.forwardEnabled = true;
    handler.forwardEnabled = true;
    unsubscribe();
    handler.forwardEnabled = false;
    expect(heard()).toEqual(['forward true']);
  });
});

describe('backEvent', () => {
  it('describes a button press unless told otherwise', () => {
    expect(backEvent()).toEqual({
      touchX: Number.NaN,
      touchY: Number.NaN,
      progress: 0,
      swipeEdge: 'none',
      frameTimeMs: 0,
    });
  });

  it('keeps progress between 0 and 1, and refuses NaN', () => {
    expect(at(-1).progress).toBe(0);
    expect(at(2).progress).toBe(1);
    expect(() => at(Number.NaN)).toThrow('NaN');
  });
});
