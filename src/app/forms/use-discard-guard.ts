import { useLeaveGuard, useNavigator } from '../../navigation/index.js';
import { Discard } from '../features/common/keys.js';

/** While typed input would be lost, every way out of this screen asks first. */
export function useDiscardGuard(hasInput: boolean): void {
  const { navigateTo } = useNavigator();
  useLeaveGuard(hasInput, () => navigateTo(Discard()));
}
