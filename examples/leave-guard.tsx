// A form that asks before it loses what was typed, whichever way the user leaves it.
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
  useLeaveGuard,
  useLeaveRequest,
  useNavigator,
} from 'tapstack/navigation';

const Home = defineKey('home');
const Letter = defineKey('letter');
const Discard = defineKey('discard');

function HomeScreen(): ReactElement {
  const { navigateTo } = useNavigator();
  useKeys([{ key: 'w', run: () => navigateTo(Letter()) }]);
  return <Text>Home. Press w to write.</Text>;
}

function LetterScreen(): ReactElement {
  const { navigateTo, goBack } = useNavigator();
  const [text, setText] = useState('');
  const withoutAsking = useLeaveGuard(text !== '', () => navigateTo(Discard()));
  useKeys([{ key: 'enter', run: () => withoutAsking(goBack) }], { takesText: true });
  return (
    <Text>
      Enter sends, Esc leaves: <TextInput value={text} onChange={setText} />
    </Text>
  );
}

function DiscardDialog(): ReactElement {
  const request = useLeaveRequest();
  useKeys([{ key: 'y', run: () => request?.proceed() }]);
  return <Text>Discard the letter? Press y, or Esc to keep it.</Text>;
}

const screens = entryProvider((entry) => {
  entry(Home, () => <HomeScreen />);
  entry(Letter, () => <LetterScreen />);
  entry(Discard, () => <DiscardDialog />, { metadata: dialog() });
});

await renderFullScreen(<NavDisplay backStack={new BackStack([Home()])} entryProvider={screens} />);
