import { type ErrorCode, TapstackError } from '../../base/errors.js';
import { findSigner } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { coreError, signerRequest } from '../core-reply.js';

const absences: readonly ErrorCode[] = ['no-addon', 'no-service', 'no-reader', 'no-card', 'foreign-card'];

export async function run(invocation: Invocation): Promise<Outcome> {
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
