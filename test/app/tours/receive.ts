import { NEW_PIN } from '../../support/app-rig.js';

export async function tour({ start, at }) {
  const { screen, press, until } = await start({ isSetUp: true, label: 'Savings' });
  // A scan gives the inspector some card commands to show.
  await screen.press('s');
  await until(/Cards . Card/);
  await press('enter');
  await at('receive');
  await press('v');
  await at('large QR code');
  await press('escape', 'a');
  await at('add account');
  await screen.type(`\r${NEW_PIN}\r`);
  await until('The account is added.');
  await press('enter');
  await at('receive: two accounts');
  await press('i');
  await screen.press('shift+right', 'shift+right', 'shift+right');
  await at('receive: inspector');
}
