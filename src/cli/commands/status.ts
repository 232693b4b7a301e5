import { suggestion } from '../../base/command-wording.js';
import { demoCard, readStatus } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../output.js';

const chainCodeWords = { checked: 'checked at set-up', failed: 'FAILED its check', unknown: 'not checked here' };

export async function run(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const status = await readStatus(context, { ...invocation.job, anyProduct: true });
  if (status.product === 'SATSCARD') return (await import('../satscard-status.js')).satscardOutcome(invocation, status);
  const { connection } = invocation.globals;
  // A SATSCHIP has no backup.
  const setup = status.backups === null ? ['setup'] : ['setup', '--backup-file', 'FILE'];
  const text = fields({
    Card: status.ident,
    Product: `${context.demo ? 'Simulated ' : ''}${status.product}, firmware ${status.version}`,
    Genuine: status.customRoot ? "verified, but not against Coinkite's root" : 'yes',
    Key: status.initialized ? `picked, at ${status.path}` : `none yet: run ${suggestion(connection, ...setup)}`,
    Backups: status.backups ?? 'not possible on a SATSCHIP',
    'Chain code': status.initialized ? chainCodeWords[status.record.chainCode] : undefined,
    Locked:
      status.authDelay > 0 ? `for ${status.authDelay} seconds: run ${suggestion(connection, 'unlock')}` : undefined,
    'Printed PIN': context.demo && !status.initialized ? demoCard.pin : undefined,
    Reader: status.reader,
  });
  return { json: status, text, warnings: status.warnings };
}
