// A screen that fails in the way that the key names. The first argument is plain, render or full.
import { render, Text, useInput } from 'ink';
import { useEffect, useState } from 'react';
import { BackStack, defineKey, entryProvider, NavDisplay, renderFullScreen } from 'tapstack/navigation';

function fail(where: string): never {
  throw new Error(`It broke in ${where}`);
}

let report = (_news: string) => {};
if (process.argv.includes('--handles')) {
  let count = 0;
  process.on('uncaughtException', (error) => report(`${++count} caught: ${error.message}`));
  process.on('unhandledRejection', (error: Error) => report(`${++count} rejected: ${error.message}`));
}

function Screen() {
  const [news, setNews] = useState('starting');
  useInput((text) => {
    if (text === 'k') fail('a key handler');
    else if (text === 't') setTimeout(fail, 0, 'a timer');
    else if (text === 'p') void Promise.resolve('a promise').then(fail);
    else setNews(text);
  });
  useEffect(() => {
    report = setNews;
    if (news === 'starting') setNews('ready');
    if (news === 'e') fail('an effect');
  }, [news]);
  return <Text>{news === 'r' ? fail('a render') : news}</Text>;
}

const [Home, Top] = [defineKey('home'), defineKey('top')];
const screens = entryProvider((entry) => {
  entry(Home, () => <Text>Home</Text>);
  entry(Top, () => <Screen />);
});
const display = <NavDisplay backStack={new BackStack([Home(), Top()])} entryProvider={screens} />;
if (process.argv[2] === 'full') await renderFullScreen(display);
else {
  const app = render(process.argv[2] === 'plain' ? <Screen /> : display);
  if (process.argv.includes('--waits')) await app.waitUntilExit();
}
