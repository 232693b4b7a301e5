// How the cost of reading, reviewing and hashing a PSBT grows with ten times the inputs.
import { HDKey } from '@scure/bip32';
import { p2ms, p2pkh, p2wpkh, p2wsh, Transaction } from '@scure/btc-signer';
import { toHex } from '../src/base/bytes.js';
import { defaultAccountPath, formatPath, multisigAccountPath, type Path } from '../src/bitcoin/path.js';
import { reviewPsbt } from '../src/bitcoin/review/review-psbt.js';
import { signatureRequests } from '../src/bitcoin/review/signing-plan.js';
import { parseWalletDescriptor } from '../src/bitcoin/wallet/wallet-descriptor.js';
import { ratioOf, report } from './support/report.js';
import { meanMs, mediansOf } from './support/samples.js';

type Lock = (keys: Uint8Array[]) => { readonly script: Uint8Array; readonly witnessScript?: Uint8Array };

type Case = {
  readonly work: string;
  readonly inputs: number;
  /** The card holds the first key. A wallet with more is registered, and needs `required` of them. */
  readonly keys: number;
  readonly required?: number;
  readonly lock: Lock;
};

const ROUNDS = 7;
const COIN_SATS = 10_000n;

const keyOf = ({ publicKey }: HDKey): Uint8Array => publicKey as Uint8Array;
const singleKey = (pay: typeof p2wpkh | typeof p2pkh): Pick<Case, 'keys' | 'lock'> => ({
  keys: 1,
  lock: ([key]) => pay(key as Uint8Array),
});
const multisig = (required: number, keys: number): Pick<Case, 'keys' | 'required' | 'lock'> => ({
  keys,
  required,
  lock: (all) => p2wsh(p2ms(required, all.toSorted(Buffer.compare))),
});

function holderOf(seed: number, path: Path): { fingerprint: number; node: HDKey; receiving: HDKey } {
  const master = HDKey.fromMasterSeed(new Uint8Array(32).fill(seed));
  const node = path.reduce((parent, step) => parent.deriveChild(step), master);
  return { fingerprint: master.fingerprint, node, receiving: node.deriveChild(0) };
}

/** A trial works through all the case's inputs, `count` at a time, so that all trials last about as long. */
function trialOf({ inputs, keys, required, lock }: Case, count: number): () => Promise<number> {
  const path = required ? multisigAccountPath('main') : defaultAccountPath('main');
  const holders = Array.from({ length: keys }, (_key, at) => holderOf(at + 1, path));
  const spend = new Transaction();
  // Each input has keys and a previous transaction of its own.
  for (let index = 0; index < count; index++) {
    const origins = holders.map(({ fingerprint, receiving }): [Uint8Array, { fingerprint: number; path: number[] }] => [
      keyOf(receiving.deriveChild(index)),
      { fingerprint, path: [...path, 0, index] },
    ]);
    const { script, witnessScript } = lock(origins.map(([key]) => key));
    const previous = new Transaction();
    previous.addInput({ txid: new Uint8Array(32).fill(1), index });
    previous.addOutput({ script, amount: COIN_SATS });
    const hints = { bip32Derivation: origins, ...(witnessScript && { witnessScript }) };
    spend.addInput({ txid: previous.id, index: 0, nonWitnessUtxo: previous.unsignedTx, ...hints });
  }
  const { node, fingerprint: number } = holderOf(1, path);
  spend.addOutput({ script: p2wpkh(keyOf(node)).script, amount: BigInt(count) * (COIN_SATS - 100n) });
  const psbt = spend.toPSBT();

  const inHex = (value: number): string => value.toString(16).padStart(8, '0');
  const fingerprint = inHex(number);
  const account = { fingerprint, path, publicKey: toHex(keyOf(node)), chainCode: toHex(node.chainCode as Uint8Array) };
  const members = holders.map(
    (holder) => `[${inHex(holder.fingerprint)}${formatPath(path).slice(1)}]${holder.node.publicExtendedKey}/<0;1>/*`,
  );
  const wallets = required
    ? [{ name: 'shared', descriptor: parseWalletDescriptor(`wsh(sortedmulti(${required},${members}))`) }]
    : [];
  return () =>
    meanMs(inputs / count, () => {
      const review = reviewPsbt(psbt, 'main', [{ fingerprint, accounts: [account] }], wallets);
      if (signatureRequests(review).length !== count) throw new Error('A digest is missing.');
      if (required && review.wallet === null) throw new Error('The wallet was not recognised.');
    });
}

const cases: readonly Case[] = [
  { work: 'Review and digests for 1,000 inputs', inputs: 1000, ...singleKey(p2wpkh) },
  { work: '  legacy inputs', inputs: 1000, ...singleKey(p2pkh) },
  { work: '  inputs of a registered 2-of-3', inputs: 1000, ...multisig(2, 3) },
  { work: '  100 inputs of a registered 11-of-15', inputs: 100, ...multisig(11, 15) },
];

for (const measured of cases) {
  const { work, inputs } = measured;
  const [largeMs, smallMs] = await mediansOf(ROUNDS, trialOf(measured, inputs), trialOf(measured, inputs / 10));
  report({ work, target: 11, ...ratioOf(largeMs, smallMs, `${inputs / 10} inputs`) });
}
