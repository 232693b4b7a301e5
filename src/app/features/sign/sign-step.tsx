import { dirname, parse } from 'node:path';
import { type ReactElement, useState } from 'react';
import { formatBtc, formatSats } from '../../../bitcoin/amount.js';
import { type NavKey, useSaveable } from '../../../navigation/index.js';
import type { Job } from '../../../operations/job.js';
import type { Signed } from '../../../operations/sign.js';
import { writeUserFile } from '../../../store/write-user-file.js';
import { Facts, Screen, Switch } from '../../../ui/index.js';
import { fromHome } from '../../shared/paths.js';
import { PinField, pinField } from '../../shared/pin-fields.js';
import { useServices } from '../../shared/services.js';
import { useDestination } from '../../shared/use-destination.js';
import { useForm } from '../../shared/use-form.js';
import { factsOf, Report } from '../common/keys.js';
import type { PinStepProps } from './check-step.js';

/** More than this is not offered for the clipboard: terminals cut it off, and it would be saved with the screen. */
const MAX_COPY_LENGTH = 60_000;

type SignStepProps = PinStepProps & { readonly file: string | undefined; readonly onSigned: (report: NavKey) => void };

export function SignStep({ model, review, ident, pins, tap, file, onSigned }: SignStepProps): ReactElement {
  const { context, folder: stateFolder } = useServices();
  const folder = file === undefined || dirname(file) === stateFolder ? undefined : dirname(file);
  const output = useDestination(`${parse(file ?? 'sample').name}-signed.psbt`, { folder });
  const [finalize, setFinalize] = useSaveable('finalize', false);
  const [allowHighFee, setAllowHighFee] = useState(false);
  const hasHighFee = review.refusals.length > 0;
  const isHeldBack = hasHighFee && !allowHighFee;

  const form = useForm([output.field, pinField(pins)], () => {
    const signing = model.signing(context, review, { finalize, allowHighFee });
    const doneBefore = signing.progress.done;
    tap({
      title: 'Signing',
      catch: pins.catchWrong(),
      resumes: () => signing.progress.done > doneBefore,
      async run(job: Job): Promise<() => void> {
        const signed = await signing.run({ ...job, pin: { ident, pin: pins.pin } });
        const saved = writeUserFile(output.path, signed.file);
        return () => onSigned(reportOf(signed, fromHome(saved)));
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
      <PinField pins={pins} form={form} ident={ident} takesFocus={!hasHighFee} />
    </Screen>
  );
}

function reportOf({ signedInputs, review, complete, hex, txid, psbt, warnings }: Signed, file: string): NavKey {
  const copy = hex === undefined ? { what: 'PSBT', text: psbt } : { what: 'hex', text: hex };
  return Report({
    message: `Signed ${signedInputs} of ${review.inputs.length} inputs.`,
    advice: complete
      ? 'It has all its signatures, but is not sent yet: open it in your wallet to broadcast it.'
      : 'It needs more signatures. Pass the file to the next signer.',
    facts: factsOf({ File: file, Txid: txid }),
    warnings,
    copy: copy.text.length <= MAX_COPY_LENGTH ? copy : undefined,
  });
}
