import type { ReactElement } from 'react';
import * as v from 'valibot';
import { useSaveable } from '../../../navigation/index.js';
import {
  type ExportFormat,
  exportFormatInfo,
  exportFormats,
  exportWallet,
  type Job,
  type RememberedCard,
} from '../../../operations/facade.js';
import { Button, List, Paragraph, Screen } from '../../../ui/index.js';
import { fromHome } from '../../forms/file-paths.js';
import { PinField, pinField } from '../../forms/pin-fields.js';
import { type AccountChoice, useAccount } from '../../forms/use-account.js';
import { type Destination, useDestination } from '../../forms/use-destination.js';
import { useDiscardGuard, useForm } from '../../forms/use-form.js';
import { usePins } from '../../forms/use-pins.js';
import type { CardProps } from '../../jobs/about-card.js';
import { useReport } from '../../jobs/job-report.js';
import { useTap } from '../../jobs/use-tap.js';
import { type FlowProps, Wizard } from '../../jobs/wizard.js';
import { problemText } from '../../services/problem.js';
import { useServices } from '../../services/services.js';

const uses: Readonly<Record<ExportFormat, string>> = {
  descriptors: 'Two lines of text, which most wallets can read',
  core: 'For a watch-only wallet on your own node',
  coldcard: 'Import it there as a file from an airgapped wallet',
  electrum: 'A watch-only wallet, ready to open',
  multisig: 'This card as one signer among several',
};
const formats = exportFormats.map((id) => ({ id, title: exportFormatInfo[id].title, detail: uses[id] }));

export function ExportScreen({ card }: CardProps): ReactElement {
  const [step, setStep] = useSaveable<'format' | 'file'>('step', 'format', v.picklist(['format', 'file']));
  const [selectedId, setSelectedId] = useSaveable('format', '');
  const format = exportFormats.find((known) => known === selectedId) ?? exportFormats[0];
  const file = useDestination(`${card.ident.slice(0, 5)}-${format}.${exportFormatInfo[format].extension}`);
  const account = useAccount(card, format === 'multisig' ? 'multisig' : 'single-key');
  const pins = usePins(card.ident);
  const [tap, report] = [useTap(), useReport()];
  useDiscardGuard(!pins.isEmpty || file.isEdited);
  return (
    <Wizard
      current={step}
      onBack={setStep}
      steps={{
        format: (
          <Screen fixed>
            <Paragraph>Which program will watch this wallet?</Paragraph>
            <List
              items={formats}
              selectedId={selectedId}
              onSelect={setSelectedId}
              onOpen={() => setStep('file')}
              openLabel="Next"
            />
          </Screen>
        ),
        file: (
          <FileStep card={card} format={format} account={account} file={file} pins={pins} tap={tap} report={report} />
        ),
      }}
    />
  );
}

type FileStepProps = FlowProps & {
  readonly card: RememberedCard;
  readonly format: ExportFormat;
  readonly account: AccountChoice;
  readonly file: Destination;
};

function FileStep({ card, format, account, file, pins, tap, report }: FileStepProps): ReactElement {
  const { context } = useServices();
  const { title } = exportFormatInfo[format];
  const needsCard = !account.remembered;
  const run = async (job: Job): Promise<() => void> => {
    const pin = needsCard ? pins.bound.pin : undefined;
    const request = { ...job, format, file: file.path, ident: card.ident, path: account.path, pin };
    const { fingerprint, path, text, warnings } = await exportWallet(context, request);
    return () =>
      report({
        message: 'The wallet file is saved.',
        advice: 'It cannot spend, but it shows all your addresses to whoever has it.',
        facts: { Format: title, Fingerprint: fingerprint, Path: path, File: fromHome(file.path) },
        warnings,
        copy: { what: 'text', text },
        qr: { kind: 'text', text },
      });
  };
  const form = useForm([file.field, needsCard && pinField(pins)], () => {
    if (needsCard) tap({ title: 'Reading the key', catch: pins.catchWrong, run });
    else
      run({}).then(
        (show) => show(),
        (error: unknown) => form.fail('file', problemText(error)),
      );
  });
  return (
    <Screen
      primary={{ label: 'Export', key: 'enter', run: form.submit }}
      status={<Button action={{ label: 'Add account', key: 'ctrl+n', run: account.add }} />}
    >
      <Paragraph>
        {account.remembered
          ? `${title}, for the account ${account.remembered.path}.`
          : `${title}. Its key has not been read yet, so this takes a tap.`}
      </Paragraph>
      {account.draw()}
      {file.draw(form, { autoFocus: !needsCard, hint: 'The file holds only public keys, and cannot spend.' })}
      {needsCard && <PinField pins={pins} form={form} />}
    </Screen>
  );
}
