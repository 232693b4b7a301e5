import { fieldWallets } from '../../support/field-wallets.js';
import { inFamily } from '../wallet-rig.js';

export async function tour({ start, at }) {
  const { screen, press, loaded } = await start({ ...inFamily, label: 'Savings' });
  await press('down');
  await at('list');
  await press('w');
  await at('register');
  await screen.paste(fieldWallets.primary.descriptor);
  await loaded('Name');
  await at('register: confirm');
  await press('escape', 'escape', 'enter');
  await at('wallet');
  await press('f');
  await at('wallet: remove');
  await press('escape', 'enter');
  await at('receive');
  await press('v');
  await at('large QR code');
  await press('escape', 'ctrl+k');
  await screen.type('mine\r');
  await screen.settle();
  await screen.paste(fieldWallets.multisig.receive[1]);
  await at('whose address');
  await press('enter');
  await loaded('is yours');
  await at('whose address: found');
}
