// The one place that calls the miniscript library. It sees keys only by their names: @0, @1…
import { createRequire } from 'node:module';
import type * as Library from '@bitcoinerlab/miniscript';
import { concat, fromHex } from '../../base/bytes.js';
import { RecentCache } from '../../base/caches.js';
import { formatCount } from '../amount.js';
import { hash160 } from '../hashes.js';
import { meetsTimelock } from '../locktime.js';
import { OP, push } from '../script.js';
import { draw, drawOnce } from '../work-budget.js';
import { analyse } from './miniscript-analysis.js';
import { type HashName, keysIn } from './policy.js';
import type { Plan, Satisfier } from './spending-path.js';

type Solution = ReturnType<typeof Library.satisfier>['nonMalleableSats'][number];

// Nodes relay no larger script or witness, and accept none with more operations.
const MAX_SCRIPT_BYTES = 3600;
const MAX_WITNESS_ITEMS = 100;
const MAX_OPERATIONS = 201;
// Enough for the largest thresh() that is read.
const MAX_PARTIAL_SOLUTIONS = 1_000_000;

const compiled = new RecentCache<readonly string[]>(100);
const solved = new RecentCache<readonly Solution[]>(100);

// A review is synchronous, so the library is required at its first use and not imported.
const library = (): typeof Library => createRequire(import.meta.url)('@bitcoinerlab/miniscript');

/** Why Bitcoin Core refuses a miniscript, if it does. One that needs no signature is let through, and warned of. */
export function miniscriptFlaw(template: string, keyCount: number): string | undefined {
  const { valid, nonMalleable, timelockMix, issane } = library().analyzeMiniscript(withSignature(template));
  const misfit = 'the parts of its miniscript do not fit together';
  if (!valid) return misfit;
  const { wrappersFit, multiKeys, witnessItems } = analyse(template);
  if (!wrappersFit) return misfit;
  if (timelockMix) return 'one spending path mixes blocks and time, so it can never be used';
  if (!nonMalleable) return 'its miniscript is malleable: others could alter a signed spend';
  if (!issane) return misfit;

  const script = miniscriptScript(template, Array(keyCount).fill(new Uint8Array(33)));
  const operations = wordsOf(template).filter((word) => word.startsWith('OP_')).length + multiKeys;
  const over = (what: string, limit: number): string => `${what}, and the network allows ${formatCount(limit)}`;
  if (script.length > MAX_SCRIPT_BYTES)
    return over(`its script has ${formatCount(script.length)} bytes`, MAX_SCRIPT_BYTES);
  if (operations > MAX_OPERATIONS) return over(`a spend can take ${operations} operations`, MAX_OPERATIONS);
  if (witnessItems > MAX_WITNESS_ITEMS) return over(`a witness can take ${witnessItems} items`, MAX_WITNESS_ITEMS);
  return undefined;
}

/** The witness script of one address. */
export function miniscriptScript(template: string, keys: readonly Uint8Array[]): Uint8Array {
  const words = wordsOf(template);
  draw('item', words.length);
  return concat(
    words.map((word) => {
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
  const id = `${template} ${knowns.join()}`;
  drawOnce(id, 'witness');
  const solutions = solved.get(id, () => {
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
