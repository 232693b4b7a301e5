import { type ReactElement, useState } from 'react';
import { plainText } from '../../../base/plain-text.js';
import { useViewModel } from '../../../navigation/index.js';
import { addWallet, type Job, scanCard } from '../../../operations/facade.js';
import { Button, Notice, Paragraph, Screen, TextField, useSnackbar } from '../../../ui/index.js';
import { FilePicker } from '../../forms/file-picker.js';
import { PinField, pinField } from '../../forms/pin-fields.js';
import { required, useDiscardGuard, useForm } from '../../forms/use-form.js';
import { usePins } from '../../forms/use-pins.js';
import { WalletFacts } from '../../jobs/about-wallet.js';
import { Warnings } from '../../jobs/job-report.js';
import { useTap } from '../../jobs/use-tap.js';
import { type FlowProps, Wizard } from '../../jobs/wizard.js';
import { problemText } from '../../services/problem.js';
import { type TapRequest, useServices, useValue } from '../../services/services.js';
import { AddWallet, CreateWallet, Wallet } from './keys.js';
import { Registration, type RegistrationState } from './registration.js';

const prompts = [
  "Choose your coordinator's wallet file, or paste its descriptor.",
  'Choose a wallet file, or paste one.',
];

export function AddWalletScreen(): ReactElement {
  const { context, close } = useServices();
  const registration = useViewModel(Registration, () => new Registration(context));
  const state = useValue(registration.state);
  const [ident, setIdent] = useState('');
  const pins = usePins(ident);
  const tap = useTap();
  useDiscardGuard(!pins.isEmpty);
  const forgetCard = (): void => {
    pins.set({ pin: '' });
    setIdent('');
  };
  const findCard: TapRequest = {
    title: 'Finding the card',
    run: (job) => scanCard(context, job).then((card) => () => setIdent(card.ident)),
  };
  const prove = async (source: Uint8Array | string, job: Job): Promise<() => void> => {
    const show = await registration.prove(source, { ...job, pin: pins.bound.pin });
    forgetCard();
    return show;
  };
  const makeOne = { label: 'Make a new wallet', key: 'ctrl+n', run: () => void close(AddWallet(), CreateWallet()) };
  return (
    <Wizard
      current={state.step === 'prove' && ident !== '' ? 'pin' : state.step}
      onBack={(step) => (step === 'pick' ? registration.startOver() : forgetCard())}
      steps={{
        pick: (
          <Screen fixed status={<Button action={makeOne} />}>
            <FilePicker
              prompts={prompts}
              likely={/\.(txt|json|bsms|desc|descriptor)$/i}
              problem={state.step === 'pick' ? state.problem : undefined}
              onFile={registration.takeFile}
              onText={registration.takeText}
            />
          </Screen>
        ),
        prove: state.step === 'prove' && (
          <Screen primary={{ label: 'Scan the card', key: 'enter', run: () => tap(findCard) }}>
            <Notice tone="info">No key of this wallet is among the accounts that this computer knows.</Notice>
            <Paragraph>
              If one of your cards is in it, lay that card on the reader. With its PIN, tapstack reads the account and
              checks the key.
            </Paragraph>
          </Screen>
        ),
        pin: state.step === 'prove' && <PinStep pins={pins} tap={tap} run={(job) => prove(state.source, job)} />,
        confirm:
          state.step === 'confirm' &&
          (state.wallet.alreadyRegistered ? <KnownStep {...state} /> : <ConfirmStep {...state} />),
      }}
    />
  );
}

function PinStep({ pins, tap, run }: Pick<FlowProps, 'pins' | 'tap'> & Pick<TapRequest, 'run'>): ReactElement {
  const form = useForm([pinField(pins)], () => tap({ title: 'Reading the key', catch: pins.catchWrong, run }));
  return (
    <Screen primary={{ label: 'Read the key', key: 'enter', run: form.submit }}>
      <Paragraph>Nothing is signed. You will see the wallet before it is registered.</Paragraph>
      <PinField pins={pins} form={form} />
    </Screen>
  );
}

type Preview = Extract<RegistrationState, { step: 'confirm' }>;

function KnownStep({ wallet }: Preview): ReactElement {
  const { close } = useServices();
  return (
    <Screen
      primary={{ label: 'Open it', key: 'enter', run: () => close(AddWallet(), Wallet({ wallet: wallet.name })) }}
    >
      <Notice tone="info">{`This wallet was already registered, as ${plainText(wallet.name)}.`}</Notice>
      <Warnings warnings={wallet.warnings} />
      <WalletFacts wallet={wallet} />
    </Screen>
  );
}

function ConfirmStep({ source, wallet }: Preview): ReactElement {
  const { context, refresh, close } = useServices();
  const show = useSnackbar();
  const [name, setName] = useState(wallet.name);
  const register = async (): Promise<void> => {
    try {
      const added = await addWallet(context, { source, name });
      refresh();
      close(AddWallet(), Wallet({ wallet: added.name }));
      show({ text: `Registered ${added.name}.` });
    } catch (error) {
      form.fail('name', problemText(error));
    }
  };
  const form = useForm([{ id: 'name', value: name, check: required('a name') }], () => void register());
  return (
    <Screen primary={{ label: 'Register', key: 'enter', run: form.submit }}>
      <Warnings warnings={wallet.warnings} />
      <TextField id="name" label="Name" error={form.errorOf('name')} value={name} onChange={setName} autoFocus />
      <Notice tone="info">Register it only if your coordinator shows the same first address.</Notice>
      <WalletFacts wallet={wallet} />
    </Screen>
  );
}
