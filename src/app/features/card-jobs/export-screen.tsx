import type { ReactElement } from 'react';
import * as v from 'valibot';
import { type ExportFormat, exportFormatInfo, exportFormats } from '../../../bitcoin/export-format.js';
import { useNavigator, useSaveable } from '../../../navigation/index.js';
import { exportWallet, type WalletExport } from '../../../operations/export.js';
import { rememberedAccount } from '../../../operations/find-account.js';
import type { Job } from '../../../operations/job.js';
import type { RememberedCard } from '../../../store/cards-file.js';
import { List, Paragraph, Screen } from '../../../ui/index.js';
import type { CardProps } from '../../shared/about-card.js';
import { fromHome } from '../../shared/paths.js';
import { PinField, pinField } from '../../shared/pin-fields.js';
import { problemText } from '../../shared/problem.js';
import { useServices } from '../../shared/services.js';
import { useDestination } from '../../shared/use-destination.js';
import { useDiscardGuard } from '../../shared/use-discard-guard.js';
import { useForm } from '../../shared/use-form.js';
import { type Pins, usePins } from '../../shared/use-pins.js';
import { useTap } from '../../shared/use-tap.js';
import { Wizard } from '../../shared/wizard.js';
import { factsOf, Report } from '../common/keys.js';

const formats = exportFormats.map((format) => ({ id: format, title: exportFormatInfo[format].title }));

export function ExportScreen({ card }: CardProps): ReactElement {
  const { context } = useServices();
  const { popAndNavigate } = useNavigator();
  const [step, setStep] = useSaveable<'format' | 'file'>('step', 'format', v.picklist(['format', 'file']));
  const [selectedId, setSelectedId] = useSaveable('format', '');
  const format = exportFormats.find((known) => known === selectedId) ?? exportFormats[0];
  const pins = usePins();
  const tap = useTap();
  useDiscardGuard(!pins.isEmpty);

  const report = ({ fingerprint, path, text, file, warnings }: WalletExport): void =>
    popAndNavigate(
      Report({
        message: 'The wallet file is saved.',
        advice: 'It cannot spend, but it shows all your addresses to whoever has it.',
        facts: factsOf({
          Format: exportFormatInfo[format].title,
          Fingerprint: fingerprint,
          Path: path,
          File: file && fromHome(file),
        }),
        warnings,
        copy: { what: 'text', text },
      }),
    );
  const save = (file: string, job: Job, pin?: string): Promise<WalletExport> =>
    exportWallet(context, {
      ...job,
      format,
      file,
      ident: card.ident,
      pin: pin === undefined ? undefined : { ident: card.ident, pin },
    });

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
        file: <FileStep card={card} format={format} pins={pins} tap={tap} save={save} onSaved={report} />,
      }}
    />
  );
}

type FileStepProps = {
  readonly card: RememberedCard;
  readonly format: ExportFormat;
  readonly pins: Pins;
  readonly tap: ReturnType<typeof useTap>;
  readonly save: (file: string, job: Job, pin?: string) => Promise<WalletExport>;
  readonly onSaved: (saved: WalletExport) => void;
};

function FileStep({ card, format, pins, tap, save, onSaved }: FileStepProps): ReactElement {
  const { notify } = useServices();
  const { title, extension } = exportFormatInfo[format];
  const file = useDestination(`${card.ident.slice(0, 5)}-${format}.${extension}`);
  const needsCard = !rememberedAccount(card, { kind: format === 'multisig' ? 'multisig' : 'single-key' });
  const form = useForm([file.field, needsCard && pinField(pins)], () => {
    if (!needsCard) return void save(file.path, {}).then(onSaved, (error: unknown) => notify(problemText(error)));
    return tap({
      title: 'Reading the key',
      catch: pins.catchWrong(),
      run: (job) => save(file.path, job, pins.pin).then((saved) => () => onSaved(saved)),
    });
  });
  return (
    <Screen primary={{ label: 'Export', key: 'enter', run: form.submit }}>
      <Paragraph>{needsCard ? `${title}. Its key has not been read yet, so this takes a tap.` : `${title}.`}</Paragraph>
      {file.draw(form, { autoFocus: !needsCard })}
      {needsCard && <PinField pins={pins} form={form} ident={card.ident} />}
    </Screen>
  );
}
