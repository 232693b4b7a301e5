import { useNavigator } from '../../navigation/index.js';
import { Tap } from '../features/tap/keys.js';
import { type TapRequest, useServices } from '../services/services.js';

/** A function that opens the tap overlay over this screen, which stays mounted beneath it. */
export function useTap(): (request: TapRequest) => void {
  const { tap } = useServices();
  const { navigateTo } = useNavigator();
  return (request) => {
    tap.set(request);
    navigateTo(Tap());
  };
}
