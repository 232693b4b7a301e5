import { type ReactElement, useState } from 'react';
import * as v from 'valibot';
import { useSaveable } from '../../../navigation/index.js';
import {
  createWallet,
  descriptorAdvice,
  type NewWalletRequest,
  previewNewWallet,
  type Wallet,
  walletFileName,
} from '../../../operations/facade.js';
import { Chips, Notice, Paragraph, Screen, TextField } from '../../../ui/index.js';
import { fromHome } from '../../forms/file-paths.js';
import { useDestination } from '../../forms/use-destination.js';
import { required, useDiscardGuard, useForm } from '../../forms/use-form.js';
import { usePins } from '../../forms/use-pins.js';
import { WalletFacts } from '../../jobs/about-wallet.js';
import { useReport, Warnings } from '../../jobs/job-report.js';
import { useTap } from '../../jobs/use-tap.js';
import { type FlowProps, Wizard } from '../../jobs/wizard.js';
import { problemText } from '../../services/problem.js';
import { useServices } from '../../services/services.js';
import { exportRoute } from './keys.js';
import { type ChosenKey, CosignerStep, KeysStep, ReadCardStep } from './new-wallet-keys.js';

type Step = 'keys' | 'cosigner' | 'card' | 'policy' | 'check' | 'save';

const keysSchema = v.array(v.union([v.object({ card: v.string() }), v.object({ source: v.string() })]));

/** The choices are saved with the screen. The step is not, so after a restart the wallet is worked out and shown again. */
export function CreateWalletScreen(): ReactElement {
  const [keys, setKeys] = useSaveable<readonly ChosenKey[]>('keys', [], keysSchema);
  const [name, setName] = useSaveable('name', '');
  const [chosenThreshold, setThreshold] = useSaveable('threshold', 0);
  const [step, setStep] = useState<Step>('keys');
  const [ident, setIdent] = useState('');
  const [wallet, setWallet] = useState<Wallet>();
  const pins = usePins(ident);
  const [tap, report] = [useTap(), useReport()];
  useDiscardGuard(keys.length > 0 || !pins.isEmpty);

  const majority = Math.floor(keys.length / 2) + 1;
  const request = { name, keys, threshold: Math.min(chosenThreshold || majority, keys.length) };
  const goTo = (next: Step): void => {
    pins.set({ pin: '' });
    setStep(next);
  };
  const add = (key: ChosenKey): void => {
    setKeys([...keys, key]);
    goTo('keys');
  };
  const askForCard = (unread: string): void => {
    setIdent(unread);
    goTo('card');
  };
  const show = (preview: Wallet): void => {
    setWallet(preview);
    goTo('check');
  };
  return (
    <Wizard
      current={step}
      onBack={goTo}
      steps={{
        keys: (
          <KeysStep
            keys={keys}
            onChange={setKeys}
            onUnreadCard={askForCard}
            onAddCosigner={() => goTo('cosigner')}
            onNext={() => goTo('policy')}
          />
        ),
        cosigner: step === 'cosigner' && <CosignerStep keys={keys} onKey={add} />,
        card: step === 'card' && <ReadCardStep pins={pins} tap={tap} onRead={() => add({ card: ident })} />,
        policy: <PolicyStep request={request} onName={setName} onThreshold={setThreshold} onPreview={show} />,
        check: wallet && (
          <Screen primary={{ label: 'Next', key: 'enter', run: () => goTo('save') }}>
            <Warnings warnings={wallet.warnings} />
            <Paragraph>{`Check "${wallet.name}". Its keys cannot be changed later.`}</Paragraph>
            <WalletFacts wallet={wallet} />
          </Screen>
        ),
        save: <SaveStep request={request} report={report} />,
      }}
    />
  );
}

type PolicyStepProps = {
  readonly request: NewWalletRequest;
  readonly onName: (name: string) => void;
  readonly onThreshold: (threshold: number) => void;
  readonly onPreview: (wallet: Wallet) => void;
};

function PolicyStep({ request, onName, onThreshold, onPreview }: PolicyStepProps): ReactElement {
  const { context } = useServices();
  const { name, keys, threshold } = request;
  const form = useForm([{ id: 'name', value: name, check: required('a name') }], () => {
    previewNewWallet(context, request).then(onPreview, (error: unknown) => form.fail('name', problemText(error)));
  });
  return (
    <Screen primary={{ label: 'Next', key: 'enter', run: form.submit }}>
      <TextField id="name" label="Name" error={form.errorOf('name')} value={name} onChange={onName} autoFocus />
      <Chips
        label="Keys that must sign"
        choices={keys.map((_, at) => ({ value: String(at + 1), label: `${at + 1} of ${keys.length}` }))}
        value={String(threshold)}
        onChange={(value) => onThreshold(Number(value))}
      />
      <Paragraph variant="caption">{wordThreshold(threshold, keys.length)}</Paragraph>
    </Screen>
  );
}

function wordThreshold(threshold: number, count: number): string {
  const spare = count - threshold;
  const loss = spare === 0 ? 'You cannot lose any key.' : `You can lose ${spare} ${spare === 1 ? 'key' : 'keys'}.`;
  return `${loss} A thief needs ${threshold}.`;
}

function SaveStep({ request, report }: Pick<FlowProps, 'report'> & Pick<PolicyStepProps, 'request'>): ReactElement {
  const { context, refresh } = useServices();
  const file = useDestination(walletFileName(request.name, 'descriptor'));
  const create = async (): Promise<void> => {
    const wallet = await createWallet(context, { ...request, file: file.path });
    const { name, address, descriptor, warnings, alreadyRegistered } = wallet;
    refresh();
    report({
      message: `"${name}" ${alreadyRegistered ? 'was already registered' : 'is made'}, and its descriptor is saved.`,
      steps: [
        "Keep a copy of that file with each card's backup.",
        'Export the wallet to the program that will watch it.',
      ],
      addresses: [{ name: 'That program must show this first address', address }],
      facts: { File: fromHome(file.path) },
      warnings,
      next: { route: exportRoute, ident: name, key: 'e' },
      copy: { what: 'descriptor', text: descriptor },
    });
  };
  const form = useForm([file.field], () => {
    create().catch((error: unknown) => form.fail('file', problemText(error)));
  });
  return (
    <Screen primary={{ label: 'Save and finish', key: 'enter', run: form.submit }}>
      <Notice tone="info">{descriptorAdvice}</Notice>
      {file.draw(form, { autoFocus: true, hint: 'The file cannot spend, but it shows all your addresses.' })}
    </Screen>
  );
}
