import { Observable } from '../../base/observable.js';
import { useSaveable, useViewModel } from '../../navigation/index.js';
import { useValue } from '../services/services.js';

class Secret<T> {
  readonly value = new Observable<T | undefined>(undefined);

  onCleared(): void {
    this.value.set(undefined);
  }
}

/** A screen's one secret. It outlasts a look at another destination, but is never saved, and goes with the screen. */
export function useSecret<T>(): [T | undefined, (change: (current: T | undefined) => T) => void] {
  const { value } = useViewModel(Secret<T>);
  return [useValue(value), (change) => value.set(change(value.get()))];
}

/** The text of a field into which a secret may be pasted by mistake. It is saved only while it `isHarmless`. */
export function useGuardedText(name: string, isHarmless: (text: string) => boolean): [string, (text: string) => void] {
  const [saved, save] = useSaveable(name, '');
  const [typed, setTyped] = useSecret<string>();
  const edit = (text: string): void => {
    setTyped(() => text);
    save(isHarmless(text) ? text : '');
  };
  return [typed ?? saved, edit];
}
