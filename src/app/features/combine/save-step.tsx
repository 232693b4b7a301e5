import type { ReactElement } from 'react';
import { useSaveable } from '../../../navigation/index.js';
import { type Combined, describeCombined, qrContentOfCombined, writeUserFile } from '../../../operations/facade.js';
import { Screen, Switch } from '../../../ui/index.js';
import { fromHome } from '../../forms/file-paths.js';
import type { Destination } from '../../forms/use-destination.js';
import { useForm } from '../../forms/use-form.js';
import { type JobReport, waysToPassOn } from '../../jobs/job-report.js';
import { problemOf } from '../../services/problem.js';
import type { Copies } from './combine-model.js';

type SaveStepProps = {
  readonly copies: Copies;
  readonly output: Destination;
  readonly report: (outcome: JobReport) => void;
};

export function SaveStep({ copies, output, report }: SaveStepProps): ReactElement {
  const [finalize, setFinalize] = useSaveable('finalize', true);
  const { complete } = copies.combined;
  const form = useForm([output.field], () => {
    const problem = problemOf(() => {
      const combined = complete && finalize ? copies.finalize() : copies.combined;
      writeUserFile(output.path, combined.file);
      report(reportOf(combined, fromHome(output.path)));
    });
    if (problem !== undefined) form.fail('file', problem);
  });
  return (
    <Screen primary={{ label: 'Save', key: 'enter', run: form.submit }}>
      {output.draw(form, { autoFocus: true })}
      {complete && <Switch label="Finalize, for the raw transaction" value={finalize} onChange={setFinalize} />}
    </Screen>
  );
}

function reportOf(combined: Combined, file: string): JobReport {
  const { complete, txid, signature, warnings } = combined;
  const ways = waysToPassOn(qrContentOfCombined(combined), signature);
  const common = { ...ways, warnings, message: describeCombined(combined) };
  if (signature) return { ...common, facts: { File: file, Signature: ways.copy && signature } };
  return {
    ...common,
    advice: complete
      ? 'It is not sent yet: open it in your wallet to broadcast it.'
      : 'Pass the file to the next signer.',
    facts: { File: file, Txid: txid },
  };
}
