import { Box, render, Text, useApp, useInput } from 'ink';
import { useState } from 'react';
import {
  BackStack,
  defineKey,
  entryProvider,
  NavDisplay,
  renderFullScreen,
  useKeys,
  useMouse,
  useWindowSize,
} from 'tapstack/navigation';

const [Home, Page] = [defineKey('home'), defineKey('page')];

/** Lists all that it hears, inside a border that is as large as its room. */
function Listener({ title }) {
  const { exit } = useApp();
  const { columns, rows } = useWindowSize();
  const [heard, setHeard] = useState([]);
  const hear = (what) => setHeard((before) => [...before, what]);
  useMouse(true);
  useKeys(
    [...['enter', 'shift+enter'].map((key) => ({ key, run: () => hear(key) })), { key: 'q', run: () => exit() }],
    {
      onPaste: (text) => hear(`paste ${JSON.stringify(text)}`),
    },
  );
  useInput((text, key) => hear(key.escape ? 'escape' : text));
  return (
    <Box borderStyle="single" flexDirection="column" flexGrow={1}>
      <Text>{`${title} ${columns}x${rows}`}</Text>
      <Text>{`heard [${heard.join(', ')}]`}</Text>
    </Box>
  );
}

const screens = entryProvider((entry) => {
  entry(Home, () => <Listener title="Home" />);
  entry(Page, () => <Listener title="Page" />);
});
const app = <NavDisplay backStack={new BackStack([Home(), Page()])} entryProvider={screens} />;

if (process.argv.includes('render')) render(app);
else await renderFullScreen(app);
