import { useLayoutEffect } from 'react';
import { useServices } from '../services/services.js';

/** Moves the first screen's selection to the row that this screen is about, however the user got here. */
export function useSelectRow(id: string): void {
  const { selectedRow } = useServices();
  useLayoutEffect(() => selectedRow.set(id), [selectedRow, id]);
}
