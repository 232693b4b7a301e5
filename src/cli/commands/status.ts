import { readStatus } from '../../operations/status.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const status = await readStatus(context, invocation.job);
  const text = fields({
    Card: status.ident,
    Product: `${context.demo ? 'Simulated ' : ''}${status.product}, firmware ${status.version}`,
    Genuine: status.customRoot ? "verified, but not against Coinkite's root" : 'yes',
    Key: status.initialized ? `picked, at ${status.path}` : 'none yet: run "tapstack setup"',
    Backups: status.backups ?? 'not possible on a SATSCHIP',
    Locked: status.authDelay > 0 ? `for ${status.authDelay} seconds: run "tapstack unlock"` : undefined,
    Reader: status.reader,
  });
  return { json: status, text, warnings: status.warnings };
}
