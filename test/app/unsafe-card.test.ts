import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { noteFacts } from '../../src/operations/state/record.js';
import { IDENT, NEW_PIN, PRINTED_PIN, quickApp } from './quick-app.js';

const ANY_KEY = /bc1q|xpub\w|[█▄]/;
const start = (facts, options = {}) =>
  quickApp({
    demo: false,
    isSetUp: true,
    rows: 30,
    prepare: ({ context }) => noteFacts(context, IDENT, facts),
    ...options,
  });

describe.each([
  [{ tampered: true }, 'was tampered with', 'Tampering ✗ Reported'],
  [{ chainCode: 'failed' }, 'did not use the chain code', 'Chain code ✗'],
])('a card with %j', (facts, cause, row) => {
  it('is refused with the cause and the fix on every screen that would show a key', async () => {
    const app = await start(facts);
    expect(app.words()).toContain('TAPSIGNER Unsafe');
    for (const job of ['', 'receive', 'export', 'xpub', 'import', 'add-account']) {
      await app.kill(`cards/${IDENT}/${job}`);
      expect(app.words(), job).toMatch(new RegExp(`${cause}.*withheld.*move any.*--allow-unsafe-card`));
      expect(app.words(), job).not.toMatch(/Enter Read|PIN For/);
      expect(app.words(), job).not.toMatch(ANY_KEY);
    }
    await app.kill(`cards/${IDENT}`);
    expect(app.words()).toContain(row);
    await app.command('its keys');
    expect(app.words()).toContain('No command matches');
  });
});

it('withholds a large QR code that was open before the card was found unsafe', async () => {
  const app = await start({}, { open: `cards/${IDENT}/receive` });
  await app.press('v');
  expect(app.words()).toMatch(ANY_KEY);
  noteFacts(app.context, IDENT, { tampered: true });
  await app.kill();
  expect(app.words()).toMatch(/tampered with.*move any/);
  expect(app.words()).not.toMatch(ANY_KEY);
});

it('still backs an unsafe card up, changes its PIN and signs with it', async () => {
  const app = await start({ tampered: true }, { demo: true, open: `cards/${IDENT}` });
  await app.press('b');
  await app.type(`${NEW_PIN}\r`);
  await app.until('The backup is saved.');
  expect(readdirSync(app.folder).filter((name) => name.endsWith('.aes'))).toHaveLength(1);
  await app.press('enter', 'p');
  await app.type(`${NEW_PIN}\r55555555\r55555555\r`);
  await app.until('The new PIN is active.');
  await app.press('enter', 'enter');
  expect(app.trail()).toBe('Sign');
  await app.press('enter');
  await app.loaded('Continue to sign');
  await app.type('\r55555555\r');
  await app.until('Signed 3 of 3');
});

it('gives the address, with a warning, when started with --allow-unsafe-card', async () => {
  const app = await start({ tampered: true }, { options: { allowUnsafeCard: true } });
  expect(app.words()).toContain('TAPSIGNER Unsafe');
  await app.press('enter', 'enter');
  expect(app.words()).toMatch(/tampered with. Keep no coins on it.*bc1q/);
});

it('marks a card that ignores the chain code during set-up, and does not offer to finish', async () => {
  const app = await quickApp({ demo: false, isKnown: true, open: `cards/${IDENT}/setup` });
  app.card.inject({ kind: 'ignored-chain-code' });
  await app.type(`\r${PRINTED_PIN}\r${NEW_PIN}\r${NEW_PIN}\r\r`);
  await app.until('Try again');
  await app.kill(`cards/${IDENT}`);
  expect(app.words()).toMatch(/Unsafe.*did not use the chain code/);
  expect(app.words()).not.toContain('Finish set-up');
});
