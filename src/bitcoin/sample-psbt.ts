import { concat, fromHex, sha256, view } from '../base/bytes.js';
import { type Account, createDeriver, derivePublicKey } from './account.js';
import { uint32 } from './byte-writer.js';
import { hash160 } from './hashes.js';
import { addressSubpath } from './path.js';
import { type Field, field, GLOBAL, INPUT, OUTPUT } from './psbt/fields.js';
import { writePsbt } from './psbt/write-psbt.js';
import { singleKeyScript, witnessProgramScript, wrapScript } from './script.js';
import { singleKeyTypeOf } from './script-type.js';
import { type Transaction, type TxInput, transactionHash, writeOutput, writeTransaction } from './transaction.js';
import { branchCount, type WalletDescriptor } from './wallet/wallet-descriptor.js';
import { stepsOf } from './wallet/wallet-key.js';
import { walletScriptAt } from './wallet/wallet-script.js';

const coinSats = [600_000n, 250_000n, 150_000n];
const PAYMENT_SATS = 900_000n;
const CHANGE_SATS = 98_600n;

/** An address's script, and what a PSBT says of it as an input or as an output. */
type SampleAddress = (index: number, change: boolean) => { script: Uint8Array; hints: Field[] };

/** A PSBT in base64 that spends three made-up coins of an account: one payment, and change. No network would take it. */
export function samplePsbtFor(account: Account): string {
  const type = singleKeyTypeOf(account.path);
  return samplePayment(type !== 'p2pkh', (index, change) => {
    const types = change ? OUTPUT : INPUT;
    const subpath = addressSubpath(index, change);
    const key = derivePublicKey(account, subpath);
    const origin = concat([fromHex(account.fingerprint), ...[...account.path, ...subpath].map(uint32)]);
    const redeem = type === 'p2sh-p2wpkh' ? [field(types.redeemScript, singleKeyScript('p2wpkh', key))] : [];
    return { script: singleKeyScript(type, key), hints: [...redeem, field(types.keyOrigin, origin, key)] };
  });
}

/** The same for a wallet's descriptor. */
export function sampleWalletPsbtFor(descriptor: WalletDescriptor): string {
  const { type } = descriptor;
  const derive = createDeriver();
  return samplePayment(type !== 'p2pkh' && type !== 'p2sh', (index, change) => {
    const types = change ? OUTPUT : INPUT;
    const branch = change ? branchCount(descriptor) - 1 : 0;
    const { script, spend, keys } = walletScriptAt(descriptor, branch, index, derive);
    const redeemScripts: Partial<Record<typeof type, Uint8Array>> = {
      'p2sh-p2wpkh': singleKeyScript('p2wpkh', keys[0] as Uint8Array),
      'p2sh-p2wsh': wrapScript('p2wsh', spend.scriptCode),
      p2sh: spend.scriptCode,
    };
    const redeem = redeemScripts[type];
    const origins = descriptor.keys.flatMap((key, at) => {
      if (!key.origin) return [];
      const path = [...key.origin.path, ...stepsOf(key, branch), ...(key.ranged ? [index] : [])];
      return [field(types.keyOrigin, concat([fromHex(key.origin.fingerprint), ...path.map(uint32)]), keys[at])];
    });
    const scripts = [
      ...(redeem ? [field(types.redeemScript, redeem)] : []),
      ...(type.endsWith('p2wsh') ? [field(types.witnessScript, spend.scriptCode)] : []),
    ];
    return { script, hints: [...scripts, ...origins] };
  });
}

function samplePayment(isSegwit: boolean, address: SampleAddress): string {
  const coins = coinSats.map((sats, index) => {
    const { script, hints } = address(index, false);
    const previousTx = transaction([spending(sha256(Buffer.from(`tapstack sample ${index}`)))], [{ sats, script }]);
    const utxo = isSegwit ? [field(INPUT.witnessUtxo, writeOutput({ sats, script }))] : [];
    return { previousTx, fields: [field(INPUT.previousTx, writeTransaction(previousTx)), ...utxo, ...hints] };
  });
  const change = address(0, true);
  const tx = transaction(
    coins.map(({ previousTx }) => spending(transactionHash(previousTx))),
    [
      { sats: PAYMENT_SATS, script: payeeScript() },
      { sats: CHANGE_SATS, script: change.script },
    ],
  );
  const global = [field(GLOBAL.unsignedTx, writeTransaction(tx))];
  const bytes = writePsbt({ global, inputs: coins.map(({ fields }) => fields), outputs: [[], change.hints] });
  return view(bytes).toString('base64');
}

/** A PSBT in base64 that sweeps one made-up coin from a lone key's address, as a watch-only wallet would write it. */
export function sampleSweepFor(publicKey: Uint8Array): string {
  const coin = { sats: 250_000n, script: singleKeyScript('p2wpkh', publicKey) };
  const previousTx = transaction([spending(sha256(Buffer.from('tapstack sample sweep')))], [coin]);
  const tx = transaction([spending(transactionHash(previousTx))], [{ sats: 249_500n, script: payeeScript() }]);
  const input = [
    field(INPUT.previousTx, writeTransaction(previousTx)),
    field(INPUT.witnessUtxo, writeOutput(coin)),
    field(INPUT.keyOrigin, hash160(publicKey).subarray(0, 4), publicKey),
  ];
  const global = [field(GLOBAL.unsignedTx, writeTransaction(tx))];
  return view(writePsbt({ global, inputs: [input], outputs: [[]] })).toString('base64');
}

function payeeScript(): Uint8Array {
  return witnessProgramScript(0, hash160(Buffer.from('tapstack sample payee')));
}

function spending(previousHash: Uint8Array): TxInput {
  return { previousHash, vout: 0, scriptSig: new Uint8Array(), sequence: 0xffff_fffd, witness: [] };
}

function transaction(inputs: Transaction['inputs'], outputs: Transaction['outputs']): Transaction {
  return { version: 2, inputs, outputs, locktime: 0 };
}
