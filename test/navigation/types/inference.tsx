// Only type-checked, by `tsc -p test/navigation/types`.
import {
  BackStack,
  deepLink,
  defineKey,
  entryProvider,
  type KeyOf,
  keySerializer,
  metadataKey,
  NavDisplay,
  type NavKey,
  navigatorFor,
  ObservableViewModel,
  useBackStack,
  useNavigator,
  useResult,
  useSaveable,
  useSharedViewModel,
  useTabs,
  useViewModel,
  useViewModelState,
  type ViewModelScope,
} from 'tapstack/navigation';
import * as v from 'valibot';
import { expectTypeOf } from 'vitest';

const Home = defineKey('home');
const Note = defineKey('note', v.object({ id: v.number(), tab: v.optional(v.picklist(['text', 'tags']), 'text') }));
const Confirm = defineKey('confirm', v.string(), {
  parent: (question) => Note({ id: question.length }),
}).returning<boolean>();
type NoteArgs = { id: number; tab: 'text' | 'tags' };

expectTypeOf(Home().type).toEqualTypeOf<'home'>();
expectTypeOf(Note({ id: 1 }).args).toEqualTypeOf<NoteArgs>();
expectTypeOf<KeyOf<typeof Confirm>['args']>().toEqualTypeOf<string>();
// @ts-expect-error: the arguments are missing
Note();
// @ts-expect-error: the id is a number
Note({ id: '1' });
// @ts-expect-error: it takes no arguments
Home({ id: 1 });

const provider = entryProvider((entry) => {
  entry(Note, (args) => void expectTypeOf(args).toEqualTypeOf<NoteArgs>(), { contentKey: ({ id }) => id.toFixed() });
  entry(Confirm('Sure?'), (question) => void expectTypeOf(question).toEqualTypeOf<string>());
  // @ts-expect-error: the content wants other arguments than the key has
  entry(Note, ({ id }: { id: string }) => id);
});

deepLink('notes/:id/:tab', (parameters) => {
  expectTypeOf<keyof typeof parameters>().toEqualTypeOf<'id' | 'tab'>();
  return Home();
});

deepLink('notes/:id', Note);
deepLink('home', Home);
deepLink('https://example.com/:id/*/*rest?q=:text&mode=edit', (parameters) => {
  expectTypeOf(parameters).toEqualTypeOf<Readonly<{ id: string; rest: string; text?: string }>>();
  return Home();
});

const Draft = defineKey('draft').withArgs<{ id: number }>({ parent: ({ id }) => Note({ id }) });
expectTypeOf(Draft({ id: 1 }).args).toEqualTypeOf<{ id: number }>();
// @ts-expect-error: the id is a number
Draft({ id: '1' });
// @ts-expect-error: without a schema, nothing would turn the text of the link into a number
deepLink('drafts/:id', Draft);

const open = new BackStack([Home()]);
open.push(Note({ id: 1 }));
open.replace([Confirm('Sure?')]);
expectTypeOf(new BackStack([Note({ id: 1 })]).top?.args).toEqualTypeOf<NoteArgs | undefined>();
const mixed = new BackStack([Home(), Note({ id: 1 })]);
if (mixed.top?.type === 'note') expectTypeOf(mixed.top.args).toEqualTypeOf<NoteArgs>();
mixed.push(Confirm('Sure?'));
const named = new BackStack<KeyOf<typeof Home>>([Home()]);
// @ts-expect-error: a stack whose key type is named takes no other
named.push(Note({ id: 1 }));
[open, named] satisfies (typeof open)[] & (typeof named)[] & BackStack[] & BackStack<NavKey>[];
class Logged<Key extends NavKey> extends BackStack<Key> {
  override replace(keys: readonly Key[]): void {
    super.replace(keys);
  }
}
const pushTwice = <Key extends NavKey>(stack: BackStack<Key>, key: Key) => stack.push(key, key);
pushTwice(new Logged([Home()]), Home());
pushTwice(open, Home());

class Cart extends ObservableViewModel<{ count: number }> {
  constructor() {
    super({ count: 0 });
  }
}

const width = metadataKey<number>('width');
expectTypeOf(width.read({})).toEqualTypeOf<number | undefined>();
// @ts-expect-error: the value is a number
width('wide');

class Editor {
  constructor(readonly scope: ViewModelScope) {}
}
class Account {
  constructor(readonly name: string) {}
}

function Screen() {
  const navigator = useNavigator();
  navigator.popWithResult(Confirm, true);
  // @ts-expect-error: the result is a boolean
  navigator.popWithResult(Confirm, 'yes');
  // @ts-expect-error: it returns no result
  navigator.popWithResult(Home, true);
  // @ts-expect-error: a key type is not a key
  navigator.navigateTo(Home);
  useResult(Confirm, (result, from) => {
    expectTypeOf(result).toEqualTypeOf<boolean>();
    expectTypeOf(from.args).toEqualTypeOf<string>();
  });

  const [count, setCount] = useSaveable('count', 0);
  expectTypeOf(count).toEqualTypeOf<number>();
  // @ts-expect-error: the value is a number
  setCount('one');
  expectTypeOf(useSaveable('mode', 'light', v.picklist(['light', 'dark']))[0]).toEqualTypeOf<'light' | 'dark'>();

  expectTypeOf(useViewModel(Editor)).toEqualTypeOf<Editor>();
  expectTypeOf(useViewModel(Account, () => new Account('main'))).toEqualTypeOf<Account>();
  // @ts-expect-error: this class needs a factory
  useViewModel(Account);

  expectTypeOf(useViewModelState(useSharedViewModel(Note, Cart), ({ count }) => count)).toEqualTypeOf<number>();
  const tabs = useTabs({ home: Home(), notes: Note({ id: 1 }) }, provider);
  expectTypeOf(tabs.selected).toEqualTypeOf<'home' | 'notes'>();
  // @ts-expect-error: there is no such tab
  tabs.select('other');

  const closed = useBackStack([Home()], { serializer: keySerializer(Home, Note) });
  closed.push(Note({ id: 1 }));
  // @ts-expect-error: the key is outside the closed set
  closed.push(Confirm('Sure?'));
  if (closed.top?.type === 'note') expectTypeOf(closed.top.args).toEqualTypeOf<NoteArgs>();
  navigatorFor(closed).goBack();
  useBackStack([Home()], { serializer: provider }).push(Confirm('Sure?'));
  useBackStack([Home()]).push(Confirm('Sure?'));

  return (
    <>
      <NavDisplay backStack={closed} entryProvider={provider} />
      {/* @ts-expect-error: a stack needs a provider */}
      <NavDisplay backStack={closed} />
    </>
  );
}

expectTypeOf(Screen).toBeFunction();
