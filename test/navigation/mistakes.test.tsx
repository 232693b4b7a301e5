import { Text } from 'ink';
import { render } from 'ink-testing-library';
import { Component } from 'react';
import {
  BackStack,
  defineKey,
  dialogStrategy,
  EntrySlot,
  entryProvider,
  hierarchyOf,
  keySerializer,
  listDetailStrategy,
  NavDisplay,
  navigatorFor,
  useBackHandler,
  useBackStack,
  useNavEntry,
  useNavigator,
  useSaveable,
} from 'tapstack/navigation';
import * as v from 'valibot';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { A, B, C, createPages, Dialog, Page, show, showStack, twoPanes } from './harness.js';

const Home = defineKey('home');
const Any = defineKey('any', v.any());
const Loop = defineKey('loop', { parent: () => Loop() });
const { provider } = createPages();

function Calling({ hook }) {
  hook();
  return null;
}

describe('a mistake throws an error that names the likely cause', () => {
  it.each([
    ['a key type in place of a key', () => new BackStack([Home]), 'Home(), not Home'],
    ['a string in place of a key', () => new BackStack([A]).push('home'), 'Make keys with defineKey()'],
    ['a key in place of a list', () => new BackStack(Home()), 'Write [Home()], not Home()'],
    ['arguments for a key without a schema', () => Home({ id: 1 }), 'it has no schema'],
    ['a function among the arguments', () => Any({ onDone() {} }), 'holds function, which cannot be saved'],
    ['a date among the arguments', () => Any([new Date()]), 'holds Date'],
    ['NaN among the arguments', () => Any(Number.NaN), 'holds NaN'],
    [
      'arguments that hold themselves',
      () => {
        const args = {};
        args.self = args;
        Any(args);
      },
      'holds itself',
    ],
    ['an asynchronous schema', () => defineKey('late', v.objectAsync({}))({}), 'cannot be asynchronous'],
    ['two key types of one name', () => keySerializer(Home, defineKey('home')), 'Two key types are named "home"'],
    ['parents in a circle', () => hierarchyOf(Loop()), 'name each other as parent'],
    ['an element in place of content', () => entryProvider((entry) => entry(Home, <Text />)), 'Write () => <Screen />'],
    [
      'a result from a key that is not on top',
      () => navigatorFor(new BackStack([A, B])).popWithResult(Dialog, 1),
      'popped already',
    ],
    ['an awaited strategy', () => dialogStrategy.then(() => {}), 'not a promise'],
  ])('%s', (_mistake, make, cause) => {
    expect(make).toThrow(cause);
  });

  const ofScene = (change) => (
    <NavDisplay backStack={[A, B, C]} entryProvider={provider} sceneStrategies={twoPanes(change)} />
  );

  it.each([
    ['a display without a provider', <NavDisplay key="" backStack={[A]} />, 'needs a backStack and an entryProvider'],
    ['a display given one key', <NavDisplay key="" backStack={A} entryProvider={provider} />, 'a list of keys'],
    [
      'a key without an entry',
      <NavDisplay key="" backStack={[Home()]} entryProvider={provider} />,
      '"home" has no entry',
    ],
    [
      'a strategy factory that was not called',
      <NavDisplay key="" backStack={[A]} entryProvider={provider} sceneStrategies={listDetailStrategy} />,
      'Call a factory',
    ],
    ['an overlay over itself', ofScene((entries) => ({ overlaidEntries: entries })), 'lists itself'],
    [
      'a scene that draws an entry it does not list',
      ofScene((entries) => ({ render: () => <EntrySlot entry={entries[0]} /> })),
      "Add it to the scene's entries",
    ],
    ['a slot outside a scene', <EntrySlot key="" entry={provider(A)} />, 'belongs in the render() of a scene'],
    [
      'two displays with one id',
      ['1', '2'].map((key) => <NavDisplay key={key} backStack={[A]} entryProvider={provider} />),
      'Give each its own id',
    ],
    [
      'two saved stacks with one id',
      ['1', '2'].map((key) => <Calling key={key} hook={() => useBackStack([A], { serializer: provider })} />),
      'Two stacks are saved as "main"',
    ],
    ['useNavigator outside an entry', <Calling key="" hook={useNavigator} />, 'use navigatorFor(stack)'],
    ['useNavEntry outside an entry', <Calling key="" hook={useNavEntry} />, 'outside the content of an entry'],
  ])('%s', async (_mistake, tree, cause) => {
    await expect(show(tree)).rejects.toThrow(cause);
  });

  it('back on an array without onBack', async () => {
    const app = await showStack([A], { backStack: [A, B] });
    expect(app.gesture.complete).toThrow('Give it an onBack');
  });

  it('a saveable value that JSON would change', async () => {
    let setValue: (value: unknown) => void;
    await show(
      <Calling
        hook={() => {
          [, setValue] = useSaveable('picked', []);
        }}
      />,
    );
    expect(() => setValue(new Set())).toThrow('"picked" holds Set');
  });

  class Catching extends Component {
    state = {};
    static getDerivedStateFromError = (error) => ({ error });
    render() {
      return this.state.error ? <Text>{this.state.error.message}</Text> : this.props.children;
    }
  }

  it.each([
    [
      'a saved stack without a root',
      () => useBackStack([A], { serializer: keySerializer(Page) }),
      'Render <NavigationRoot>',
    ],
    ['a back handler without a root', () => useBackHandler(() => {}), 'outside <NavigationRoot>'],
  ])('%s', async (_mistake, hook, cause) => {
    const { lastFrame, unmount } = render(
      <Catching>
        <Calling hook={hook} />
      </Catching>,
    );
    onTestFinished(unmount);
    await vi.waitFor(() => expect(lastFrame()).toContain(cause));
  });
});
