// The one place that calls the miniscript library. It sees keys only by their names: @0, @1…
import { createRequire } from 'node:module';
import type * as Library from '@bitcoinerlab/miniscript';
import { concat, fromHex } from '../../base/bytes.js';
import { RecentCache } from '../../base/recent-cache.js';
import { hash160 } from '../hashes.js';
import { meetsTimelock } from '../locktime.js';
import { OP, push } from '../script.js';
import { badWallet, overLimit } from './expression.js';
import { type HashName, keysIn } from './policy.js';
import type { Plan, Satisfier } from './spending-path.js';

type Solution = ReturnType<typeof Library.satisfier>['nonMalleableSats'][number];

// Nodes relay no larger script, and accept none with more operations.
const MAX_SCRIPT_BYTES = 3600;
const MAX_OPERATIONS = 201;
// Enough for the largest thresh() that is read.
const MAX_PARTIAL_SOLUTIONS = 1_000_000;

const compiled = new RecentCache<readonly string[]>(100);
const solved = new RecentCache<readonly Solution[]>(100);

// A review is synchronous, so the library is required at its first use and not imported.
const library = (): typeof Library => createRequire(import.meta.url)('@bitcoinerlab/miniscript');

/** Throws unless the script is well formed and safe to spend from. It may still need no signature. */
export function checkMiniscript(template: string, keyCount: number): void {
  const { valid, nonMalleable, timelockMix, issane } = library().analyzeMiniscript(withSignature(template));
  const remake = 'Make the wallet again with a coordinator that checks miniscript.';
  if (valid && timelockMix) throw badWallet('one spending path mixes blocks and time, so it can never be used', remake);
  if (valid && !nonMalleable) throw badWallet('its miniscript is malleable: others could alter a signed spend', remake);
  if (!issane) throw badWallet('the parts of its miniscript do not fit together');

  const script = miniscriptScript(template, Array(keyCount).fill(new Uint8Array(33)));
  if (script.length > MAX_SCRIPT_BYTES) throw overLimit('its script is longer than 3,600 bytes');
  // A multi() that runs counts once more for each of its keys.
  const multis = Array.from(template.matchAll(/multi\([^)]*/g), ([call]) => call.split(',').length - 1);
  if (wordsOf(template).filter((word) => word.startsWith('OP_')).length + Math.max(0, ...multis) > MAX_OPERATIONS) {
    throw overLimit(`its script has more than ${MAX_OPERATIONS} operations`);
  }
}

/** The witness script of one address. */
export function miniscriptScript(template: string, keys: readonly Uint8Array[]): Uint8Array {
  return concat(
    wordsOf(template).map((word) => {
      if (word.startsWith('OP_')) return Uint8Array.of(OP[word.slice(3) as keyof typeof OP]);
      if (!word.startsWith('<')) return Uint8Array.of(word === '0' ? OP[0] : OP[1] + Number(word) - 1);
      const key = keys[keyIn(word)];
      return push(key ? (word.startsWith('<HASH160(') ? hash160(key) : key) : fromHex(word.slice(1, -1)));
    }),
  );
}

/** The witness, without its script, that carries out a plan which lacks nothing. */
export function miniscriptWitness(
  template: string,
  { uses }: Plan,
  { keys, signatures, secretOf, timing }: Satisfier,
): Uint8Array[] | undefined {
  // Told of more than the plan uses, the library would try every combination.
  const knowns = [
    '<sig(extra)>',
    ...keysIn(uses).map((key) => `<sig(@${key})>`),
    ...uses.flatMap((part) => (part.kind === 'secret' ? [`<${part.hash}_preimage(${part.digest})>`] : [])),
  ];
  const options = { knowns, maxSolutions: MAX_PARTIAL_SOLUTIONS };
  const solutions = solved.get(`${template} ${knowns.join()}`, () => {
    try {
      return library().satisfier(withSignature(template), options).nonMalleableSats;
    } catch {
      // It gave up. The PSBT keeps its signatures, for the coordinator to finish.
      return [];
    }
  });
  const solution = solutions.find(
    ({ nSequence, nLockTime }) =>
      (nSequence === undefined || meetsTimelock(timing, { kind: 'older', value: nSequence })) &&
      (nLockTime === undefined || meetsTimelock(timing, { kind: 'after', value: nLockTime })),
  );
  const witness = solution?.asm
    .split(' ')
    .slice(0, -1)
    .map((word) => {
      if (!word.startsWith('<')) return word === '0' ? new Uint8Array() : Uint8Array.of(1);
      const [, hash, digest = ''] = /^<(\w+)_preimage\((\w+)\)>$/.exec(word) ?? [];
      return hash ? secretOf(hash as HashName, digest) : (word.startsWith('<sig(') ? signatures : keys)[keyIn(word)];
    });
  return witness?.every((item) => item !== undefined) ? witness : undefined;
}

// The library turns down a script that can be spent with no signature, which we only warn of. So it is given the script
// behind one more signature, which comes last in a witness.
function withSignature(template: string): string {
  return `and_v(v:pk(extra),${template})`;
}

function wordsOf(template: string): readonly string[] {
  return compiled.get(template, () => library().compileMiniscript(template).asm.split(' '));
}

function keyIn(word: string): number {
  return Number(/@(\d+)/.exec(word)?.[1] ?? -1);
}
