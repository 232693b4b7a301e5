import type { TapstackError } from '../../base/errors.js';
import type { BoundPin } from '../../operations/facade.js';
import { problemText } from '../services/problem.js';
import { useSecret } from './use-secret.js';

type Typed = {
  /** The card that they were typed for, and the only one that will get them. */
  readonly ident: string;
  readonly pin: string;
  readonly newPin: string;
  readonly repeated: string;
  readonly refusal?: string;
};

/** The PINs typed on one screen. */
export type Pins = Typed & {
  readonly isEmpty: boolean;
  /** As a job takes them. */
  readonly bound: { readonly pin: BoundPin; readonly newPin: BoundPin };
  set(changes: Partial<Typed>): void;
  /** For `TapRequest.catch`: a wrong PIN empties its field, and says so there. */
  catchWrong(error: TapstackError): (() => void) | undefined;
};

/** The PINs for one card. Should the screen turn to another card, they are empty again. */
export function usePins(ident: string): Pins {
  const [held, update] = useSecret<Typed>();
  const own = (typed: Typed | undefined): Typed =>
    typed?.ident === ident ? typed : { ident, pin: '', newPin: '', repeated: '' };
  const set = (changes: Partial<Typed>): void => update((typed) => ({ ...own(typed), refusal: undefined, ...changes }));
  const { pin, newPin, repeated } = own(held);
  return {
    ...own(held),
    isEmpty: pin + newPin + repeated === '',
    bound: { pin: { ident, pin }, newPin: { ident, pin: newPin } },
    set,
    catchWrong: (error) =>
      error.code === 'wrong-pin' ? () => set({ pin: '', refusal: problemText(error) }) : undefined,
  };
}
