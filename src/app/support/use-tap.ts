import { useNavigator } from '../../navigation/index.js';
import { Tap } from '../features/tap/keys.js';
import { useServices } from './services.js';
import type { TapRequest } from './tap-request.js';

/** A function that opens the tap overlay over this screen, which stays mounted beneath it. */
export function useTap(): (request: TapRequest) => void {
  const { tap } = useServices();
  const { navigateTo } = useNavigator();
  return (request) => {
    tap.set(request);
    navigateTo(Tap());
  };
}
