import { suggestion } from '../../base/command-wording.js';
import { decodeText } from '../../base/decode-text.js';
import { TapstackError } from '../../base/errors.js';
import { inspectPsbt, readPsbtFile, SigningFlow } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { coreReply, signerRequest } from '../core-reply.js';
import { reviewText } from '../review-text.js';

export function run(invocation: Invocation): Promise<Outcome> {
  return coreReply(invocation, async () => {
    const { stdin, fingerprint, yes, allowHighFee, connection } = invocation.globals;
    // A request from Core counts as --yes. Core always gives both of these options.
    if (!stdin && !fingerprint && !yes) {
      const message = 'This is not a request from Bitcoin Core, so nothing was signed.';
      throw new TapstackError('refused', message, `Use ${suggestion(connection, 'sign', 'FILE')}, or add --yes.`);
    }
    const context = await invocation.context();
    const review = inspectPsbt(context, invocation.args[0] ?? (await psbtOnStdin(invocation)));
    const { psbt, signedInputs, warnings } = await new SigningFlow(context, review).sign({
      ...signerRequest(
        invocation,
        `${reviewText(review, { allowHighFee, wording: context.wording })}\n\nGiving the PIN signs this transaction.\n`,
      ),
      allowHighFee,
      waitIfLifted: context.waitMs > 0,
    });
    return {
      psbt,
      signed: signedInputs > 0,
      warnings: [...review.warnings.map(({ message }) => message), ...warnings],
    };
  });
}

// Core sends the command itself there: `signtx BASE64`, with the PSBT in quotes in older versions.
async function psbtOnStdin(invocation: Invocation): Promise<string> {
  const usage = new TapstackError('usage', 'Give the PSBT as an argument, or as "signtx BASE64" with --stdin.');
  if (!invocation.globals.stdin) throw usage;
  const line = decodeText(await readPsbtFile('-', invocation.job.signal)).trim();
  if (!/^signtx\s/.test(line)) throw usage;
  return line.slice('signtx'.length);
}
