import type { ReactElement } from 'react';
import { useNavigator } from '../../../navigation/index.js';
import { sampleWalletPsbt } from '../../../operations/facade.js';
import { Screen } from '../../../ui/index.js';
import { FilePicker } from '../../forms/file-picker.js';
import { PsbtScanner, savePasted } from '../../forms/psbt-as-text.js';
import { Buttons } from '../../jobs/action-screen.js';
import { problemOf } from '../../services/problem.js';
import { useKnownCards, useServices } from '../../services/services.js';
import { Combine } from '../combine/keys.js';
import { Review, Sample, Scanner } from './keys.js';

const prompts = ['Choose the PSBT file that your wallet saved, or paste a PSBT.', 'Choose a PSBT file, or paste one.'];

export function PickerScreen(): ReactElement {
  const { context, folder, notify } = useServices();
  const { navigateTo } = useNavigator();
  // Not a letter, which could then not begin a filter.
  const scanner = { key: 'ctrl+r', label: 'Barcode scanner', run: () => navigateTo(Scanner()) };
  const combine = { key: 'ctrl+o', label: 'Combine copies', run: () => navigateTo(Combine({ files: [] })) };
  const sample = { id: 'sample', title: 'Sample transaction', trailing: 'demo', run: () => navigateTo(Sample()) };
  const walletSamples = useKnownCards().wallets.map(({ name }) => ({
    id: `sample ${name}`,
    title: `Sample transaction from ${name}`,
    trailing: 'demo',
    run(): void {
      const open = (): void =>
        navigateTo(Review({ file: savePasted(sampleWalletPsbt(context, name), folder, 'sample') }));
      const problem = problemOf(open);
      if (problem !== undefined) notify(problem);
    },
  }));
  return (
    <Screen fixed status={<Buttons actions={[scanner, combine]} />}>
      <FilePicker
        prompts={prompts}
        likely={/\.psbt$/i}
        shortcuts={context.demo ? [...walletSamples, sample] : []}
        onFile={(file) => navigateTo(Review({ file }))}
        onText={(text) => navigateTo(Review({ file: savePasted(text, folder) }))}
      />
    </Screen>
  );
}

export function ScannerScreen(): ReactElement {
  const { folder } = useServices();
  const { navigateTo } = useNavigator();
  return <PsbtScanner label="Review" onPsbt={(text) => navigateTo(Review({ file: savePasted(text, folder) }))} />;
}
