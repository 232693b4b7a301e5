import { demoCard, readAnyStatus } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';

const chainCodeWords = { checked: 'checked at set-up', failed: 'FAILED its check', unknown: 'not checked here' };

export async function run(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const status = await readAnyStatus(context, invocation.job);
  if (status.product === 'SATSCARD') return (await import('../satscard-status.js')).satscardOutcome(invocation, status);
  const program = context.demo ? 'tapstack --demo' : 'tapstack';
  const text = fields({
    Card: status.ident,
    Product: `${context.demo ? 'Simulated ' : ''}${status.product}, firmware ${status.version}`,
    Genuine: status.customRoot ? "verified, but not against Coinkite's root" : 'yes',
    Key: status.initialized ? `picked, at ${status.path}` : `none yet: run "${program} setup --backup-file FILE"`,
    Backups: status.backups ?? 'not possible on a SATSCHIP',
    'Chain code': status.initialized ? chainCodeWords[status.record.chainCode] : undefined,
    Locked: status.authDelay > 0 ? `for ${status.authDelay} seconds: run "${program} unlock"` : undefined,
    'Printed PIN': context.demo && !status.initialized ? demoCard.pin : undefined,
    Reader: status.reader,
  });
  return { json: status, text, warnings: status.warnings };
}
