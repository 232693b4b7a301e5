import { commandWording, suggestion } from '../../base/command-wording.js';
import { TapstackError } from '../../base/errors.js';
import {
  CardSitting,
  checkDestination,
  describeProof,
  inspectPsbt,
  qrContentOf,
  quoted,
  type Review,
  reviewWithSatscardOnReader,
  type Signed,
  SigningFlow,
  type SigningOptions,
  throwIfRefused,
  writeUserFile,
} from '../../operations/facade.js';
import type { Invocation, Outcome, QrOutcome } from '../command.js';
import { canPrintBinary, fields, refuseBinaryRedirect } from '../output.js';
import { pinSource } from '../pin-sources.js';
import { withQrOption } from '../qr-option.js';
import { readPsbt } from '../read-psbt.js';
import { reviewText } from '../review-text.js';
import { saveBeside, signInSitting } from '../sitting.js';
import { confirm } from '../terminal-prompt.js';

export function run(invocation: Invocation): Promise<Outcome> {
  return withQrOption(invocation, () => sign(invocation));
}

async function sign(invocation: Invocation): Promise<QrOutcome> {
  const context = await invocation.context();
  const { yes, allowHighFee, pinFile, json } = invocation.globals;
  const [source = '-'] = invocation.args;
  if (source === '-' && pinFile === '-') {
    throw new TapstackError(
      'usage',
      'The PSBT and the PIN cannot both come from standard input.',
      'Put one in a file.',
    );
  }
  const output = invocation.text('output') === '-' ? undefined : invocation.text('output');
  const force = invocation.flag('force');
  const options = { allowHighFee, finalize: invocation.flag('finalize') };

  const inspected = inspectPsbt(context, await readPsbt(invocation, source));
  const first = await reviewWithSatscardOnReader(context, inspected, invocation.job);
  // With --yes, one card signs, so a script is never asked for a second.
  const sitting = yes ? undefined : new CardSitting(context, first);
  throwIfRefused(sitting?.review ?? first, options);
  if (output !== undefined) checkDestination(output, { force });
  else if (first.encoding === 'binary' && !json && !options.finalize) refuseBinaryRedirect('This PSBT');
  let file = null as string | null;
  const save = (signed: Signed): string | null => {
    if (output !== undefined) file = writeUserFile(output, signed.file, { force: force || file !== null });
    return file;
  };
  const request = { ...invocation.job, ...options, waitIfLifted: context.waitMs > 0 };
  const result = sitting
    ? await signInSitting(
        invocation,
        sitting,
        { ...request, confirm: confirmation(invocation, sitting, options) },
        invocation.text('output') === undefined ? saveBeside(invocation, sitting, source) : save,
      )
    : await new SigningFlow(context, first).sign({ ...request, pin: pinSource(invocation) });
  if (!sitting) save(result);

  const { file: content, review, ...signed } = result;
  // If the review still has a refusal here, the user overruled it.
  const findings = [...review.warnings, ...review.refusals].map(({ message }) => message);
  const outcome = {
    json: {
      ...signed,
      file,
      feeSats: review.feeSats,
      ...(review.proof && { proof: review.proof }),
      warnings: [...findings, ...signed.warnings],
    },
    warnings: yes ? [...findings, ...signed.warnings] : signed.warnings,
    qr: qrContentOf({ ...signed, review }),
  };
  if (review.proof) {
    const { signature } = signed;
    const facts = fields({ Saved: file, Address: review.proof.address, Signature: signature });
    const summary = [describeProof(signed), ...facts.split('\n'), ...quoted(review.proof.text)];
    if (file) return { ...outcome, text: summary.join('\n') };
    if (!json) for (const line of summary) invocation.note(line);
    if (signature && options.finalize) return { ...outcome, text: signature };
    return { ...outcome, ...psbtOutput(review, signed.psbt, content) };
  }
  const summary = `Signed ${signed.signedInputs} of ${review.inputs.length} inputs. ${completeness(signed)}`;
  if (file) return { ...outcome, text: `${summary}\n${fields({ Saved: file, Txid: signed.txid, Hex: signed.hex })}` };
  if (!json) invocation.note(signed.txid ? `${summary} Its id is ${signed.txid}.` : summary);
  if (signed.hex) return { ...outcome, text: signed.hex };
  return { ...outcome, ...psbtOutput(review, signed.psbt, content) };
}

/** The signed PSBT in the encoding that it came in, except that a terminal gets no binary. */
function psbtOutput({ encoding }: Review, base64: string, content: Uint8Array): Outcome {
  if (encoding !== 'binary') return { text: Buffer.from(content).toString() };
  return canPrintBinary() ? { raw: content } : { text: base64 };
}

/** The question to ask. It fails at once if there is no terminal, so that no card is touched in vain. */
function confirmation(
  invocation: Invocation,
  sitting: CardSitting,
  options: SigningOptions,
): (review: Review) => Promise<void> {
  const needsYes = new TapstackError(
    'refused',
    'There is no terminal on which to show the transaction and ask, so nothing was signed.',
    `Check it with ${suggestion(invocation.globals.connection, 'inspect', 'FILE')}, then add --yes.`,
  );
  if (!process.stdin.isTTY && !process.stderr.isTTY) throw needsYes;
  const wording = commandWording(invocation.globals.connection);
  return async (review) => {
    const turns = sitting.isShared && sitting.ident === undefined ? sitting : undefined;
    const answer = await confirm(
      invocation,
      `${reviewText(review, { ...options, wording, turns })}\n\nSign this ${review.proof ? 'proof' : 'transaction'}?`,
    );
    if (answer === undefined) throw needsYes;
    if (!answer) throw new TapstackError('cancelled', 'Nothing was signed.');
  };
}

function completeness({ complete, hex }: Pick<Signed, 'complete' | 'hex'>): string {
  if (hex) return 'The transaction is final.';
  return complete ? 'The transaction has all its signatures.' : 'The transaction needs more signatures.';
}
