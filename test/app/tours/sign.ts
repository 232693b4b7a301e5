import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NEW_PIN } from '../../support/app-rig.js';

export async function tour({ start, at }) {
  const { screen, cwd, press, until, loaded } = await start({ isSetUp: true, label: 'Savings' });
  mkdirSync(join(cwd, 'wallets'));
  writeFileSync(join(cwd, 'rent.psbt'), '');
  await press('2');
  await at('sign');
  await screen.press('enter');
  await loaded('You spend');
  await at('review');
  await press('d');
  await at('review: details');
  await press('enter');
  await screen.type(NEW_PIN);
  await at('PIN');
  await screen.press('enter');
  await screen.waitFor('Signing input 2 of 3.');
  await at('PIN: signing');
  await until('Signed 3 of 3');
  await at('signed');
}

export const underInk = [{ stop: 'sign', start: { isSetUp: true }, key: '2', shows: 'In ~/bitcoin' }];
