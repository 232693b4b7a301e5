import { suggestion } from '../base/command-wording.js';
import { demoCard, type SatscardStatus, slotRanges } from '../operations/facade.js';
import type { Invocation, Outcome } from './command.js';
import { fields } from './output.js';
import { waysOut } from './satscard.js';
import { drawQr } from './show-qr.js';

/** What `status` prints for a SATSCARD. */
export function satscardOutcome(invocation: Invocation, status: SatscardStatus): Outcome {
  const { address, authDelay, warnings } = status;
  const { connection, theme } = invocation.globals;
  // The demo has two cards, and unlocks its TAPSIGNER unless it is told otherwise.
  const thisCard = connection.demo ? { ...connection, card: status.ident.slice(0, 5) } : connection;
  const opened = status.states.lastIndexOf('unsealed') + 1;
  const text = fields({
    Card: status.ident,
    Product: `${connection.demo ? 'Simulated ' : ''}SATSCARD, firmware ${status.version}`,
    Genuine: status.customRoot ? "verified, but not against Coinkite's root" : 'yes',
    Slots: slotRanges(status)
      .map(({ numbers, state }) => `${numbers} ${state}`)
      .join(', '),
    Address: address ?? whyNoAddress(invocation, status),
    ...(!status.sealed && opened > 0 && waysOut(connection, opened)),
    'Chain code': status.chainCode,
    Locked: authDelay > 0 ? `for ${authDelay} seconds: run ${suggestion(thisCard, 'unlock')}` : undefined,
    'Printed PIN': connection.demo ? demoCard.pin : undefined,
    Reader: status.reader,
  });
  const code = address && (invocation.flag('qr') || process.stdout.isTTY) ? drawQr(address, theme) : [];
  return { json: status, raw: `${[text, ...code].join('\n')}\n`, warnings };
}

function whyNoAddress(invocation: Invocation, { sealed, states, slot }: SatscardStatus): string {
  if (sealed) return 'withheld, because it is not safe';
  if (!states.includes('unused')) return 'none: the card is used up';
  const newSlot = suggestion(invocation.globals.connection, 'new-slot');
  return states.includes('unsealed')
    ? `none: move any coins out of slot ${slot - 1}, and then run ${newSlot}`
    : `none yet: run ${newSlot}`;
}
