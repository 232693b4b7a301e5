import { useTerminalControls } from '../../navigation/index.js';
import { useSnackbar } from '../../ui/index.js';

/** A function that copies text. A terminal never says whether it did, so neither do we. */
export function useCopy(): (what: string, text: string) => void {
  const { copy } = useTerminalControls();
  const show = useSnackbar();
  return (what, text) => {
    copy(text);
    show({ text: `Sent the ${what} to the clipboard. Check it after pasting.` });
  };
}
