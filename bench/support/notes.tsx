import { Box, Text } from 'ink';
import type { ReactElement } from 'react';
import * as v from 'valibot';
import { ManualClock } from '../../src/base/manual-clock.js';
import {
  type BackStack,
  defineKey,
  entryProvider,
  NavDisplay,
  NavigationRoot,
  type NavigationStorage,
  ReducedMotionContext,
  useBackStack,
  useSaveable,
  useViewModel,
} from '../../src/navigation/index.js';
import { TimedScreen } from './timed-screen.js';

type NotesOptions = {
  readonly depth: number;
  readonly storage: NavigationStorage;
  readonly reducedMotion: boolean;
  /** What the note with an id is called on screen. */
  readonly nameOf: (id: number) => string;
};

/** Longer than the delay before saving. */
const PAUSE_MS = 300;
const Note = defineKey('note', v.object({ id: v.number() }));

class Model {
  setSeen: unknown;
}

/** A screen of 20 lines, with a view model and saveable state. */
function NoteScreen({ name }: { readonly name: string }): ReactElement {
  useViewModel(Model).setSeen = useSaveable('seen', false)[1];
  return (
    <Box flexDirection="column" borderStyle="round">
      {[...'abcdefghijklmnopqrst'].map((line) => (
        <Text key={line}>{`${name}, line ${line}`}</Text>
      ))}
    </Box>
  );
}

/** Starts a small app on the library alone. The function that it gives pushes a new note and pops it, saving each time. */
export async function startNotes({
  depth,
  storage,
  reducedMotion,
  nameOf,
}: NotesOptions): Promise<() => Promise<void>> {
  const provider = entryProvider((entry) => entry(Note, ({ id }) => <NoteScreen name={nameOf(id)} />));
  let lastId = 0;
  let saves = 0;
  let stack: BackStack;
  const keys = Array.from({ length: depth }, () => Note({ id: ++lastId }));
  const counted: NavigationStorage = {
    load: () => storage.load(),
    save(state): void {
      saves++;
      storage.save(state);
    },
  };
  function Notes(): ReactElement {
    stack = useBackStack(keys, { serializer: provider });
    return <NavDisplay backStack={stack} entryProvider={provider} />;
  }
  const tree = (
    <ReducedMotionContext value={reducedMotion}>
      <NavigationRoot storage={counted}>
        <Notes />
      </NavigationRoot>
    </ReducedMotionContext>
  );
  const screen = new TimedScreen(tree, { columns: 80, rows: 24 }, new ManualClock());
  await screen.measure();

  const move = async (change: () => void): Promise<void> => {
    const before = saves;
    const { bytes } = await screen.measure(change);
    if (reducedMotion && bytes === 0) throw new Error('A move drew nothing.');
    while (screen.isAnimating) await screen.tick();
    await screen.tick(PAUSE_MS);
    if (saves === before) throw new Error('A move was not saved.');
  };
  return async () => {
    await move(() => stack.push(Note({ id: ++lastId })));
    await move(() => stack.pop());
  };
}
