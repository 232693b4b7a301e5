import { confirmAddress } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { coreReply, signerRequest } from '../core-reply.js';

export function run(invocation: Invocation): Promise<Outcome> {
  return coreReply(invocation, async () => {
    const descriptor = invocation.text('desc') ?? '';
    return confirmAddress(await invocation.context(), { ...signerRequest(invocation), descriptor });
  });
}
