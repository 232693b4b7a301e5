import { expect, it } from 'vitest';
import { lifelikeDelays } from '../../src/card/simulator/simulated-card.js';
import { readXpub } from '../../src/operations/index.js';
import { IDENT, NEW_PIN, otherCard, PRINTED_PIN, quickApp } from './quick-app.js';

const NEXT_PIN = '55443322';
const CHANGE = `${NEW_PIN}\r${NEXT_PIN}\r${NEXT_PIN}\r`;
const openJob = (job, options = {}) => quickApp({ isSetUp: true, open: `cards/${IDENT}/${job}`, ...options });

it('changes the PIN', async () => {
  const app = await openJob('change-pin');
  await app.screen.paste(`${NEW_PIN}\n`);
  await app.type(`\r${NEXT_PIN}\r${NEXT_PIN}\r`);
  await app.until('The new PIN is active.');
  await readXpub(app.context, { pin: { ident: IDENT, pin: NEXT_PIN } });
});

it('finishes a change whose reply was lost, after a restart', async () => {
  const app = await openJob('change-pin');
  app.card.inject({ kind: 'lost-reply', command: 'change' });
  await app.type(CHANGE);
  await app.until('Try again');
  app.card.layDown();
  await app.kill(`cards/${IDENT}`);
  expect(app.words()).toContain('either PIN may be active');
  await app.type(`\r${CHANGE}`);
  await app.until('The new PIN is active.');
  expect(app.words()).toContain('had reached the card. Finding that out took one wrong try.');
});

it('returns a wrong PIN to its field, and counts the lockout down', async () => {
  const app = await openJob('import', { card: { delays: { wait: 1000 } } });
  for (let tries = 0; tries < 3; tries++) {
    await app.type('000000\r');
    await app.until('Wrong PIN');
    expect(app.words()).toMatch(/PIN ✗ Wrong PIN.*15 seconds/);
  }
  await app.type(`${NEW_PIN}\r`);
  const counted = [];
  for (let second = 0; second < 15; second++) {
    counted.push(Number(/(\d+) s\b/.exec(app.words())?.[1]));
    await app.screen.advance(1000);
  }
  expect(counted).toEqual([15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
  await app.until('The keys are remembered.');
});

it.each([
  ['import', `${NEW_PIN}\r`],
  ['backup', `${NEW_PIN}\r`],
  ['xpub', `${NEW_PIN}\r`],
  ['sign-message', `Hello\r${NEW_PIN}\r`],
  ['change-pin', CHANGE],
  ['export', `\x1b[B\x1b[B\x1b[B\x1b[B\r${NEW_PIN}\r`],
])('%s sends no PIN to another card, and carries on with the right one', async (job, typed) => {
  const other = otherCard({ setUp: true, pin: NEW_PIN });
  const app = await openJob(job, { others: [other] });
  app.card.lift();
  other.layDown();
  await app.type(typed);
  await app.until(`This is ${other.ident}`);
  app.card.layDown();
  await app.until('Enter Done');
  expect(other.commands).toEqual(['select', 'certs', 'check']);
});

it('keeps PINs out of every frame, the inspector and the state folder', async () => {
  const printed = '71727374';
  const card = { pin: printed, delays: lifelikeDelays };
  const app = await quickApp({ demo: false, isKnown: false, columns: 140, rows: 40, card });
  let seen = '';
  const watch = async (typed, wanted) => {
    await app.type(typed);
    await app.screen.waitFor(() => {
      seen += app.screen.text();
      return app.screen.text().includes(wanted);
    });
    seen += await app.stored();
  };
  await watch('is', 'Set up');
  await watch(`\r\r${printed}\r${NEW_PIN}\r${NEW_PIN}`, '•');
  await watch('\x0b', 'Find a command');
  await app.press('escape');
  await watch('\r\r', 'Picking the key');
  await watch('', 'The card is set up');
  expect(seen).toMatch(/change ok/);
  for (const pin of [printed, NEW_PIN]) {
    for (const form of [pin, Buffer.from(pin).toString('hex'), btoa(pin)]) expect(seen).not.toContain(form);
  }
});

it('forgets a PIN with its screen, and spends no try on a restart', async () => {
  const app = await openJob('import');
  app.card.lift();
  await app.type(`${PRINTED_PIN}\r`);
  await app.kill();
  app.card.layDown();
  await app.screen.advance(500);
  expect(app.trail()).toBe('Cards › Card › Read its keys');
  expect(app.words()).not.toMatch(/•|Scanning/);
  expect(app.card.commands).toEqual([]);
});

it('sends nothing anew when the window shrinks and grows around a failed tap', async () => {
  const app = await openJob('import');
  app.card.inject({ kind: 'lost-reply', command: 'xpub' });
  await app.type('000000\r');
  await app.until('Try again');
  app.card.layDown();
  const sent = [...app.card.commands];
  for (const [columns, rows] of [
    [20, 8],
    [160, 40],
    [40, 16],
  ])
    await app.screen.resize(columns, rows);
  await app.press('i', 'i');
  expect(app.card.commands).toEqual(sent);
});

it('tells of a job that ended well just as it was cancelled, and leaves the screen alone', async () => {
  const app = await openJob('change-pin');
  const link = app.card.link.bind(app.card);
  let letGo = () => {};
  app.card.link = () => ({ ...link(), close: () => new Promise((resolve) => (letGo = resolve)) });
  await app.type(CHANGE);
  await app.press('escape', 'escape', 'enter', 'escape');
  letGo();
  await app.until('The new PIN is active.');
  expect(app.trail()).toBe('Cards');
});
