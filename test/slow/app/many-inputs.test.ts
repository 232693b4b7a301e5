import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { NEW_PIN } from '../../app/quick-app.js';
import { atPicker, coin, spend } from '../../app/sign-rig.js';

it('scrolls to the last of 1,000 inputs, counts them as it signs, and writes nothing if cancelled', async () => {
  const app = await atPicker();
  await app.review(spend(Array(1000).fill(coin(app.owner, 0)), 99_900_000));
  await app.press('d', 'end');
  expect(app.words()).toContain('1000 Yours');
  app.card.inject({ kind: 'silence', command: 'sign', skip: 2 });
  await app.type(`\r${NEW_PIN}\r`);
  await app.until('input 3 of 1000');
  await app.press('escape');
  expect(existsSync(app.signedFile)).toBe(false);
});
