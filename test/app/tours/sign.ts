import { mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NEW_PIN } from '../../support/app-rig.js';
import { fieldPsbt } from '../../support/field-wallets.js';
import { base64, buildPsbt, signer, singleKey } from '../../support/psbt-builder.js';
import { familyPayment, pinOf, threeCards } from '../../support/two-of-three.js';
import { sittingOptions } from '../sitting-rig.js';
import { inFamily } from '../wallet-rig.js';

export async function tour({ start, at }) {
  const { screen, cwd, press, until, loaded } = await start({ isSetUp: true, label: 'Savings' });
  mkdirSync(join(cwd, 'wallets'));
  writeFileSync(join(cwd, 'rent.psbt'), '');
  utimesSync(join(cwd, 'rent.psbt'), 0, new Date('2026-01-02T03:00:00Z'));
  await press('2');
  await at('sign');
  await screen.type('/ren');
  await at('sign: filter');
  await press('escape');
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

  const family = await start({ ...inFamily, open: 'sign' });
  await family.screen.paste(fieldPsbt('dust-downgrade').toString());
  await family.loaded('You spend');
  await at('review: warnings');

  await family.press('escape');
  await family.screen.paste(
    readFileSync(new URL('../../fixtures/review/own-coin-called-theirs.psbt', import.meta.url), 'utf8'),
  );
  await family.loaded('50,061,000');
  await at('review: unknown input');
  await family.press('enter');
  await at('PIN: unknown input');

  const batch = await start({ isSetUp: true, open: 'sign' });
  const payees = [4, 90, 1, 25, 7, 12, 3, 50].map((share, index) => ({
    script: singleKey(signer('payee'), `m/${index}`).script,
    sats: share * 10_000,
  }));
  const coin = { ...singleKey(signer(batch.card.masterXprv), 'm/84h/1h/0h/0/0'), sats: 1_922_000 };
  await batch.screen.paste(base64(buildPsbt({ inputs: [coin], outputs: payees })));
  await batch.loaded('You spend');
  await at('review: batch');

  const cards = threeCards();
  const sitting = await start(sittingOptions(cards, 'sign'));
  writeFileSync(join(sitting.cwd, 'rent.psbt'), familyPayment(cards));
  await sitting.press('r', 'home', 'enter');
  await sitting.loaded('You spend');
  await at('sitting: review');
  await sitting.press('enter');
  await at('sitting');
  await sitting.press('down', 'enter');
  await at('sitting: PIN');
  cards[1].layDown();
  await sitting.screen.type(`${pinOf(cards[1])}\r`);
  await sitting.until('Which card signs next?');
  await at('sitting: next card');
  await sitting.press('x');
  await at('sitting: stopped');

  const proof = await start({ isSetUp: true, open: 'sign' });
  await proof.screen.paste(readFileSync(new URL('../../fixtures/proofs/bip322-request.psbt', import.meta.url), 'utf8'));
  await proof.loaded('proof of ownership');
  await at('review: proof');
  await proof.press('enter');
  await at('PIN: proof');
}

export const underInk = [{ stop: 'sign', start: { isSetUp: true }, key: '2', shows: 'In ~/bitcoin' }];
