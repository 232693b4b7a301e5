import { unlockCard } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';

export async function run({ context, job }: Invocation): Promise<Outcome> {
  const result = await unlockCard(await context(), { ...job, anyProduct: true });
  const state =
    result.waitedSeconds > 0 ? 'is unlocked for one more try. Another wrong PIN locks it again' : 'is not locked';
  return { json: result, text: `${result.ident} ${state}.` };
}
