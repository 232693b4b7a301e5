// A key that moves through 10,000 rows under Ink's `render`, against the same with ten. Both show eight rows.
import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { render, Text } from 'ink';
import { type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import { NavigationRoot } from '../src/navigation/index.js';
import { List, type ListItem, ScrollView, type ScrollViewHandle } from '../src/ui/index.js';
import { ratioOf, report } from './support/report.js';
import { meanMs, mediansOf } from './support/samples.js';

const ROUNDS = 15;
const PAIRS_A_ROUND = 20;
const MAX_TURNS = 100_000;

type Rows = { readonly items: readonly ListItem[] };

function Listed({ items }: Rows): ReactElement {
  const [id, select] = useState<string>();
  return <List items={items} selectedId={id} onSelect={select} onOpen={() => {}} />;
}

/** A long one starts in its middle, where each step mounts one row and unmounts another. Rows count from there. */
function Scrolled({ items }: Rows): ReactElement {
  const view = useRef<ScrollViewHandle>(null);
  const first = Math.floor((items.length - 10) / 2);
  useLayoutEffect(() => view.current?.scrollTo(first), [first]);
  return (
    <ScrollView gap={0} ref={view}>
      {items.map(({ id }, at) => (
        <Text key={id}>{`row ${at - first}`}</Text>
      ))}
    </ScrollView>
  );
}

const apps: { unmount(): void }[] = [];

/** The keys bring row 8 into sight, and then row 0. A list scrolls only once its selection has reached the edge. */
const cases = [
  { name: 'List', View: Listed, down: '\x1b[6~', up: '\x1b[5~' },
  { name: 'ScrollView', View: Scrolled, down: '\x1b[B', up: '\x1b[A' },
];

async function trialOf({ View, down, up }: (typeof cases)[number], length: number): Promise<() => Promise<number>> {
  const items = Array.from({ length }, (_item, at) => ({ id: `${at}`, title: `row ${at}` }));
  const ignore = (): void => {};
  const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode: ignore, ref: ignore, unref: ignore });
  const stdout = Object.assign(new PassThrough(), { isTTY: true, columns: 80, rows: 9 });
  let written = '';
  stdout.on('data', (chunk) => {
    written += chunk;
  });
  const shown = async (text: string): Promise<void> => {
    for (let turns = 0; !written.includes(text); turns++) {
      if (turns > MAX_TURNS) throw new Error(`"${text}" was not drawn:\n${written}`);
      await nextTurn();
    }
    written = '';
  };
  const streams = { stdin, stdout } as unknown as { stdin: NodeJS.ReadStream; stdout: NodeJS.WriteStream };
  // In debug mode Ink draws each frame at once, so no wait is timed.
  const tree = (
    <NavigationRoot>
      <View items={items} />
    </NavigationRoot>
  );
  apps.push(render(tree, { ...streams, debug: true, patchConsole: false }));
  await shown('row 7');
  const downAndUp = async (): Promise<void> => {
    stdin.write(down);
    await shown('row 8');
    stdin.write(up);
    await shown('row 0');
  };
  return async () => (await meanMs(PAIRS_A_ROUND, downAndUp)) / 2;
}

for (const view of cases) {
  const [longMs, shortMs] = await mediansOf(ROUNDS, await trialOf(view, 10_000), await trialOf(view, 10));
  report({ work: `Scrolling a ${view.name} of 10,000 rows`, target: 2, ...ratioOf(longMs, shortMs, 'ten rows') });
}
for (const app of apps) app.unmount();
