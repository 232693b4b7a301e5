import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { NEW_PIN, quickApp } from './quick-app.js';

it("opens Sparrow's request, shows what it asks, and signs that", async () => {
  const app = await quickApp({ isSetUp: true, columns: 108, rows: 32, open: 'cards/5ZWJ4/sign-message' });
  copyFileSync(new URL('../fixtures/wallets/signmessage.txt', import.meta.url), join(app.cwd, 'signmessage.txt'));
  await app.press('ctrl+o', 'escape');
  expect(app.words()).toContain('Address number');
  await app.press('ctrl+o', 'enter');
  await app.loaded('To be signed');
  expect(app.words()).toMatch(/To be signed > This address is mine By the key m\/84h\/1h\/0h\/0\/5/);
  expect(app.words()).not.toContain('Address number');
  await app.type(`${NEW_PIN}\r`);
  await app.until('The message is signed.');
  expect(app.words()).toContain('Message This address is mine Address tb1qr7jht7jwsyxjv902vl85n9g5vgcc5909ntxsnf');
});
