import { type ReactElement, useState } from 'react';
import { useSaveable } from '../../../navigation/index.js';
import { describeProof, type Job, qrContentOf, type Signed, writeUserFile } from '../../../operations/facade.js';
import { Screen, ScrollView, Switch } from '../../../ui/index.js';
import { fromHome } from '../../forms/file-paths.js';
import { PinField, pinField } from '../../forms/pin-fields.js';
import type { Destination } from '../../forms/use-destination.js';
import { useForm } from '../../forms/use-form.js';
import type { JobReport } from '../../jobs/use-report.js';
import { problemOf } from '../../services/problem.js';
import type { PinStepProps } from './check-step.js';
import { Gist } from './gist.js';

/** More than this is not offered to copy or to scan: terminals cut a copy off, and it would be saved with the screen. */
const MAX_COPY_LENGTH = 60_000;

export function SignStep({
  model,
  review,
  pins,
  tap,
  report,
  output,
}: PinStepProps & { readonly output: Destination }): ReactElement {
  const [finalize, setFinalize] = useSaveable('finalize', false);
  const [allowHighFee, setAllowHighFee] = useState(false);
  const hasHighFee = review.refusals.length > 0;
  const isHeldBack = hasHighFee && !allowHighFee;

  const form = useForm([output.field, pinField(pins)], () => {
    model.flow.accept({ allowHighFee });
    tap({
      title: 'Signing',
      catch: pins.catchWrong,
      async run(job: Job): Promise<() => void> {
        const signed = await model.flow.sign({
          ...job,
          pin: pins.bound.pin,
          finalize,
          allowHighFee,
          waitIfLifted: true,
        });
        const problem = problemOf(() => writeUserFile(output.path, signed.file));
        if (problem === undefined) return () => report(reportOf(signed, fromHome(output.path)));
        return () => form.fail('file', `Signed, but not saved. ${problem} Saving again needs no tap.`);
      },
    });
  });

  return (
    <Screen fixed primary={isHeldBack ? undefined : { label: 'Sign', key: 'enter', run: form.submit }}>
      <Gist review={review} />
      <ScrollView>
        {hasHighFee && (
          <Switch label="Sign despite the high fee" value={allowHighFee} onChange={setAllowHighFee} autoFocus />
        )}
        {output.draw(form)}
        {!review.proof && <Switch label="Finalize, for the raw transaction" value={finalize} onChange={setFinalize} />}
        <PinField pins={pins} form={form} isPrinted={review.inputs.some(({ slot }) => slot)} takesFocus={!hasHighFee} />
      </ScrollView>
    </Screen>
  );
}

function reportOf(signed: Signed, file: string): JobReport {
  const { signedInputs, review, complete, txid, signature, warnings } = signed;
  const qr = qrContentOf(signed);
  const copy = signature
    ? { what: 'signature', text: signature }
    : { what: qr.kind === 'psbt' ? 'PSBT' : 'hex', text: qr.text };
  const common = { warnings, ...(qr.text.length <= MAX_COPY_LENGTH && { copy, qr }) };
  if (review.proof) {
    // Not every terminal can copy, and the signature is not in the file in a form that a person could pass on.
    const facts = { File: file, Address: review.proof.address, Signature: common.copy && signature };
    return { ...common, message: describeProof(signed), facts };
  }
  return {
    ...common,
    message: `Signed ${signedInputs} of ${review.inputs.length} inputs.`,
    advice: complete
      ? 'It has all its signatures, but is not sent yet: open it in your wallet to broadcast it.'
      : 'It needs more signatures. Pass the file to the next signer.',
    facts: { File: file, Txid: txid },
  };
}
