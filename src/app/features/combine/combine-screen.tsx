import { basename, dirname, parse } from 'node:path';
import type { ReactElement } from 'react';
import * as v from 'valibot';
import { plainText } from '../../../base/plain-text.js';
import { useSaveable, useViewModel } from '../../../navigation/index.js';
import { describeCombined } from '../../../operations/facade.js';
import { Facts, Notice, Paragraph } from '../../../ui/index.js';
import { useDestination } from '../../forms/use-destination.js';
import { useDiscardGuard } from '../../forms/use-form.js';
import { ActionScreen } from '../../jobs/action-screen.js';
import { useReport, Warnings } from '../../jobs/job-report.js';
import { Wizard } from '../../jobs/wizard.js';
import { useServices, useValue } from '../../services/services.js';
import { ChooseStep } from './choose-step.js';
import { CombineModel } from './combine-model.js';
import { SaveStep } from './save-step.js';

const filesSchema: v.GenericSchema<readonly string[]> = v.array(v.string());
const stepSchema = v.picklist(['copies', 'choose', 'save']);

export function CombineScreen({ files: given }: { readonly files: readonly string[] }): ReactElement {
  const { context, folder: stateFolder } = useServices();
  const [files, setFiles] = useSaveable('files', given, filesSchema);
  const [step, setStep] = useSaveable('step', 'copies', stepSchema);
  const model = useViewModel(CombineModel, (scope) => new CombineModel(context, files, scope));
  const { copies, problem } = useValue(model.state);
  const report = useReport();
  // A pasted copy lies in the state folder, which is no place for the result.
  const source = files.find((file) => dirname(file) !== stateFolder);
  const stem = source === undefined ? 'payment' : plainText(parse(source).name).replace(/-signed(-\d+)?$/, '');
  const output = useDestination(`${stem}-combined.psbt`, { folder: source && dirname(source) });
  useDiscardGuard(output.isEdited);

  async function add(file: string): Promise<void> {
    if (files.includes(file))
      throw new Error(`You have added ${plainText(basename(file))} already. Choose another copy.`);
    await model.take([...files, file]);
    setFiles([...files, file]);
    setStep('copies');
  }
  function removeLast(): void {
    model.show(files.slice(0, -1));
    setFiles(files.slice(0, -1));
    setStep('copies');
  }

  const isComplete = copies?.combined.complete === true;
  const choose = { label: 'Add a copy', key: isComplete ? 'a' : 'enter', run: () => setStep('choose') };
  const save = { label: 'Save', key: isComplete ? 'enter' : 'w', run: () => setStep('save') };
  const remove = { label: 'Remove the last', key: 'x', run: removeLast };
  const isSure = isComplete && !copies.combined.inputs.some(({ unchecked }) => unchecked);
  const current = files.length === 0 ? 'choose' : copies ? step : 'copies';
  return (
    <Wizard
      current={current}
      onBack={setStep}
      steps={{
        copies: files.length > 0 && (
          <ActionScreen actions={copies ? [...(isComplete ? [save, choose] : [choose, save]), remove] : [remove]}>
            {copies && <Notice tone={isSure ? 'success' : 'info'}>{describeCombined(copies.combined)}</Notice>}
            {copies && <Warnings warnings={copies.combined.warnings} />}
            {problem !== undefined && <Notice tone="error">{problem}</Notice>}
            {!copies && problem === undefined && <Paragraph variant="caption">Reading the copies.</Paragraph>}
            <Facts facts={files.map((file, at) => ({ name: `Copy ${at + 1}`, value: plainText(basename(file)) }))} />
          </ActionScreen>
        ),
        choose: current !== 'save' && <ChooseStep number={files.length + 1} add={add} />,
        save: copies !== undefined && <SaveStep copies={copies} output={output} report={report} />,
      }}
    />
  );
}
