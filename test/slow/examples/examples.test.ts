import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nodeInPty, type Pty, RESTORED_MODES } from '../../support/pty.js';

const ESCAPE = '\x1b';
const example = (...args: string[]) => nodeInPty(['scripts/example.js', ...args]);

/** Each step types some keys and waits for the whole screen to match. */
async function drive(pty: Pty, steps: [keys: string, shown: RegExp][]) {
  for (const [keys, shown] of steps) {
    pty.write(keys);
    await pty.waitFor(shown);
  }
  pty.write('\x03');
  expect((await pty.exited()).exitCode).toBe(0);
  expect(pty.modes).toEqual(RESTORED_MODES);
}

test('The basic example goes to a second screen and back', () =>
  drive(example('basic'), [
    ['', /^Home\. Press Enter\.$/],
    ['\r', /^Hello, Ada\. Press Esc\.$/],
    [ESCAPE, /^Home\. Press Enter\.$/],
  ]));

test('The dialog example gives its result to the screen beneath, and none when dismissed', () =>
  drive(example('dialog'), [
    ['', /Hello, stranger/],
    ['nAnn', /Hello, stranger[\s\S]*│ Your name: Ann/],
    ['\r', /^Hello, Ann\. .*name\.$/],
    ['nBob', /Your name: Bob/],
    [ESCAPE, /^Hello, Ann\. .*name\.$/],
  ]));

test('The tabs example keeps the stack and the state of each tab', () =>
  drive(example('tabs'), [
    ['', /Books, page 1/],
    ['+\r++', /^Books, page 2: 2 likes/m],
    ['\t', /\[Music\]\nMusic, page 1: 0 likes/],
    ['\t', /\[Books\] {2}Music\nBooks, page 2: 2 likes/],
    [ESCAPE, /^Books, page 1: 1 likes/m],
  ]));

test('The list-detail example shows two panes, and one in a narrow window', async () => {
  const pty = example('list-detail');
  await pty.waitFor(/› Mercury +│Choose/);
  pty.write('\x1b[B\r');
  await pty.waitFor(/Mercury +│Venus is planet number 2/);
  pty.resize(50, 10);
  await drive(pty, [
    ['', /^Venus is planet number 2\.$/],
    [ESCAPE, /^ {2}Mercury\n› Venus\n/],
  ]);
});

test('The leave-guard example asks before it loses a letter, and not when the letter is sent', () =>
  drive(example('leave-guard'), [
    ['', /^Home/],
    ['wHi', /leaves: Hi/],
    [ESCAPE, /leaves: Hi[\s\S]*Discard the letter/],
    ['y', /^Home\. Press w to write\.$/],
    ['wBye', /leaves: Bye/],
    ['\r', /^Home\. Press w to write\.$/],
  ]));

test('The supporting-pane example shares an order, and gives the keys to one pane at a time', () =>
  drive(example('supporting-pane'), [
    ['', /^› Shop/],
    ['++b+-', /^ {2}Shop.*│› Cups: 1/],
    ['\t-++', /^› Shop.*│ {2}Cups: 3/],
  ]));

test('The sign-in example asks once, and leaves the sign-in out of the way back', () =>
  drive(example('sign-in'), [
    ['', /^Home/],
    ['p', /^Press Enter to sign in/],
    ['\r', /^Your profile/],
    [ESCAPE, /^Home.*profile\.$/],
    ['p', /^Your profile/],
    ['op', /^Press Enter to sign in/],
  ]));

test('The modules example opens an entry of another feature', () =>
  drive(example('modules'), [
    ['', /^The shop/],
    ['t', /^The shop[\s\S]*In your basket: tea/],
    [ESCAPE, /^The shop.*tea\.$/],
  ]));

test('The deep-link example builds the stack beneath a route', () =>
  drive(example('deep-link', '--open', 'users/ada/posts/7'), [
    ['', /^Post 7 by ada/],
    [ESCAPE, /^The page of ada/],
    [ESCAPE, /^All users/],
  ]));

test('The deep-link example lists its routes when given another', async () => {
  const pty = example('deep-link', '--open', 'users/ada/posts/seven');
  expect((await pty.exited()).exitCode).toBe(2);
  expect(pty.text()).toContain('No such route. There are: users,');
});

test('The transition example moves its screen down under a drag, and back up when let go', () =>
  drive(example('transition'), [
    ['', /^Home/],
    ['\r', /^The curtain/],
    ['\x1b[1;2C\x1b[1;2C', /^Home.*\n+The curtain/],
    ['', /^The curtain/],
    [ESCAPE, /^Home\. Press Enter\.$/],
  ]));

test('An unknown example is answered with the names that there are', () => {
  const { status, stderr } = spawnSync(process.execPath, ['scripts/example.js', 'tab'], { encoding: 'utf8' });
  expect(status).toBe(2);
  expect(stderr).toContain(
    'basic, deep-link, dialog, leave-guard, list-detail, modules, sign-in, supporting-pane, tabs, transition',
  );
});

test('The examples reach the library only through its public entry points', () => {
  const files = readdirSync('examples', { recursive: true, encoding: 'utf8' }).filter((file) => /\.tsx?$/.test(file));
  expect(files.length).toBeGreaterThan(7);
  expect(files.filter((file) => /from '[^']*\b(src|dist)\//.test(readFileSync(`examples/${file}`, 'utf8')))).toEqual(
    [],
  );
});

test('The examples type-check', () => {
  const tsc = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'examples'], { encoding: 'utf8' });
  expect({ stdout: tsc.stdout, status: tsc.status }).toEqual({ stdout: '', status: 0 });
});
