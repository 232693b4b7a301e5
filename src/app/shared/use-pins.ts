import type { TapstackError } from '../../base/errors.js';
import { Observable } from '../../base/observable.js';
import { useViewModel } from '../../navigation/index.js';
import { problemText } from './problem.js';
import { useValue } from './services.js';

type Typed = { readonly pin: string; readonly newPin: string; readonly repeated: string; readonly refusal?: string };

/** The PINs typed on one screen. */
export type Pins = Typed & {
  readonly isEmpty: boolean;
  set(changes: Partial<Typed>): void;
  /** For `TapRequest.catch`: a wrong PIN empties its field and says so there, and then `onWrong` runs. */
  catchWrong(onWrong?: () => void): (error: TapstackError) => (() => void) | undefined;
};

const nothing: Typed = { pin: '', newPin: '', repeated: '' };

/** A view model, so that PINs outlast a look at another destination but are never saved. */
class PinsModel {
  readonly typed = new Observable(nothing);

  onCleared(): void {
    this.typed.set(nothing);
  }
}

export function usePins(): Pins {
  const { typed } = useViewModel(PinsModel);
  const current = useValue(typed);
  const set = (changes: Partial<Typed>): void => typed.set({ ...typed.get(), refusal: undefined, ...changes });
  return {
    ...current,
    isEmpty: current.pin + current.newPin + current.repeated === '',
    set,
    catchWrong: (onWrong) => (error) => {
      if (error.code !== 'wrong-pin') return undefined;
      return () => {
        set({ pin: '', refusal: problemText(error) });
        onWrong?.();
      };
    },
  };
}
