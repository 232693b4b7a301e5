import { simulatorPin } from '../../card/simulator/factory.js';
import { readStatus } from '../../operations/status.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const status = await readStatus(context, invocation.job);
  const program = context.demo ? 'tapstack --demo' : 'tapstack';
  const text = fields({
    Card: status.ident,
    Product: `${context.demo ? 'Simulated ' : ''}${status.product}, firmware ${status.version}`,
    Genuine: status.customRoot ? "verified, but not against Coinkite's root" : 'yes',
    Key: status.initialized ? `picked, at ${status.path}` : `none yet: run "${program} setup --backup-file FILE"`,
    Backups: status.backups ?? 'not possible on a SATSCHIP',
    Locked: status.authDelay > 0 ? `for ${status.authDelay} seconds: run "${program} unlock"` : undefined,
    'Printed PIN': context.demo && !status.initialized ? simulatorPin : undefined,
    Reader: status.reader,
  });
  return { json: status, text, warnings: status.warnings };
}
