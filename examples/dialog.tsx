// A dialog is an entry on the stack, and gives a typed result to the screen that opened it.
import { Text } from 'ink';
import TextInput from 'ink-text-input';
import { type ReactElement, useState } from 'react';
import {
  BackStack,
  defineKey,
  dialog,
  entryProvider,
  NavDisplay,
  renderFullScreen,
  useKeys,
  useNavigator,
  useResult,
} from 'tapstack/navigation';

const Home = defineKey('home');
const AskName = defineKey('ask-name').returning<string>();

function HomeScreen(): ReactElement {
  const { navigateTo } = useNavigator();
  const [name, setName] = useState('stranger');
  useResult(AskName, setName);
  useKeys([{ key: 'n', run: () => navigateTo(AskName()) }]);
  return <Text>Hello, {name}. Press n to give your name.</Text>;
}

function AskNameDialog(): ReactElement {
  const { popWithResult } = useNavigator();
  const [name, setName] = useState('');
  return (
    <Text>
      Your name: <TextInput value={name} onChange={setName} onSubmit={() => popWithResult(AskName, name)} />
    </Text>
  );
}

const screens = entryProvider((entry) => {
  entry(Home, () => <HomeScreen />);
  entry(AskName, () => <AskNameDialog />, { metadata: dialog({ width: 40 }) });
});

await renderFullScreen(<NavDisplay backStack={new BackStack([Home()])} entryProvider={screens} />);
