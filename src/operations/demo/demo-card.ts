import { secp256k1 } from '@noble/curves/secp256k1.js';
import { toHex } from '../../base/bytes.js';
import { identOf } from '../../card/card-status.js';
import { keyFor, simulatorPin } from '../../card/simulator/factory.js';

/** What would be printed on the back of the demo card. */
export const demoCard: { readonly pin: string; readonly backupKey: string } = {
  pin: simulatorPin,
  backupKey: backupKeyOf('demo'),
};

/** Stands in for a random chain code, so that the demo card has the same keys and addresses everywhere. */
export const demoChainCode: string = toHex(keyFor('chain code', 'demo'));

/** The seeds of the demo's TAPSIGNERs. The first is the demo card, which a job gets unless it names another. */
export const demoSeeds: readonly string[] = ['demo', 'demo 2', 'demo 3'];

/** What would be printed on one of the demo's TAPSIGNERs. */
export type DemoTapsigner = { readonly ident: string; readonly pin: string; readonly backupKey: string };

let tapsigners: readonly DemoTapsigner[] | undefined;

/** In the order of {@link demoSeeds}. An ident takes a curve multiplication, so none is made at start-up. */
export function demoTapsigners(): readonly DemoTapsigner[] {
  tapsigners ??= demoSeeds.map((seed) => ({
    ident: identOf(secp256k1.getPublicKey(keyFor('card', seed))),
    pin: simulatorPin,
    backupKey: backupKeyOf(seed),
  }));
  return tapsigners;
}

function backupKeyOf(seed: string): string {
  return toHex(keyFor('backup', seed).subarray(0, 16));
}
