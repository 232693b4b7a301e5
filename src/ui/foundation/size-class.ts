import { useWindowSize } from '../../terminal/size-hooks.js';

/** Material's window size classes, by width. */
export type SizeClass = 'compact' | 'medium' | 'expanded';

/** The least number of columns of each class. */
export const sizeClassColumns: Readonly<Record<SizeClass, number>> = { compact: 0, medium: 70, expanded: 110 };

/** The class of a window of this many columns. */
export function sizeClassOf(columns: number): SizeClass {
  return columns >= sizeClassColumns.expanded ? 'expanded' : columns >= sizeClassColumns.medium ? 'medium' : 'compact';
}

const ROOMY_ROWS = 20;

/** Whether the window is tall enough for empty rows between things. In a shorter one, layouts give them up. */
export function useIsRoomy(): boolean {
  return useWindowSize().rows >= ROOMY_ROWS;
}
