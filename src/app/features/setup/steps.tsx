import type { ReactElement, ReactNode } from 'react';
import { parseChainCode, type Unfinished } from '../../../operations/facade.js';
import { Notice, Paragraph, RadioGroup, Screen, Text, TextField } from '../../../ui/index.js';
import { NewPinFields, newPinFields } from '../../forms/pin-fields.js';
import type { Destination } from '../../forms/use-destination.js';
import { useForm } from '../../forms/use-form.js';
import type { Pins } from '../../forms/use-pins.js';

type StepProps = { readonly count: string; readonly onNext: () => void };

function Step({
  count,
  heading,
  label,
  onNext,
  children,
}: StepProps & { readonly heading: string; readonly label: string; readonly children: ReactNode }): ReactElement {
  return (
    <Screen primary={{ label, key: 'enter', run: onNext }} status={<Text variant="caption">{count}</Text>}>
      <Text variant="title">{heading}</Text>
      {children}
    </Screen>
  );
}

const sources = [
  { value: 'random', label: 'Random (recommended)' },
  { value: 'own', label: 'My own' },
] as const;

type KeyStepProps = StepProps & {
  readonly chainCode: string | null;
  readonly onChange: (chainCode: string | null) => void;
};

export function KeyStep({ count, chainCode, onChange, onNext }: KeyStepProps): ReactElement {
  const form = useForm([chainCode !== null && { id: 'chain-code', value: chainCode, check: parseChainCode }], onNext);
  return (
    <Step count={count} heading="Give the card its key" label="Next" onNext={form.submit}>
      <Paragraph>
        The card picks its key once, from its own randomness and a chain code from you. tapstack then checks that the
        card used your code.
      </Paragraph>
      <RadioGroup
        label="Chain code"
        choices={sources}
        value={chainCode === null ? 'random' : 'own'}
        onChange={(source) => onChange(source === 'own' ? (chainCode ?? '') : null)}
        vertical
        autoFocus
      />
      {chainCode !== null && (
        <TextField
          id="chain-code"
          label="Your chain code"
          hint="64 hex digits."
          error={form.errorOf('chain-code')}
          value={chainCode}
          onChange={onChange}
        />
      )}
    </Step>
  );
}

type PinsStepProps = StepProps & {
  readonly pins: Pins;
  readonly unfinished: Unfinished | undefined;
};

export function PinsStep({ count, pins, unfinished, onNext }: PinsStepProps): ReactElement {
  const form = useForm(newPinFields(pins, { mayBeLive: unfinished !== undefined }), onNext);
  return (
    <Step count={count} heading="Choose its PIN" label="Next" onNext={form.submit}>
      {unfinished?.pinInDoubt && (
        <Notice tone="warning">The card may hold the new PIN already. Give the same new PIN as before.</Notice>
      )}
      {unfinished?.pinInDoubt === false && (
        <Paragraph>If you know that your new PIN already works, type it in all three fields.</Paragraph>
      )}
      <NewPinFields pins={pins} form={form} isPrinted />
    </Step>
  );
}

export function BackupStep({ count, backup, onNext }: StepProps & { readonly backup: Destination }): ReactElement {
  const form = useForm([backup.field], onNext);
  return (
    <Step count={count} heading="Save its backup" label="Set up the card" onNext={form.submit}>
      <Paragraph>
        If the card is lost or breaks, its backup and the key on its back are the only way to your coins.
      </Paragraph>
      {backup.draw(form, {
        hint: 'The file is encrypted. It is saved and read back before the PIN changes.',
        autoFocus: true,
      })}
    </Step>
  );
}

export function NoBackupStep(props: StepProps): ReactElement {
  return (
    <Step {...props} heading="There will be no backup" label="Set up anyway">
      <Notice tone="warning">
        A SATSCHIP cannot be backed up. If it is lost or breaks, coins that only it can spend are lost too.
      </Notice>
    </Step>
  );
}
