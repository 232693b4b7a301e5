import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export async function tour({ start, at }) {
  const { screen, folder, press, until } = await start({ isSetUp: true, label: 'Savings', open: 'cards/5ZWJ4/export' });
  // The name that a backup would get is taken.
  writeFileSync(join(folder, 'backup-5ZWJ4-2026-01-02T0304.aes'), '');
  await at('export: format');
  await press('enter');
  await at('export: file');
  await press('shift+up');
  for (const [key, stop] of Object.entries({ p: 'change PIN', g: 'sign a message', x: 'show an xpub', b: 'back up' })) {
    await press(key);
    await at(stop);
    await press('escape');
  }
  await press('ctrl+k');
  await screen.type('its keys\r000000');
  await screen.settle();
  await at('read its keys');
  await screen.press('enter');
  await until('Wrong PIN');
  await at('read its keys: wrong PIN');
  await press('1', 'escape');
  await at('read its keys: discard');
}
