import { type ReactElement, useState } from 'react';
import { formatBtc, formatSats } from '../../../bitcoin/amount.js';
import { useSaveable } from '../../../navigation/index.js';
import type { Job } from '../../../operations/job.js';
import type { Signed } from '../../../operations/sign.js';
import { writeUserFile } from '../../../store/write-user-file.js';
import { Facts, Screen, Switch } from '../../../ui/index.js';
import { factsOf } from '../../support/facts-of.js';
import { fromHome } from '../../support/paths.js';
import { PinField, pinField } from '../../support/pin-fields.js';
import { problemOf } from '../../support/problem.js';
import { useServices } from '../../support/services.js';
import type { Destination } from '../../support/use-destination.js';
import { useForm } from '../../support/use-form.js';
import type { Outcome } from '../../support/use-report.js';
import type { PinStepProps } from './check-step.js';

/** More than this is not offered for the clipboard: terminals cut it off, and it would be saved with the screen. */
const MAX_COPY_LENGTH = 60_000;

export function SignStep({
  model,
  review,
  pins,
  tap,
  report,
  output,
}: PinStepProps & { readonly output: Destination }): ReactElement {
  const { context } = useServices();
  const [finalize, setFinalize] = useSaveable('finalize', false);
  const [allowHighFee, setAllowHighFee] = useState(false);
  const hasHighFee = review.refusals.length > 0;
  const isHeldBack = hasHighFee && !allowHighFee;

  const form = useForm([output.field, pinField(pins)], () => {
    const signing = model.signing(context, review, { finalize, allowHighFee });
    const doneBefore = signing.progress.done;
    tap({
      title: 'Signing',
      catch: pins.catchWrong,
      resumes: () => signing.progress.done > doneBefore,
      async run(job: Job): Promise<() => void> {
        const signed = await signing.run({ ...job, pin: pins.bound.pin });
        const problem = problemOf(() => writeUserFile(output.path, signed.file));
        if (problem === undefined) return () => report(outcomeOf(signed, fromHome(output.path)));
        return () => form.fail('file', `Signed, but not saved. ${problem} Saving again needs no tap.`);
      },
    });
  });

  const fee = review.feeSats === null ? 'unknown' : formatSats(review.feeSats);
  return (
    <Screen primary={isHeldBack ? undefined : { label: 'Sign', key: 'enter', run: form.submit }}>
      <Facts facts={factsOf({ Sending: formatBtc(review.sentSats), Fee: fee })} />
      {hasHighFee && (
        <Switch label="Sign despite the high fee" value={allowHighFee} onChange={setAllowHighFee} autoFocus />
      )}
      {output.draw(form)}
      <Switch label="Finalize, for the raw transaction" value={finalize} onChange={setFinalize} />
      <PinField pins={pins} form={form} takesFocus={!hasHighFee} />
    </Screen>
  );
}

function outcomeOf({ signedInputs, review, complete, hex, txid, psbt, warnings }: Signed, file: string): Outcome {
  const copy = hex === undefined ? { what: 'PSBT', text: psbt } : { what: 'hex', text: hex };
  return {
    message: `Signed ${signedInputs} of ${review.inputs.length} inputs.`,
    advice: complete
      ? 'It has all its signatures, but is not sent yet: open it in your wallet to broadcast it.'
      : 'It needs more signatures. Pass the file to the next signer.',
    facts: { File: file, Txid: txid },
    warnings,
    copy: copy.text.length <= MAX_COPY_LENGTH ? copy : undefined,
  };
}
