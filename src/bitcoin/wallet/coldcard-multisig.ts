import { type MultisigType, taprootRefusal } from '../script-type.js';
import { badWallet } from './expression.js';
import { listedMultisig } from './wallet-descriptor.js';

const formats = new Map<string, MultisigType>([
  ['p2wsh', 'p2wsh'],
  ['p2sh-p2wsh', 'p2sh-p2wsh'],
  ['p2wsh-p2sh', 'p2sh-p2wsh'],
  ['p2sh', 'p2sh'],
  // Specter's name for it.
  ['bip45', 'p2sh'],
]);

/** The type of script that a file names in its `field`. */
export function multisigTypeNamed(name: string, field: string): MultisigType {
  const format = name.trim().toLowerCase().replace('_', '-');
  if (format === 'p2tr') throw taprootRefusal();
  const type = formats.get(format);
  if (!type) throw badWallet(`its "${field}" is not P2WSH, P2SH-P2WSH or P2SH`);
  return type;
}

/** Whether a text lists keys by their fingerprints, as a Coldcard's multisig file does. */
export function isColdcardMultisig(lines: readonly string[]): boolean {
  return lines.some((line) => /^[0-9a-f]{8}\s*:\s*[a-z]pub/i.test(line));
}

/** Turns the multisig text that Coldcard, Sparrow and Specter write into a descriptor. */
export function readColdcardMultisig(lines: readonly string[]): { descriptor: string; name: string | undefined } {
  const settings = new Map<string, string>();
  const keys: string[] = [];
  let derivation = '';
  for (const line of lines) {
    // Sparrow has put each key's own path in a comment.
    const [, label = '', text = ''] = /^(?:#\s*(?=derivation))?(\w+)\s*:(.*)$/i.exec(line) ?? [];
    const name = label.toLowerCase();
    const value = text.replace(/#(?!\d).*/, '').trim();
    if (name === 'derivation') derivation = value.replace(/\s|^m/gi, '').replace(/^(?=\d)/, '/');
    else if (/^[0-9a-f]{8}$/.test(name)) keys.push(`[${name}${derivation}]${value}`);
    else if (['name', 'policy', 'format', 'sorted'].includes(name)) {
      if ((settings.get(name) ?? value) !== value) throw badWallet(`it has two different "${name}" lines`);
      settings.set(name, value);
    }
  }

  const [, required, total] = /^(\d{1,2})\D+(\d{1,2})$/.exec(settings.get('policy') ?? '') ?? [];
  if (!required) throw badWallet('it has no line such as "Policy: 2 of 3"');
  if (Number(total) !== keys.length) throw badWallet(`its policy has ${total} keys, but it lists ${keys.length}`);
  // A Coldcard leaves the line out for P2SH, but other wallets would take the type from a SLIP-132 key.
  if (!settings.has('format') && keys.some((key) => /\][YZUV]pub/.test(key))) {
    throw badWallet(
      'its keys are for segwit, but it has no "Format" line',
      'Add "Format: P2WSH" or "Format: P2SH-P2WSH".',
    );
  }
  const type = multisigTypeNamed(settings.get('format') ?? 'p2sh', 'Format');
  // Jade adds this line to a wallet whose keys keep their order.
  const sorted = (settings.get('sorted') ?? 'true').toLowerCase();
  if (sorted !== 'true' && sorted !== 'false') throw badWallet('its "Sorted" is neither True nor False');
  return { descriptor: listedMultisig(type, Number(required), keys, sorted === 'true'), name: settings.get('name') };
}
