// What a push and a pop cost, with saving, at depth 1,000 against depth 10, and what 10,000 navigations leave on the heap.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Box, Text } from 'ink';
import {
  type BackStack,
  confStorage,
  defineKey,
  entryProvider,
  memoryStorage,
  NavDisplay,
  useBackStack,
  useSaveable,
  useViewModel,
} from 'tapstack/navigation';
import { renderScreen } from 'tapstack/testing';
import * as v from 'valibot';

const MAX_RATIO = 2;
const MAX_GROWTH_MB = 2;
const ROUNDS = 9;
const Note = defineKey('note', v.object({ id: v.number() }));
const provider = entryProvider((entry) => entry(Note, ({ id }) => <Screen id={id} />));
let lastId = 0;

class Model {}

function Screen({ id }) {
  useViewModel(Model).setSeen = useSaveable('seen', false)[1];
  return (
    <Box flexDirection="column" borderStyle="round">
      {[...'abcdefghijklmnopqrst'].map((line) => (
        <Text key={line}>{`Note ${id % 10}, line ${line}`}</Text>
      ))}
    </Box>
  );
}

async function start(depth, storage, reducedMotion) {
  const keys = Array.from({ length: depth }, () => Note({ id: ++lastId }));
  let stack: BackStack;
  function App() {
    stack = useBackStack(keys, { serializer: provider });
    return <NavDisplay backStack={stack} entryProvider={provider} />;
  }
  const screen = await renderScreen(<App />, { storage, reducedMotion });
  const move = async (change) => {
    change();
    await screen.advance(250);
    screen.text();
  };
  /** Processor time for one push and one pop. */
  return async (times) => {
    const before = process.cpuUsage();
    for (let done = 0; done < times; done++) {
      await move(() => stack.push(Note({ id: ++lastId })));
      await move(() => stack.pop());
    }
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000 / times;
  };
}

const folder = mkdtempSync(join(tmpdir(), 'tapstack-cost-'));
for (const reducedMotion of [false, true]) {
  const [shallow, deep] = [
    await start(10, confStorage({ folder: join(folder, `${++lastId}`) }), reducedMotion),
    await start(1000, confStorage({ folder: join(folder, `${++lastId}`) }), reducedMotion),
  ];
  const pairs = [];
  for (let round = 0; round < ROUNDS; round++) pairs.push([await shallow(15), await deep(15)]);
  const [shallowMs, deepMs] = pairs.sort((a, b) => a[1] / a[0] - b[1] / b[0])[ROUNDS >> 1];
  console.log(
    `${reducedMotion ? 'Without' : 'With'} transitions: depth 10 ${shallowMs.toFixed(1)} ms, depth 1,000 ${deepMs.toFixed(1)} ms, ${(deepMs / shallowMs).toFixed(2)} times`,
  );
  if (deepMs / shallowMs > MAX_RATIO) process.exitCode = 1;
}
rmSync(folder, { recursive: true });

const navigate = await start(10, memoryStorage(), true);
const heapMbAfter = async (pairs) => {
  await navigate(pairs);
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
};
const growthMb = -(await heapMbAfter(500)) + (await heapMbAfter(5000));
console.log(`10,000 navigations: the heap grew by ${growthMb.toFixed(2)} MB`);
if (growthMb > MAX_GROWTH_MB) process.exitCode = 1;
