import { Box, Text } from 'ink';
import { Fragment, useLayoutEffect, useState } from 'react';
import {
  BackStack,
  backEvent,
  bottomSheet,
  defineKey,
  detailPane,
  dialog,
  EntrySlot,
  easings,
  entryProvider,
  listPane,
  NavDisplay,
  NavigationEventInput,
  navigatorFor,
  sceneStrategy,
  tween,
  useNavigationEventDispatcher,
  useSaveable,
  useViewModel,
} from 'tapstack/navigation';
import { renderScreen } from 'tapstack/testing';
import * as v from 'valibot';
import { onTestFinished } from 'vitest';

export const Page = defineKey('page', v.string());
export const Dialog = defineKey('dialog', v.string());
export const Sheet = defineKey('sheet', v.string());
export const List = defineKey('list', v.string());
export const Detail = defineKey('detail', v.string());
export const [A, B, C, D] = ['A', 'B', 'C', 'D'].map((name) => Page(name));

export const namesOf = (keys) => keys.map((key) => key.args).join(' ');
export const namesOfEntries = (entries) => namesOf(entries.map((entry) => entry.key));

/** `renderScreen`, small, and unmounted when the test ends. */
export async function show(tree, options = {}) {
  const screen = await renderScreen(tree, { columns: 40, rows: 8, ...options });
  onTestFinished(() => screen.unmount());
  return screen;
}

/** Screens that show their name, a saveable count and a live count, as `A:0:0`, and that a test can reach into. */
export function createPages({ metadata = {}, inside = {} } = {}) {
  const mounted = new Map();
  const models = [];
  class Model {
    cleared = 0;
    constructor(scope, owner) {
      this.owner = owner;
      this.scope = scope;
      models.push(this);
    }
    onCleared() {
      this.cleared++;
    }
  }
  function Screen({ name }) {
    const [saved, setSaved] = useSaveable('count', 0);
    const [live, setLive] = useState(0);
    const model = useViewModel(Model, (scope) => new Model(scope, name));
    useLayoutEffect(() => {
      const count = () => {
        setSaved((value) => value + 1);
        setLive((value) => value + 1);
      };
      const handle = { name, model, count };
      mounted.set(handle, handle);
      return () => void mounted.delete(handle);
    }, [name, model, setSaved]);
    const Inside = inside[name] ?? Fragment;
    return (
      <Box flexDirection="column" flexGrow={1}>
        <Text>{`${name}:${saved}:${live}`}</Text>
        <Inside />
      </Box>
    );
  }
  const kinds = [
    [Page, {}],
    [Dialog, dialog()],
    [Sheet, bottomSheet()],
    [List, listPane()],
    [Detail, detailPane()],
  ];
  const provider = entryProvider((entry) => {
    for (const [type, common] of kinds) {
      entry(type, (name) => <Screen name={name} />, { metadata: (name) => ({ ...common, ...metadata[name] }) });
    }
  });
  const named = (name) => [...mounted.keys()].findLast((handle) => handle.name === name);
  return {
    provider,
    models,
    mounted: () =>
      [...mounted.keys()]
        .map(({ name }) => name)
        .sort()
        .join(' '),
    modelOf: (name) => named(name).model,
    count: (name) => named(name).count(),
  };
}

/** A source of back events that a test drives, and the component that plugs it in. */
export function createGesture() {
  const input = new NavigationEventInput();
  const gesture = {
    dispatcher: undefined,
    Source() {
      const dispatcher = useNavigationEventDispatcher();
      useLayoutEffect(() => {
        gesture.dispatcher = dispatcher;
        dispatcher.addInput(input);
        return () => dispatcher.removeInput(input);
      }, [dispatcher]);
      return null;
    },
    dragTo(progress, swipeEdge = 'left') {
      input.start('back', backEvent({ swipeEdge }));
      input.progress('back', backEvent({ progress, swipeEdge }));
    },
    complete: () => input.complete('back'),
    cancel: () => input.cancel('back'),
  };
  return gesture;
}

/** A display of test pages. Options other than these go to `NavDisplay`. */
export async function showStack(keys, { metadata, inside, screen: screenOptions, ...props } = {}) {
  const pages = createPages({ metadata, inside });
  const gesture = createGesture();
  const stack = new BackStack(keys);
  const snapshots = [];
  const tree = (changed) => (
    <>
      <gesture.Source />
      <NavDisplay
        backStack={stack}
        entryProvider={pages.provider}
        onSnapshot={(snapshot) => snapshots.push(snapshot)}
        {...props}
        {...changed}
      />
    </>
  );
  const screen = await show(tree(), screenOptions);
  return {
    ...pages,
    stack,
    screen,
    gesture,
    snapshots,
    navigator: navigatorFor(stack),
    update: (changed) => screen.rerender(tree(changed)),
    names: () => namesOf(stack.keys),
    lifecycles: () => Object.fromEntries(snapshots.at(-1).entries.map(({ key, lifecycle }) => [key.args, lifecycle])),
    /** Changes the stack, and lets no time pass. */
    async start(...next) {
      stack.replace(next);
      await screen.advance(0);
    },
    /** Changes the stack, and waits for the transition. */
    async go(...next) {
      stack.replace(next);
      await screen.settle();
    },
  };
}

/** A decorator that logs its pops, and draws `name(` and `)` around the content. */
export function loggingDecorator(name, log) {
  return {
    decorate: (content) => (
      <Box>
        <Text>{name}(</Text>
        <Box>{content}</Box>
        <Text>)</Text>
      </Box>
    ),
    onPop: (contentKey) => log.push(`${name} ${contentKey}`),
  };
}

/** Shows the top two entries side by side. */
export function twoPanes(overrides = () => ({})) {
  return sceneStrategy((entries) => {
    if (entries.length < 2) return undefined;
    const shown = entries.slice(-2);
    return {
      type: 'two-panes',
      key: shown.map((entry) => entry.contentKey).join(),
      entries: shown,
      previousEntries: entries.slice(0, -1),
      render: () => (
        <Box>
          {shown.map((entry) => (
            <EntrySlot key={entry.contentKey} entry={entry} width={20} flexGrow={0} />
          ))}
        </Box>
      ),
      ...overrides(entries),
    };
  });
}

export const FRAME_MS = 33;
/** Lasts ten frames, so that each frame is a tenth of the way. */
export const tenFrames = tween({ durationMs: 10 * FRAME_MS, easing: easings.linear });

/** A spec for each kind of transition, which logs its name when it is chosen. */
export function loggingSpecs(log, prefix = '') {
  const spec = (kind) => () => {
    if (log.at(-1) !== prefix + kind) log.push(prefix + kind);
    return { animation: tenFrames };
  };
  return { push: spec('push'), pop: spec('pop'), predictivePop: spec('predictivePop') };
}
