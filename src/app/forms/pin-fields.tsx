import { useFocusManager } from 'ink';
import { type ReactElement, useEffect } from 'react';
import { checkNewPin, checkPin, demoCard, demoTapsigners } from '../../operations/facade.js';
import { TextField } from '../../ui/index.js';
import { useServices } from '../services/services.js';
import type { Field, Form } from './use-form.js';
import type { Pins } from './use-pins.js';

export function pinField({ pin }: Pins): Field {
  return { id: 'pin', value: pin, check: checkPin };
}

/** With `mayBeLive`, the card may hold the new PIN already, and then it is given as the current one too. */
export function newPinFields(pins: Pins, { mayBeLive = false } = {}): Field[] {
  const isNew = (value: string): void => {
    checkNewPin(value);
    if (value === pins.pin && !mayBeLive) throw new Error('The new PIN is the same as the old. Choose another.');
  };
  const isRepeat = (value: string): void => {
    if (value !== pins.newPin) throw new Error('The two new PINs differ. Ctrl+U clears a field.');
  };
  return [
    pinField(pins),
    { id: 'new-pin', value: pins.newPin, check: isNew },
    { id: 'repeated', value: pins.repeated, check: isRepeat },
  ];
}

type PinFieldProps = {
  readonly pins: Pins;
  readonly form: Form;
  /** The card still has the PIN that it came with. */
  readonly isPrinted?: boolean;
  /** Whether the keyboard starts here while the field is empty. Default true. */
  readonly takesFocus?: boolean;
};

export function PinField({ pins, form, isPrinted = false, takesFocus = true }: PinFieldProps): ReactElement {
  const { demo } = useServices().context;
  const { focus } = useFocusManager();
  const { ident, refusal } = pins;
  // On arrival and after a wrong PIN, whichever field had the focus before.
  useEffect(() => {
    if (refusal !== undefined || (takesFocus && pins.pin === '')) focus('pin');
  }, [refusal]);
  const printedHint = demo ? `The demo card's is ${demoCard.pin}.` : 'It is on the back of the card.';
  const cameSetUp = demo && demoTapsigners().findIndex((card) => card.ident === ident) > 0;
  const demoHint = cameSetUp ? `This demo card came with ${demoCard.pin}.` : 'The one that you chose at set-up.';
  const ownHint = demo ? demoHint : `For ${ident} only.`;
  return (
    <TextField
      id="pin"
      label={isPrinted ? 'Printed PIN' : 'PIN'}
      hint={isPrinted ? printedHint : ownHint}
      error={form.errorOf('pin') ?? refusal}
      value={pins.pin}
      onChange={(pin) => pins.set({ pin })}
      autoFocus={takesFocus}
      secret
    />
  );
}

/** The current PIN, and a new one twice. */
export function NewPinFields(props: PinFieldProps): ReactElement {
  const { pins, form } = props;
  return (
    <>
      <PinField {...props} />
      <TextField
        id="new-pin"
        label="New PIN"
        hint="6 to 32 digits. Nobody can reset it."
        error={form.errorOf('new-pin')}
        value={pins.newPin}
        onChange={(newPin) => pins.set({ newPin })}
        secret
      />
      <TextField
        id="repeated"
        label="New PIN again"
        error={form.errorOf('repeated')}
        value={pins.repeated}
        onChange={(repeated) => pins.set({ repeated })}
        secret
      />
    </>
  );
}
