import { qrCodesFor } from 'tapstack/card';
import { expect, it } from 'vitest';
import { atPicker, payment } from './sign-rig.js';

it('collects a PSBT from a barcode scanner, whose keys reach neither the app nor the review', async () => {
  const app = await atPicker();
  const content = { kind: 'psbt', text: payment(app.owner).toString('base64') };
  const [first, second, ...others] = qrCodesFor(content, { format: 'ur', maxModules: 49 }).frames;
  await app.press('ctrl+r');
  // As keys, with a "q" and digits among them.
  await app.press(...second.toLowerCase().slice(0, 20), 'q', 'enter');
  expect(app.words()).toMatch(/Waiting for the first part.*damaged/);
  await app.press(...second.slice(0, 5));
  await app.type(`${second.slice(5)}\r\n${others.join('\r\n')}\r\n`);
  expect(app.words()).toContain(`has ${others.length + 2} parts, and part 1 is missing`);
  await app.type('B$HP0200AA\r');
  expect(app.words()).toMatch(/part 1 is missing.*more than one QR code/);
  await app.type(`${first}\r`);
  await app.type(`${second}\r`);
  await app.press('enter');
  expect(app.words()).toContain('The whole PSBT is here.');
  await app.press('right');
  await app.loaded('You spend');
  expect(app.words()).toContain('100,000 sats');
});
