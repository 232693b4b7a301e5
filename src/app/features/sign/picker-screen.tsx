import type { ReactElement } from 'react';
import { useNavigator } from '../../../navigation/index.js';
import { Button, Screen } from '../../../ui/index.js';
import { FilePicker } from '../../forms/file-picker.js';
import { useServices } from '../../services/services.js';
import { Review, Sample, Scanner } from './keys.js';
import { savePasted } from './save-pasted.js';

const prompts = ['Choose the PSBT file that your wallet saved, or paste a PSBT.', 'Choose a PSBT file, or paste one.'];

export function PickerScreen(): ReactElement {
  const { context, folder } = useServices();
  const { navigateTo } = useNavigator();
  // Not a letter, which could then not begin a filter.
  const scanner = { key: 'ctrl+r', label: 'Barcode scanner', run: () => navigateTo(Scanner()) };
  const sample = { id: 'sample', title: 'Sample transaction', trailing: 'demo', run: () => navigateTo(Sample()) };
  return (
    <Screen fixed status={<Button action={scanner} />}>
      <FilePicker
        prompts={prompts}
        likely={/\.psbt$/i}
        shortcuts={context.demo ? [sample] : []}
        onFile={(file) => navigateTo(Review({ file }))}
        onText={(text) => navigateTo(Review({ file: savePasted(text, folder) }))}
      />
    </Screen>
  );
}
