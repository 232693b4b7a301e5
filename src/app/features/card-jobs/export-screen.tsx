import type { ReactElement } from 'react';
import * as v from 'valibot';
import { useSaveable } from '../../../navigation/index.js';
import type { Job, RememberedCard } from '../../../operations/facade.js';
import {
  type ExportFormat,
  exportFormatInfo,
  exportFormats,
  exportWallet,
  listAccounts,
} from '../../../operations/facade.js';
import { List, Paragraph, Screen } from '../../../ui/index.js';
import { fromHome } from '../../forms/file-paths.js';
import { PinField, pinField } from '../../forms/pin-fields.js';
import { type Destination, useDestination } from '../../forms/use-destination.js';
import { useDiscardGuard } from '../../forms/use-discard-guard.js';
import { useForm } from '../../forms/use-form.js';
import { usePins } from '../../forms/use-pins.js';
import type { CardProps } from '../../jobs/about-card.js';
import { useReport } from '../../jobs/use-report.js';
import { useTap } from '../../jobs/use-tap.js';
import { type FlowProps, Wizard } from '../../jobs/wizard.js';
import { problemText } from '../../services/problem.js';
import { useServices } from '../../services/services.js';

const formats = exportFormats.map((format) => ({ id: format, title: exportFormatInfo[format].title }));

export function ExportScreen({ card }: CardProps): ReactElement {
  const [step, setStep] = useSaveable<'format' | 'file'>('step', 'format', v.picklist(['format', 'file']));
  const [selectedId, setSelectedId] = useSaveable('format', '');
  const format = exportFormats.find((known) => known === selectedId) ?? exportFormats[0];
  const file = useDestination(`${card.ident.slice(0, 5)}-${format}.${exportFormatInfo[format].extension}`);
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
        file: <FileStep card={card} format={format} file={file} pins={pins} tap={tap} report={report} />,
      }}
    />
  );
}

type FileStepProps = FlowProps & {
  readonly card: RememberedCard;
  readonly format: ExportFormat;
  readonly file: Destination;
};

function FileStep({ card, format, file, pins, tap, report }: FileStepProps): ReactElement {
  const { context } = useServices();
  const { title } = exportFormatInfo[format];
  const kind = format === 'multisig' ? 'multisig' : 'single-key';
  const needsCard = !listAccounts(context, card.ident).some((account) => account.kind === kind && account.isDefault);
  const run = async (job: Job): Promise<() => void> => {
    const pin = needsCard ? pins.bound.pin : undefined;
    const request = { ...job, format, file: file.path, ident: card.ident, pin };
    const { fingerprint, path, text, warnings } = await exportWallet(context, request);
    return () =>
      report({
        message: 'The wallet file is saved.',
        advice: 'It cannot spend, but it shows all your addresses to whoever has it.',
        facts: { Format: title, Fingerprint: fingerprint, Path: path, File: fromHome(file.path) },
        warnings,
        copy: { what: 'text', text },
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
    <Screen primary={{ label: 'Export', key: 'enter', run: form.submit }}>
      <Paragraph>{needsCard ? `${title}. Its key has not been read yet, so this takes a tap.` : `${title}.`}</Paragraph>
      {file.draw(form, { autoFocus: !needsCard })}
      {needsCard && <PinField pins={pins} form={form} />}
    </Screen>
  );
}
