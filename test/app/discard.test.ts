import { describe, expect, it } from 'vitest';
import { IDENT, quickApp } from './quick-app.js';

const QUESTION = 'Discard what you typed?';
const start = (open, options = {}) =>
  quickApp({ isSetUp: true, open: open.replace('*', `cards/${IDENT}`), ...options });

describe.each([
  '*/rename',
  '*/import',
  '*/change-pin',
  '*/sign-message',
  'tools/verify-message',
  'tools/url',
  'tools/recover',
])('%s', (route) => {
  it('asks on Back only once something is typed', async () => {
    const app = await start(route);
    const parent = route.startsWith('*') ? 'Cards › Card' : 'Tools';
    const isAtParent = () => app.trail() === parent && !/Discard|Rename the card/.test(app.words());
    await app.press('escape');
    expect(isAtParent()).toBe(true);
    await app.kill(route.replace('*', `cards/${IDENT}`));
    await app.press('7', 'escape');
    expect(app.words()).toContain(QUESTION);
    await app.press('escape');
    expect(app.words()).toMatch(/ [7•] /);
    await app.press('escape', 'enter');
    expect(isAtParent()).toBe(true);
  });
});

it('asks on a drag as on Esc', async () => {
  const app = await start('*/import', { reducedMotion: false });
  await app.press('7');
  // A text field keeps Shift and an arrow for itself, so this drag is the mouse's.
  await app.type('\x1b[<0;1;10M\x1b[<32;61;10M\x1b[<0;61;10m');
  expect(app.words()).toContain(QUESTION);
});

it('goes back through steps without asking, and asks on Up', async () => {
  const app = await start('*/export');
  await app.press('enter', '7', 'escape');
  expect(app.words()).toContain('Which program');
  await app.press('enter');
  expect(app.words()).toContain('.txt7');
  await app.press('shift+up');
  expect(app.words()).toContain(QUESTION);
  await app.press('enter');
  expect(app.trail()).toBe('Cards › Card');
});

it('asks before the palette replaces the screen, and then goes where it was going', async () => {
  const app = await start('*/import');
  await app.press('7');
  await app.command('receive');
  expect(app.words()).toContain(QUESTION);
  await app.press('enter');
  expect(app.trail()).toBe('Cards › Card › Receive');
});

it.each([
  ['*/import', '777', '1', 'receive'],
  ['tools/recover', '\t777', '3', 'unlock'],
])(
  'keeps the secret of %s during a look elsewhere, and asks before that loses it',
  async (route, typed, digit, command) => {
    const app = await start(route);
    await app.type(typed);
    await app.command('settings');
    expect(app.trail()).toBe('Settings');
    await app.press(digit);
    expect(app.words()).toContain('•••');
    await app.command('settings');
    await app.command(command);
    expect(app.words()).toContain(QUESTION);
  },
);

it('does not ask, after a restart, about a PIN that is gone', async () => {
  const app = await start('*/import');
  await app.press('7', 'escape');
  await app.kill();
  expect(app.words()).not.toContain(QUESTION);
  expect(app.trail()).toBe('Cards › Card › Read its keys');
});

it('empties a discarded PIN', async () => {
  const app = await start('*/change-pin', { reducedMotion: false });
  await app.press('7', 'escape');
  await app.screen.press('enter', 'p');
  await app.screen.settle();
  expect(app.trail()).toBe('Cards › Card › Change PIN');
  expect(app.words()).not.toContain('•');
});
