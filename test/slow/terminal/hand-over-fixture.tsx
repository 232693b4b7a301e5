import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline/promises';
import { Box, render, Static, Text, useApp, useInput, useStdin } from 'ink';
import { useState } from 'react';
import {
  BackStack,
  defineKey,
  entryProvider,
  NavDisplay,
  renderFullScreen,
  useHandOver,
  useKeys,
} from 'tapstack/navigation';

// It is slow to read, so that the app would get the answer first if it were still reading.
const script = 'printf "name? "; sleep 0.3; read name; echo "hello $name"';
const prompt = ['sh', ['-c', script], { stdio: 'inherit' }] as const;
const [Home, Other] = [defineKey('home'), defineKey('other')];
const stack = new BackStack([Home()]);

async function ask() {
  const lines = createInterface({ input: process.stdin, output: process.stdout });
  process.stdout.write(`hello ${await lines.question('name? ')}\n`);
  lines.close();
}

function Screen() {
  const { setRawMode } = useStdin();
  const { suspendTerminal } = useApp();
  const handOver = useHandOver();
  const [typed, setTyped] = useState('');
  useKeys([{ key: 'n', run: () => stack.push(Other()) }]);
  useInput((input, key) => {
    if (input === 's') {
      setRawMode(false);
      spawnSync(...prompt);
      setRawMode(true);
    } else if (input === 'a') {
      setRawMode(false);
      spawn(...prompt).on('exit', () => setRawMode(true));
    } else if (input === 'S') void handOver(() => spawnSync(...prompt));
    else if (input === 'A') void handOver(() => once(spawn(...prompt), 'exit'));
    else if (input === 'R') void handOver(ask);
    else if (input === 'I') void suspendTerminal(() => once(spawn(...prompt), 'exit'));
    setTyped(typed + (key.ctrl ? '^' : '') + input);
  });
  return (
    <>
      {process.argv.includes('--static') && (
        <Static items={['one']}>{(item) => <Text key={item}>said {item}</Text>}</Static>
      )}
      <Text>{`Title\ntyped [${typed}]`}</Text>
    </>
  );
}

const screens = entryProvider((entry) => {
  entry(Home, () => <Screen />);
  entry(Other, () => <Text>Other</Text>);
});

function App() {
  const [heard, setHeard] = useState('');
  useInput((input, key) => setHeard(heard + (key.escape ? '<esc>' : input)));
  return (
    <>
      <NavDisplay backStack={stack} entryProvider={screens} />
      {process.argv.includes('--above') && <Text>{`above [${heard}]`}</Text>}
    </>
  );
}

const options = { exitOnCtrlC: !process.argv.includes('--keep-ctrl-c') };
if (process.argv.includes('render'))
  render(
    <Box flexDirection="column">
      <App />
    </Box>,
    options,
  );
else await renderFullScreen(<App />, options);
