// Two screens, under Ink's own render(). Esc goes back, and holding Shift+→ drags back.
import { render, Text } from 'ink';
import type { ReactElement } from 'react';
import { BackStack, defineKey, entryProvider, NavDisplay, useKeys, useNavigator } from 'tapstack/navigation';
import * as v from 'valibot';

const Home = defineKey('home');
const Greeting = defineKey('greeting', v.object({ name: v.string() }));

function HomeScreen(): ReactElement {
  const { navigateTo } = useNavigator();
  useKeys([{ key: 'enter', run: () => navigateTo(Greeting({ name: 'Ada' })) }]);
  return <Text>Home. Press Enter.</Text>;
}

const screens = entryProvider((entry) => {
  entry(Home, () => <HomeScreen />);
  entry(Greeting, ({ name }) => <Text>Hello, {name}. Press Esc.</Text>);
});

render(<NavDisplay backStack={new BackStack([Home()])} entryProvider={screens} />);
