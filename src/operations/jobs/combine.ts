import { withWordedFixes } from '../../base/advice.js';
import { TapstackError } from '../../base/errors.js';
import { plainText } from '../../base/plain-text.js';
import { counted } from '../../bitcoin/amount.js';
import { type CombinedPsbt, combineCopies } from '../../bitcoin/combine/combine-copies.js';
import type { Context } from '../context.js';
import type { Warned } from '../job.js';
import { readPsbtFile } from '../signing/inspect.js';
import { knownWallets } from '../wallets/registered.js';
import type { QrContent } from './qr-codes.js';

type Source = Uint8Array | string;

/** How to combine. */
export type CombineOptions = {
  /** Makes a transaction that is complete final, and gives its `hex` and `txid`. */
  readonly finalize?: boolean;
  /** What errors call the copies, such as the names of their files. The default is `copy 1`, `copy 2` and so on. */
  readonly names?: readonly string[];
};

/** What {@link combinePsbts} gives. */
export type Combined = CombinedPsbt & Warned;

const MAX_COPIES = 100;
const MAX_BYTES_IN_ALL = 128 * 2 ** 20;

/**
 * Merges copies of a PSBT that were signed apart, each in any encoding. It needs no card, and adds no signature.
 * It fails with `bad-signature` if a signature is false, and with `refused` if the copies are not of one transaction.
 */
export function combinePsbts(context: Context, psbts: readonly Source[], options: CombineOptions = {}): Combined {
  refuseTooMuch(psbts.length, psbts);
  const [first, ...rest] = psbts.map((source, at) => ({
    source,
    name: plainText(options.names?.[at] ?? `copy ${at + 1}`),
  }));
  if (!first) throw new TapstackError('usage', 'There is no PSBT to combine.', 'Give at least one.');
  const wallets = knownWallets(context).map(({ descriptor }) => descriptor);
  const { findings, ...combined } = combineCopies([first, ...rest], wallets, options);
  const warnings = withWordedFixes(findings, context.wording).map(({ message, fix }) =>
    fix ? `${message} ${fix}` : message,
  );
  if (options.finalize && !combined.complete) warnings.push('The transaction is not complete, so it is not final yet.');
  return { ...combined, warnings };
}

/** Reads the copies one by one, and stops as soon as they are past a limit. */
export async function readCopies(
  paths: readonly string[],
  read: (path: string) => Promise<Source> = readPsbtFile,
): Promise<Source[]> {
  const psbts: Source[] = [];
  for (const path of paths) {
    refuseTooMuch(paths.length, psbts);
    psbts.push(await read(path));
  }
  return psbts;
}

function refuseTooMuch(count: number, psbts: readonly Source[]): void {
  if (count <= MAX_COPIES && psbts.reduce((sum, { length }) => sum + length, 0) <= MAX_BYTES_IN_ALL) return;
  const limit = count > MAX_COPIES ? `${MAX_COPIES} copies` : `${MAX_BYTES_IN_ALL / 2 ** 20} MB of copies`;
  const fix = 'Combine some of them, and then the result with the rest.';
  throw new TapstackError('bad-input', `That is more than ${limit}, which is the limit.`, fix);
}

/** What was verified, and what is still missing, in sentences. */
export function describeCombined({ inputs, complete, hex, signature }: Combined): string {
  const verified = inputs.reduce((sum, { signatures }) => sum + signatures, 0);
  const unchecked = inputs.filter((input) => input.unchecked).length;
  const checks = `Verified ${counted(verified, 'signature')}${unchecked > 0 ? `, but could not check ${counted(unchecked, 'input')}` : ''}.`;
  const subject = signature ? 'The proof' : 'The transaction';
  if (hex) return `${checks} ${subject} is final${unchecked > 0 ? ', but is not proven to be valid' : ''}.`;
  if (complete) return `${checks} ${subject} ${unchecked > 0 ? 'seems to have' : 'has'} all its signatures.`;

  const open = inputs.filter((input) => !input.complete);
  const [lacking, ...otherCounts] = new Set(open.map(({ required, signatures }) => (required ?? 0) - signatures));
  if (lacking === undefined || lacking < 1 || otherCounts.length > 0) return `${checks} ${subject} is not complete.`;
  return `${checks} ${subject} needs ${counted(lacking, 'more signature')}${open.length > 1 ? ` on each of ${counted(open.length, 'input')}` : ''}.`;
}

/** What a phone wallet wants: a final transaction to broadcast, and otherwise the PSBT. */
export function qrContentOfCombined({ hex, psbt, signature }: Combined): QrContent {
  return hex === undefined || signature ? { kind: 'psbt', text: psbt } : { kind: 'transaction', text: hex };
}
