import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as btc from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { reviewText } from '../../src/cli/review-text.js';
import { createContext, inspectPsbt } from '../../src/operations/index.js';
import { libraryOptions } from '../support/psbt-builder.js';
import { tempFolder } from '../support/temp-folder.js';

test.each([
  ['2-of-2', 'hex'],
  ['example-change', 'binary'],
  ['multisig-single-unsigned', 'base64'],
  ['p2sh_p2wpkh', 'binary'],
  ['payjoin', 'base64'],
  ['sim_conso', 'binary'],
  ['worked-unsigned', 'hex'],
])('inspect shows %s.psbt (%s) with the addresses and fee that @scure/btc-signer reads', (name, encoding) => {
  const file = readFileSync(join(process.env.TAPSTACK_VECTORS, 'psbt', `${name}.psbt`));
  const review = inspectPsbt(createContext({ home: tempFolder() }), file);
  const theirs = btc.Transaction.fromPSBT(
    encoding === 'binary' ? file : Buffer.from(String(file).trim(), encoding),
    libraryOptions,
  );
  const addresses = Array.from({ length: theirs.outputsLength }, (_, at) => theirs.getOutputAddress(at));
  expect(review).toMatchObject({
    encoding,
    feeSats: Number(theirs.fee),
    outputs: addresses.map((address) => ({ address })),
  });
  for (const address of addresses) expect(reviewText(review)).toContain(address);
});
