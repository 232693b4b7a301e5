import { useWindowSize } from '../../terminal/use-window-size.js';

const ROOMY_ROWS = 20;

/** Whether the window is tall enough for empty rows between things. In a shorter one, layouts give them up. */
export function useIsRoomy(): boolean {
  return useWindowSize().rows >= ROOMY_ROWS;
}
