// The third line of a BSMS record (BIP-129), such as "/0/*,/1/*". It names the branches for receiving and for change.
import type { TapstackError } from '../../base/errors.js';
import { badWallet } from './expression.js';
import { parseWalletDescriptor, type WalletDescriptor } from './wallet-descriptor.js';
import { writeWalletKey } from './wallet-key.js';

/** The restrictions as the end of a descriptor's key, such as `/<0;1>/*`. */
export function readRestrictions(line: string): string {
  const paths = [...new Set(line.replace(/\s/g, '').split(',').filter(Boolean))];
  if (!paths.every((path) => /^(\/\d{1,10}){0,16}\/\*$/.test(path))) throw unusable('are not plain paths such as /0/*');
  const [receive = [], change = receive, ...more] = paths.map((path) => path.split('/'));
  const steps = receive.map((step, at) => (step === change[at] ? step : `<${step};${change[at]}>`));
  if (more.length > 0 || receive.length !== change.length || steps.filter((step) => step.includes(';')).length > 1) {
    throw unusable('are not one branch to receive and one beside it for change');
  }
  return steps.join('/');
}

/** A descriptor with the restrictions in the place of each `/**`. */
export function expandTemplate(text: string, restrictions: string): string {
  // The checksum is the template's, so it is checked before it is dropped.
  parseWalletDescriptor(text);
  return text.replace(/#.*/, '').replaceAll('/**', restrictions);
}

/** Refuses a wallet that names other branches itself. Miniscript may use a key again on others, so one key is enough. */
export function checkRestrictions({ keys }: WalletDescriptor, restrictions: string): void {
  if (keys.some((key) => writeWalletKey({ ...key, origin: undefined, encoded: '' }) === restrictions)) return;
  throw unusable('are not the branches of its descriptor');
}

function unusable(clause: string): TapstackError {
  return badWallet(`its path restrictions ${clause}`, "Export the wallet's descriptor from your coordinator instead.");
}
