import { useBackHandler, useKeys, useNavigator, useResult } from '../../navigation/index.js';
import { Discard } from '../features/common/keys.js';

/** The keys of Up. The second also works in a text field. */
export const upKeys: readonly string[] = ['u', 'shift+up'];

/** While typed input would be lost, Back and Up ask first. */
export function useDiscardGuard(hasInput: boolean): void {
  const { navigateTo, goBack } = useNavigator();
  const ask = (): void => navigateTo(Discard());
  useBackHandler(ask, { enabled: hasInput });
  useKeys([{ key: upKeys, run: ask }], { enabled: hasInput });
  useResult(Discard, goBack);
}
