import { PRINTED_PIN } from '../../support/app-rig.js';
import { cosignerKey, withTwoCards } from '../new-wallet-rig.js';

export async function tour({ start, at }) {
  const { screen, press, until, loaded } = await start(withTwoCards());
  await at('two cards');
  await press('m', 'enter', 'down');
  await at('keys');
  await press('enter');
  await at('keys: read a card');
  await screen.type(`${PRINTED_PIN}\r`);
  await until('Key B');
  await press('down', 'enter');
  await at('keys: cosigner');
  await screen.paste(cosignerKey);
  await loaded('Key C');
  await at('keys: chosen');
  await press('n');
  await screen.type('Family');
  await at('policy');
  await press('enter');
  await loaded('First address');
  await at('check');
  await press('enter');
  await at('save');
  await press('enter');
  await loaded('is made');
  await at('save: made');
  await press('e');
  await at('export');
  await press('end', 'enter');
  await at('export: file');
  await press('enter');
  await at('export: saved');
}
