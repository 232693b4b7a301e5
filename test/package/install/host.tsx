// A program with its own React and Ink, which uses all four entry points of the installed package.
import assert from 'node:assert/strict';
import { Text as InkText } from 'ink';
import { type ReactNode, useState } from 'react';
import { createContext, readStatus } from 'tapstack/card';
import { BackStack, defineKey, entryProvider, NavDisplay, useKeys, useNavigator } from 'tapstack/navigation';
import { renderScreen } from 'tapstack/testing';
import { Text } from 'tapstack/ui';

const Home = defineKey('home');
const Card = defineKey('card');
const { ident } = await readStatus(createContext({ demo: true }));

function HomeScreen(): ReactNode {
  const [greeting] = useState('Hello');
  const { navigateTo } = useNavigator();
  useKeys([{ key: 'enter', run: () => navigateTo(Card()) }]);
  return <InkText color="green">{greeting}</InkText>;
}

const screens = entryProvider((entry) => {
  entry(Home, () => <HomeScreen />);
  entry(Card, () => <Text>{ident}</Text>);
});
const screen = await renderScreen(<NavDisplay backStack={new BackStack([Home()])} entryProvider={screens} />);
assert.equal(screen.find('Hello').color, 'green');
await screen.press('enter');
await screen.waitFor(ident);
await screen.unmount();

// @ts-expect-error The types are real ones, not `any`.
createContext({ card: 5 });

const [rootCertPubkey] = process.argv.slice(2);
const onReader = await readStatus(createContext({ rootCertPubkey, waitSeconds: 30 })).catch((error) => error);
console.log(onReader.ident ?? onReader.code);
