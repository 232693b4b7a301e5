import { type ReactElement, useState } from 'react';
import { useSaveable } from '../../../navigation/index.js';
import {
  decodePsbt,
  describeProof,
  type Job,
  qrContentOf,
  type Signed,
  type Turns,
  wordSigners,
} from '../../../operations/facade.js';
import { Screen, ScrollView, Switch } from '../../../ui/index.js';
import { fromHome } from '../../forms/file-paths.js';
import { PinField, pinField } from '../../forms/pin-fields.js';
import type { Destination } from '../../forms/use-destination.js';
import { useForm } from '../../forms/use-form.js';
import { type JobReport, waysToPassOn } from '../../jobs/job-report.js';
import { problemText } from '../../services/problem.js';
import type { PinStepProps } from './check-step.js';
import { Gist } from './gist.js';
import type { Kept } from './review-model.js';

const passItOn = 'It needs more signatures. Pass the file to the next signer.';

type SignStepProps = PinStepProps & {
  readonly output: Destination;
  /** The card's name, if there were several to choose from. */
  readonly card: string | undefined;
  /** How the switch stood for the card before. */
  readonly finalizes: boolean;
  /** The signatures are saved, and another card may sign. */
  readonly onKept: (kept: Kept & { readonly finalize: boolean }) => void;
};

export function SignStep({
  model,
  review,
  pins,
  tap,
  report,
  output,
  card,
  finalizes,
  onKept,
}: SignStepProps): ReactElement {
  const [finalize, setFinalize] = useSaveable('finalize', finalizes);
  const [allowHighFee, setAllowHighFee] = useState(false);
  const hasHighFee = review.refusals.length > 0;
  const isHeldBack = hasHighFee && !allowHighFee;

  const form = useForm([output.field, pinField(pins)], () =>
    tap({
      title: 'Signing',
      catch: pins.catchWrong,
      async run(job: Job): Promise<() => void> {
        const signed = await model.sign({ ...job, pin: pins.bound.pin, finalize, allowHighFee });
        // Or an Enter that is held down would pass the new review, and sign.
        if (!signed) return () => pins.set({ pin: '' });
        try {
          const kept = model.save(output.path, signed);
          if (!kept) return () => report(reportOf(signed, fromHome(output.path)));
          pins.set({ pin: '' });
          onKept({ ...kept, finalize });
          return () => {};
        } catch (error) {
          return () => form.fail('file', `Signed, but not saved. ${problemText(error)} Saving again needs no tap.`);
        }
      },
    }),
  );

  return (
    <Screen fixed primary={isHeldBack ? undefined : { label: 'Sign', key: 'enter', run: form.submit }}>
      <Gist review={review} card={card} />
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
  const common = { warnings, ...waysToPassOn(qrContentOf(signed), signature) };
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
      : passItOn,
    facts: { File: file, Txid: txid },
  };
}

/** For an owner who stops while a card of theirs could still sign. */
export function stoppedReport(
  turns: Turns,
  { file, content }: { readonly file: string; readonly content: Uint8Array },
): JobReport {
  const text = Buffer.from(decodePsbt(content).bytes).toString('base64');
  const signers = Object.fromEntries(wordSigners(turns).map(({ name, value }) => [name, value]));
  return {
    ...waysToPassOn({ kind: 'psbt', text }, undefined),
    message: 'The signatures so far are saved.',
    advice: passItOn,
    facts: { File: fromHome(file), ...signers },
  };
}
