// Enter opens a screen that shows the file `note` in the given folder. With --later, it reads that file in a promise.
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { render, Text } from 'ink';
import { useEffect, useState } from 'react';
import {
  confStorage,
  defineKey,
  entryProvider,
  NavDisplay,
  NavigationRoot,
  renderFullScreen,
  useBackStack,
  useKeys,
  useNavigator,
} from 'tapstack/navigation';

const folder = process.argv[2];
const [Home, Note] = [defineKey('home'), defineKey('note')];

function LateNote() {
  const [text, setText] = useState('');
  useEffect(() => void readFile(`${folder}/note`, 'utf8').then(setText), []);
  return <Text>{text}</Text>;
}

const screens = entryProvider((entry) => {
  entry(Home, () => {
    const { navigateTo } = useNavigator();
    useKeys([{ key: 'enter', run: () => navigateTo(Note()) }]);
    return <Text>Home</Text>;
  });
  entry(Note, () =>
    process.argv.includes('--later') ? <LateNote /> : <Text>{readFileSync(`${folder}/note`, 'utf8')}</Text>,
  );
});
const App = () => <NavDisplay backStack={useBackStack([Home()], { serializer: screens })} entryProvider={screens} />;
const tree = (
  <NavigationRoot storage={confStorage({ folder })}>
    <App />
  </NavigationRoot>
);
await (process.argv.includes('render') ? render(tree).waitUntilExit() : renderFullScreen(tree));
