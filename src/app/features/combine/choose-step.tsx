import { type ReactElement, useState } from 'react';
import { useBackHandler } from '../../../navigation/index.js';
import { Button, Screen } from '../../../ui/index.js';
import { FilePicker } from '../../forms/file-picker.js';
import { PsbtScanner, savePasted } from '../../forms/psbt-as-text.js';
import { problemText } from '../../services/problem.js';
import { useServices } from '../../services/services.js';

type ChooseStepProps = {
  /** Which copy is wanted, counted from 1. */
  readonly number: number;
  /** Fails if the copy does not go with the others. */
  readonly add: (file: string) => Promise<void>;
};

const first = ['Choose a signed copy of the PSBT, or paste one. No card is needed.', 'Choose a signed copy.'];
const next = ['Choose another copy of the same PSBT, or paste one.', 'Choose another copy.'];

/** Takes one copy from a file, a paste or a barcode scanner. */
export function ChooseStep({ number, add }: ChooseStepProps): ReactElement {
  const { folder } = useServices();
  const [problem, setProblem] = useState<string>();
  const [isScanning, setScanning] = useState(false);
  useBackHandler(() => setScanning(false), { enabled: isScanning });

  const onFile = (file: string): void => {
    setProblem(undefined);
    add(file).catch((error: unknown) => setProblem(problemText(error)));
  };
  const onText = (text: string): void => {
    onFile(savePasted(text, folder, `pasted-${number}`));
    setScanning(false);
  };
  if (isScanning) return <PsbtScanner label="Add" onPsbt={onText} />;
  return (
    <Screen
      fixed
      status={<Button action={{ key: 'ctrl+r', label: 'Barcode scanner', run: () => setScanning(true) }} />}
    >
      <FilePicker
        prompts={number === 1 ? first : next}
        likely={/\.psbt$/i}
        problem={problem}
        onFile={onFile}
        onText={onText}
      />
    </Screen>
  );
}
