import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { base64 } from '../../support/psbt-builder.js';
import { cosigners, paying, sharedCoin, signedBy, trimmed } from '../../support/signed-copies.js';

export async function tour({ start, at }) {
  const { screen, cwd, press, loaded } = await start({ demo: false, open: 'sign/combine' });
  const [alice, bob] = cosigners;
  const psbt = paying([sharedCoin()]);
  const paste = async (name, copy, wanted) => {
    if (name) writeFileSync(join(cwd, name), copy);
    await screen.paste(name ? `./${name}` : base64(copy));
    await loaded(wanted);
  };
  await at('combine');
  await paste('', trimmed(signedBy(psbt, bob)), 'Verified 0');
  await at('copies: unchecked');
  await press('enter');
  await paste('', signedBy(paying([sharedCoin()], { sats: 50_000 }), alice), 'The transactions in');
  await at('combine: refused');
  await paste('rent-signed.psbt', signedBy(psbt, alice), 'Verified 2');
  await at('copies');
  await press('enter');
  await at('save');
  await press('enter');
  await at('combined');
}
