import { NEW_PIN, PRINTED_PIN } from '../../support/app-rig.js';

export async function tour({ start, at }) {
  const { screen, press, until } = await start({ isKnown: true, open: 'cards/5ZWJ4/setup' });
  await at('key');
  await press('enter');
  await screen.type(`${PRINTED_PIN}\r${NEW_PIN}\r${NEW_PIN}`);
  await at('PINs');
  await press('enter');
  await at('backup');
  await screen.press('enter');
  await until('is set up');
  await at('done');
}
