import fc from 'fast-check';
import { Fragment, StrictMode } from 'react';
import {
  type BackStack,
  bottomSheetStrategy,
  type DisplaySnapshot,
  dialogStrategy,
  keepMounted,
  listDetailStrategy,
  NavDisplay,
  navigatorFor,
  useBackStack,
} from 'tapstack/navigation';
import { renderScreen } from 'tapstack/testing';
import { describe, expect, it, vi } from 'vitest';
import { A, B, createGesture, createPages, Detail, Dialog, List, Sheet } from '../../navigation/harness.js';

const keys = { A, B, L: List('L'), X: Detail('X'), Y: Detail('Y'), D: Dialog('D'), E: Dialog('E'), S: Sheet('S') };
const isOverlay = (name) => 'DES'.includes(name);
const isDetail = (name) => 'XY'.includes(name);
const keptNames = ['B', 'Y'];
const WIDE = 40;
const strategies = [dialogStrategy, bottomSheetStrategy, listDetailStrategy({ minColumns: WIDE, listColumns: 10 })];

const anyName = fc.constantFrom(...Object.keys(keys));
const screenName = fc.constantFrom('A', 'B', 'L', 'X');
const action = (type, value = fc.constant(undefined)) => fc.tuple(fc.constant(type), value);
const anyAction = fc.oneof(
  { weight: 5, arbitrary: action('push', anyName) },
  { weight: 2, arbitrary: action('count') },
  { weight: 2, arbitrary: action('drag', fc.constantFrom(0, 0.3, 1)) },
  { weight: 2, arbitrary: action('wait', fc.constantFrom(33, 70, 130)) },
  action('pop'),
  action('replaceTop', screenName),
  action('reset', screenName),
  action('complete'),
  action('cancel'),
  action('escape', fc.constantFrom(0, 66)),
  action('shift', fc.constantFrom(1, 5, 8)),
  action('resize', fc.constantFrom(WIDE - 10, WIDE, WIDE + 10)),
  action('restart', fc.boolean()),
  action('settle'),
);

/** What a settled display must have mounted. */
function visibleNames({ names, columns }) {
  const beneath = names.slice(0, names.findLastIndex((name) => !isOverlay(name)) + 1);
  const hasList = columns >= WIDE && beneath.findLast((name) => !isDetail(name)) === 'L';
  return [...new Set([...(hasList ? ['L'] : []), ...names.slice(beneath.length - 1)])].sort();
}

async function run(actions, isStrict) {
  const pages = createPages({ metadata: Object.fromEntries(keptNames.map((name) => [name, keepMounted()])) });
  const gesture = createGesture();
  let stack: BackStack;
  let snapshot: DisplaySnapshot;
  function App() {
    stack = useBackStack([A], { serializer: pages.provider });
    return (
      <>
        <gesture.Source />
        <NavDisplay
          backStack={stack}
          entryProvider={pages.provider}
          sceneStrategies={strategies}
          onSnapshot={(next) => {
            snapshot = next;
          }}
        />
      </>
    );
  }
  const Mode = isStrict ? StrictMode : Fragment;
  const screen = await renderScreen(
    <Mode>
      <App />
    </Mode>,
    { columns: WIDE, rows: 8 },
  );
  const model = { names: ['A'], kept: [], counts: {}, columns: WIDE, drag: undefined };
  const navigator = () => navigatorFor(stack);
  const change = (names) => {
    if (model.drag && names.join() !== model.names.join()) model.drag = 'void';
    model.names = names;
  };
  const back = () => model.names.length > 1 && change(model.names.slice(0, -1));
  const endDrag = async (outcome) => {
    if (!model.drag) return;
    gesture[outcome]();
    if (outcome === 'complete' && model.drag === 'live') back();
    model.drag = undefined;
    await drawn();
  };

  async function drawn() {
    await screen.advance(0);
    expect(stack.keys.map((key) => key.args)).toEqual(model.names);
    const mounted = pages.mounted().split(' ');
    expect(mounted).toEqual([...new Set(mounted)]);
    expect(mounted).toEqual(expect.arrayContaining(visibleNames(model)));
    expect(mounted).toEqual(expect.arrayContaining(model.kept.filter((name) => model.names.includes(name))));
    model.kept = keptNames.filter((name) => model.names.includes(name) && mounted.includes(name));
    // A popped entry keeps its state for as long as it is still being drawn.
    for (const name of Object.keys(model.counts))
      if (!model.names.includes(name) && !mounted.includes(name)) delete model.counts[name];
  }

  async function checkSettled() {
    await endDrag('cancel');
    await screen.advance(400);
    await drawn();
    const top = model.names.at(-1);
    expect(pages.mounted()).toBe([...new Set([...visibleNames(model), ...model.kept])].sort().join(' '));
    expect(screen.text()).toContain(`${top}:${model.counts[top] ?? 0}:`);
    expect(snapshot.entries.find(({ key }) => key.args === top).lifecycle).toBe('resumed');
    expect(screen.clock.pending).toBe(0);
    expect(gesture.dispatcher.transitionState.status).toBe('idle');
    expect(gesture.dispatcher.hasEnabledHandler('back')).toBe(model.names.length > 1);
    expect(gesture.dispatcher.handlerCount).toBe(1 + visibleNames(model).filter(isOverlay).length);
    const owners = pages.models.filter(({ cleared }) => !cleared).map(({ owner }) => owner);
    expect(owners).toEqual([...new Set(owners)].filter((name) => model.names.includes(name)));
    const saved = Object.entries(screen.storage.load().children?.main.children ?? {}).map(([id, { values }]) => [
      id,
      values.count,
    ]);
    const expected = Object.entries(model.counts).map(([name, count]) => [
      pages.provider(keys[name]).contentKey,
      count,
    ]);
    expect(Object.fromEntries(saved)).toEqual(Object.fromEntries(expected));
  }

  const perform = {
    push(name) {
      navigator().navigateTo(keys[name]);
      change([...model.names, name]);
    },
    pop() {
      navigator().goBack();
      back();
    },
    replaceTop(name) {
      navigator().popAndNavigate(keys[name]);
      change([...model.names.slice(0, -1), name]);
    },
    reset(name) {
      navigator().popAllAndNavigate(keys[name]);
      change([name]);
    },
    count() {
      const top = model.names.at(-1);
      pages.count(top);
      model.counts[top] = (model.counts[top] ?? 0) + 1;
    },
    drag(progress) {
      if (!model.drag && model.names.length === 1) return;
      gesture.dragTo(progress);
      model.drag ??= 'live';
    },
    complete: () => endDrag('complete'),
    cancel: () => endDrag('cancel'),
    async escape(elapsedMs) {
      await endDrag('cancel');
      await screen.press('escape');
      await screen.advance(elapsedMs);
      await screen.press('x');
      back();
    },
    async shift(presses) {
      await endDrag('cancel');
      await screen.press(...Array(presses).fill('shift+right'), 'x');
      if (presses === 8) back();
    },
    wait: (durationMs) => screen.advance(durationMs),
    async resize(columns) {
      model.columns = columns;
      await screen.resize(columns, 8);
    },
    async restart(kill) {
      if (kill) await screen.advance(100);
      await screen.restart({ kill });
      model.kept = [];
      model.drag = undefined;
    },
    settle: checkSettled,
  };

  try {
    for (const [type, value] of actions) {
      await perform[type](value);
      await drawn();
    }
    await checkSettled();
  } finally {
    await screen.unmount();
  }
  expect(pages.models.filter(({ cleared }) => cleared !== 1)).toEqual([]);
  expect({ handlers: gesture.dispatcher.handlerCount, timers: screen.clock.pending, mounted: pages.mounted() }).toEqual(
    { handlers: 0, timers: 0, mounted: '' },
  );
}

describe('any sequence of moves, gestures, clock steps, resizes and restarts', () => {
  const numRuns = Number(process.env.TAPSTACK_PROPERTY_RUNS ?? 20);

  it.each([false, true])(
    'agrees with a plain array, and leaks no view model, handler, saved state or timer (Strict Mode: %s)',
    async (isStrict) => {
      const warn = vi.spyOn(console, 'error');
      const exitListeners = process.listenerCount('exit');
      const sequences = fc.array(anyAction, { minLength: 1, maxLength: 30, size: 'max' });
      await fc.assert(
        fc.asyncProperty(sequences, (actions) => run(actions, isStrict)),
        { seed: isStrict ? 2 : 1, numRuns },
      );
      expect(warn.mock.calls).toEqual([]);
      expect(process.listenerCount('exit')).toBe(exitListeners);
    },
    numRuns * 3000,
  );
});
