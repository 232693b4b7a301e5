import { useLayoutEffect, useMemo, useState } from 'react';
import type { Portal } from '../../../terminal/paint/portal.js';
import type { Frame, PlacedEntry } from '../../core/transitions/arrange.js';
import { Residence } from './entry-host.js';

type Residences = { residenceOf(id: string): Residence; slotsOf(frame: Frame): ReadonlyMap<string, Portal> };

/** Keeps a residence for each mounted entry, and says which of them each frame draws. */
export function useResidences(entries: readonly PlacedEntry[]): Residences {
  const [residences] = useState(() => new Map<string, Residence>());
  useLayoutEffect(() => {
    for (const id of residences.keys()) if (!entries.some((placed) => placed.id === id)) residences.delete(id);
  }, [residences, entries]);
  return useMemo(() => {
    const residenceOf = (id: string): Residence => {
      const residence = residences.get(id) ?? new Residence();
      residences.set(id, residence);
      return residence;
    };
    const slots = new Map<Frame, Map<string, Portal>>();
    for (const { id, frame } of entries)
      slots.set(frame, (slots.get(frame) ?? new Map()).set(id, residenceOf(id).portal));
    return { residenceOf, slotsOf: (frame) => slots.get(frame) ?? noSlots };
  }, [residences, entries]);
}

const noSlots: ReadonlyMap<string, Portal> = new Map();
