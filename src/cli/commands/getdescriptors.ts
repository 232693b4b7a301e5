import { signerDescriptors } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { coreReply, signerRequest } from '../core-reply.js';

export function run(invocation: Invocation): Promise<Outcome> {
  return coreReply(invocation, async () => {
    const account = invocation.integer('account', 2 ** 31 - 1) ?? 0;
    return signerDescriptors(await invocation.context(), { ...signerRequest(invocation), account });
  });
}
