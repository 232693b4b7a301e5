import { TapstackError } from '../../base/errors.js';
import type { Review } from '../../bitcoin/review/review.js';
import { throwIfRefused } from '../../bitcoin/review/review-psbt.js';
import { inspectPsbt } from '../../operations/inspect.js';
import type { Signed } from '../../operations/sign.js';
import { signConfirmed } from '../../operations/sign-confirmed.js';
import { signUnattended } from '../../operations/sign-unattended.js';
import type { SigningOptions } from '../../operations/signature-run.js';
import { checkDestination, writeUserFile } from '../../store/write-user-file.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';
import { pinSource } from '../pin-sources.js';
import { readPsbt } from '../read-psbt.js';
import { reviewText } from '../review-text.js';
import { confirm } from '../terminal-prompt.js';

export async function run(invocation: Invocation): Promise<Outcome> {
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

  const first = inspectPsbt(context, await readPsbt(invocation, source));
  throwIfRefused(first, options);
  if (output !== undefined) checkDestination(output, { force });
  const {
    file: content,
    review,
    ...signed
  } = yes
    ? await signUnattended(context, { ...invocation.job, ...options, review: first, pin: pinSource(invocation) })
    : await signIfConfirmed(invocation, first, options);

  const file = output === undefined ? null : writeUserFile(output, content, { force });
  // A refusal that is left was overruled.
  const findings = [...review.warnings, ...review.refusals].map(({ message }) => message);
  const outcome = {
    json: { ...signed, file, feeSats: review.feeSats, warnings: [...findings, ...signed.warnings] },
    warnings: yes ? [...findings, ...signed.warnings] : signed.warnings,
  };
  const summary = `Signed ${signed.signedInputs} of ${review.inputs.length} inputs. ${standing(signed)}`;
  if (file) return { ...outcome, text: `${summary}\n${fields({ Saved: file, Txid: signed.txid, Hex: signed.hex })}` };
  if (!json) invocation.note(signed.txid ? `${summary} Its id is ${signed.txid}.` : summary);
  if (signed.hex) return { ...outcome, text: signed.hex };
  if (review.encoding !== 'binary') return { ...outcome, text: Buffer.from(content).toString() };
  return process.stdout.isTTY ? { ...outcome, text: signed.psbt } : { ...outcome, raw: content };
}

async function signIfConfirmed(invocation: Invocation, review: Review, options: SigningOptions): Promise<Signed> {
  const needsYes = new TapstackError(
    'refused',
    'There is no terminal on which to show the transaction and ask, so nothing was signed.',
    'Check it with "tapstack inspect", then add --yes.',
  );
  if (!process.stdin.isTTY && !process.stderr.isTTY) throw needsYes;
  return signConfirmed(await invocation.context(), {
    ...invocation.job,
    ...options,
    review,
    pin: pinSource(invocation),
    async confirm(shown: Review): Promise<void> {
      const answer = await confirm(invocation, `${reviewText(shown, options)}\n\nSign this transaction?`);
      if (answer === undefined) throw needsYes;
      if (!answer) throw new TapstackError('cancelled', 'Nothing was signed.');
    },
  });
}

function standing({ complete, hex }: Pick<Signed, 'complete' | 'hex'>): string {
  if (hex) return 'The transaction is final.';
  return complete ? 'The transaction has all its signatures.' : 'The transaction needs more signatures.';
}
