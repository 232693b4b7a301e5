import { isUtf8 } from 'node:buffer';
import { concat, toHex, view } from '../../base/bytes.js';
import { plainText } from '../../base/plain-text.js';
import { addressOfScript } from '../address.js';
import type { PsbtOutput } from '../psbt/psbt.js';
import { OP, pushesOf, witnessProgramOf } from '../script.js';
import { ChangeChecker } from './check-change.js';
import type { CheckedInput } from './check-input.js';
import type { Place } from './findings.js';
import type { ReviewedOutput } from './review.js';
import type { Scope } from './scope.js';
import { slotPaidBy } from './slots.js';

/** Works out where each output goes, and notes what is wrong with it. */
export function checkOutputs(scope: Scope, inputs: readonly CheckedInput[]): ReviewedOutput[] {
  const checker = new ChangeChecker(scope, inputs);
  return scope.psbt.outputs.map((output, index) => {
    const { script, sats } = output;
    const address = addressOfScript(script, scope.chain) ?? null;
    const place: Place = ['output', index];
    if (output.awaitsScript) {
      scope.refusals.addAt(
        place,
        'silent-payment',
        "is a silent payment (BIP-352), whose address is worked out from the inputs' private keys, and the card has no command for that",
        'Ask the payee for an ordinary address.',
      );
    } else warnOfUnusualScript(scope, place, output, address);
    return {
      address,
      script: toHex(script),
      sats: Number(sats),
      ...checker.classify(output, place),
      ...checkSlots(scope, place, script),
      data: dataIn(script),
    };
  });
}

/** A wallet that watches one address sends its change back there, which for an unsealed slot is not safe. */
function checkSlots(scope: Scope, place: Place, script: Uint8Array): Partial<ReviewedOutput> {
  for (const card of scope.satscards) {
    const slot = slotPaidBy(script, card);
    if (!slot || slot.sealed) continue;
    const clause = `pays to slot ${slot.index + 1} of the SATSCARD ${card.ident}, which is unsealed, so its key may be known to others`;
    scope.warnings.addAt(place, 'unsealed-slot', clause, 'Have the wallet send those coins to another address.');
    return card === scope.satscard ? { ours: true, returns: true, slot: slot.index + 1 } : {};
  }
  return {};
}

function warnOfUnusualScript({ warnings }: Scope, place: Place, output: PsbtOutput, address: string | null): void {
  if (output.sats === 0n) return;
  const segwit = witnessProgramOf(output.script);
  const warn = (clause: string): void => warnings.addAt(place, 'unusual-output', clause);
  if (output.script[0] === OP.RETURN) warn('destroys its coins: it is a data output with an amount');
  else if (address === null) warn('pays to a script that has no address');
  else if (segwit && segwit.version > 0 && (segwit.version > 1 || segwit.program.length !== 32)) {
    warn('pays to a kind of segwit address that anyone can spend from');
  }
}

function dataIn(script: Uint8Array): ReviewedOutput['data'] {
  if (script[0] !== OP.RETURN) return null;
  const pushes = pushesOf(script.subarray(1));
  const bytes = pushes ? concat(pushes) : script.subarray(1);
  // Invisible characters are marked too, since they could make two memos look alike.
  const text = pushes && isUtf8(bytes) ? plainText(view(bytes).toString()).replace(/\p{Cf}/gu, '\uFFFD') : null;
  return { hex: toHex(bytes), text };
}
