// What Bitcoin Core asks of a signer, apart from signing.
import { type ErrorCode, TapstackError } from '../../base/errors.js';
import { confirmAddress, findSigner, signerDescriptors } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { coreError, coreReply, signerRequest } from '../core-reply.js';

const absences: readonly ErrorCode[] = ['no-addon', 'no-service', 'no-reader', 'no-card', 'foreign-card'];

export async function enumerate(invocation: Invocation): Promise<Outcome> {
  try {
    const { ident, product, fingerprint } = await findSigner(await invocation.context(), signerRequest(invocation));
    const model = invocation.globals.connection.demo ? `Simulated ${product}` : product;
    return { json: [{ fingerprint, model, type: 'tapsigner', ident }] };
  } catch (thrown) {
    // Core takes only a list here, and looks for errors inside it.
    const isAbsent = thrown instanceof TapstackError && absences.includes(thrown.code);
    const reply = coreError(invocation.globals.connection, thrown);
    return isAbsent ? { json: [], warnings: [reply.error] } : { json: [reply] };
  }
}

export function getDescriptors(invocation: Invocation): Promise<Outcome> {
  return coreReply(invocation, async () => {
    const account = invocation.integer('account', 2 ** 31 - 1) ?? 0;
    return signerDescriptors(await invocation.context(), { ...signerRequest(invocation), account });
  });
}

export function displayAddress(invocation: Invocation): Promise<Outcome> {
  return coreReply(invocation, async () => {
    const descriptor = invocation.text('desc') ?? '';
    return confirmAddress(await invocation.context(), { ...signerRequest(invocation), descriptor });
  });
}
