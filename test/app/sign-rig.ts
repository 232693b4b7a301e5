import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Transaction } from '@scure/btc-signer';
import { buildPsbt, payee, signer, singleKey } from '../support/psbt-builder.js';
import { quickApp } from './quick-app.js';

export const ACCOUNT = 'm/84h/0h/0h';
export const coin = (owner, index, sats = 100_000) => ({ ...singleKey(owner, `${ACCOUNT}/0/${index}`), sats });
export const spend = (inputs, sats, ...more) => buildPsbt({ inputs, outputs: [{ ...payee, sats }, ...more] });
export const payment = (owner, count = 1) =>
  spend(
    Array.from({ length: count }, (_input, index) => coin(owner, index)),
    count * 100_000 - 2000,
  );

export async function atPicker(options = {}) {
  const app = await quickApp({ demo: false, isSetUp: true, open: 'sign', rows: 30, ...options });
  const file = join(app.cwd, 'rent.psbt');
  const signedFile = join(app.cwd, 'rent-signed.psbt');
  return {
    ...app,
    file,
    signedFile,
    owner: signer(app.card.masterXprv),
    async review(psbt, wanted = 'You spend') {
      writeFileSync(file, psbt);
      await app.press('r', 'home', 'enter');
      await app.loaded(wanted);
    },
    signatures: (path = signedFile) => {
      const transaction = Transaction.fromPSBT(readFileSync(path));
      return Array.from(
        { length: transaction.inputsLength },
        (_input, at) => transaction.getInput(at).partialSig?.length,
      );
    },
  };
}
