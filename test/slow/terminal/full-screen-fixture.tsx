import { Box, render, Text, useApp, useInput, useStdout } from 'ink';
import { useEffect, useState } from 'react';
import { NavigationRoot, renderFullScreen, useMouse, useTerminalColors, useWindowSize } from 'tapstack/navigation';

function Fixture() {
  const { exit } = useApp();
  const { write } = useStdout();
  const { columns, rows } = useWindowSize();
  const { background, palette } = useTerminalColors();
  const [typed, setTyped] = useState('');
  useMouse(typed.endsWith('m'));
  useInput((text, key) => {
    if (text === 'Q') exit();
    else if (text === 'X') process.exit(7);
    else if (text === 'U') setImmediate(() => JSON.parse('Uncaught'));
    else if (text === 'P') void Promise.reject(new Error('Nobody caught this promise'));
    else if (text === 'K') throw new Error('The key handler broke');
    else if (text === 'L') {
      console.log('a log line');
      console.error('an error line');
      write('a written line\n');
    }
    setTyped((before) => before + (key.escape ? '<esc>' : text));
  });
  useEffect(() => {
    if (process.argv.includes('--exit-at-once')) exit();
  }, [exit]);
  if (typed.endsWith('R')) throw new Error('The render broke');
  return (
    <Box borderStyle="single" flexDirection="column" flexGrow={1}>
      <Text color="#ff8000" bold>
        Fixture
      </Text>
      <Text>{`${columns}x${rows} pid ${process.pid}`}</Text>
      <Text>{`colors ${background} ${palette[4]}`}</Text>
      <Text>{`typed [${typed}]`}</Text>
    </Box>
  );
}

if (process.argv.includes('--hosted')) {
  console.log('earlier output\n'.repeat(30));
  render(
    <NavigationRoot fullHeight>
      <Fixture />
    </NavigationRoot>,
  );
} else {
  await renderFullScreen(<Fixture />);
  if (process.argv.includes('--twice')) await renderFullScreen(<Fixture />);
}
