import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { routes } from '../../../src/app/features.js';
import { IDENT, quickApp } from '../../app/quick-app.js';
import { middleOf, privateKeys, unnamedSecrets } from '../../support/private-keys.js';

const storedIn = (home) =>
  readdirSync(home, { recursive: true })
    .map((name) => join(home, name))
    .filter((path) => statSync(path).isFile())
    .map((path) => readFileSync(path, 'utf8'))
    .join('\n');

it('saves no private key that is pasted into the first fields of any screen', { timeout: 240_000 }, async () => {
  const app = await quickApp({ isSetUp: true });
  app.card.lift();
  const leaks = new Set();
  for (const { path } of routes) {
    await app.kill(path.replace(':ident', IDENT).replace(':wallet', privateKeys.WIF));
    for (const key of Object.values(privateKeys)) {
      await app.screen.paste(key);
      await app.screen.advance(200);
      if (storedIn(app.home).includes(middleOf(key))) leaks.add(path);
      await app.press('tab');
    }
  }
  expect([...leaks]).toEqual([]);
});

it.each(['tools/owns', 'tools/verify-message'])('%s saves an address, and no secret in its place', async (open) => {
  const app = await quickApp({ isSetUp: true });
  const isSaved = {};
  const texts = { ...unnamedSecrets, address: 'tb1qwlx35wgnrp76q6up7jtehvtdqyldf3xrqmzlcx' };
  for (const [form, text] of Object.entries(texts)) {
    await app.kill(open);
    await app.screen.paste(text);
    await app.screen.advance(200);
    expect(app.words()).toContain(middleOf(text));
    isSaved[form] = storedIn(app.home).includes(middleOf(text));
  }
  expect(isSaved).toEqual({ hex: false, 'a WIF in groups': false, 'seed words': false, address: true });
});

it.each(Object.keys(privateKeys))('names no file after a pasted %s', async (form) => {
  const app = await quickApp({ isSetUp: true });
  await app.kill(`cards/${IDENT}/backup`);
  await app.press('up');
  await app.screen.paste(privateKeys[form]);
  await app.press('enter');
  expect(app.words()).toContain('That looks like a private key');
});
