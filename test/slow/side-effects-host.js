// A program with listeners and colours of its own, which imports and uses one entry point of the built library.
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import chalk from 'chalk';

const [entry, folder] = process.argv.slice(2);
const say = (facts) => console.log(JSON.stringify(facts));
const levels = new Set([chalk.level]);
const noteLevel = () => void levels.add(chalk.level);
const listeners = () => process.eventNames().flatMap((name) => process.listeners(name).map((run) => ({ name, run })));
const namesOf = (these, others) =>
  these.filter(({ run }) => !others.some((other) => other.run === run)).map(({ name }) => String(name));

async function inkTree(Text) {
  const { createElement, useEffect } = await import('react');
  const ink = await import('ink');
  return createElement(() => {
    const { exit } = ink.useApp();
    useEffect(() => void (entry !== 'testing' && setImmediate(() => exit(noteLevel()))), [exit]);
    return createElement(Text ?? ink.Text, { color: Text ? 'error' : 'red' }, 'Red');
  });
}

async function fullScreen(Text) {
  const { confStorage, renderFullScreen } = await import('tapstack/navigation');
  const terminal = () => Object.assign(new PassThrough(), { isTTY: true, setRawMode() {} });
  confStorage({ folder }).save({});
  await renderFullScreen(await inkTree(Text), { stdin: terminal(), stdout: terminal() });
}

const uses = {
  card: (card) => card.getAddress(card.createContext({ demo: true, home: folder }), { pin: '123456' }).catch(noteLevel),
  navigation: () => fullScreen(),
  ui: (ui) => fullScreen(ui.Text),
  async testing({ renderScreen }) {
    const screen = await renderScreen(await inkTree());
    await screen.press('x');
    noteLevel();
    await screen.unmount();
  },
};

let calls = 0;
process.on('SIGHUP', () => calls++);
const before = listeners();
const library = await import(`tapstack/${entry}`);
const addedByImport = namesOf(listeners(), before);
await uses[entry](library);
noteLevel();

setInterval(() => {}, 1000);
// The second signal comes after any echo of the first.
for (const signal of ['SIGHUP', 'SIGWINCH'])
  await Promise.all([once(process, signal), process.kill(process.pid, signal)]);
say({ addedByImport, removed: namesOf(before, listeners()), calls, levels: [...levels] });

// It is loaded only now, so that a copy which the library had loaded and disarmed would be the one in use.
const { default: whenExit } = await import('when-exit');
whenExit(() => say({ cleanedUp: true }));
process.kill(process.pid, 'SIGTERM');
