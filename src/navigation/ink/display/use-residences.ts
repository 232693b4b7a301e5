import { useLayoutEffect, useMemo, useState } from 'react';
import { entryId } from '../../core/entries/entry-origin.js';
import type { Arrangement, Frame } from '../../core/transitions/arrange.js';
import { Residence } from './entry-host.js';
import type { Slots } from './entry-slot.js';

type Residences = { readonly residenceOf: (id: string) => Residence; readonly slots: ReadonlyMap<Frame, Slots> };

/** Keeps a residence for each mounted entry, and says which of them each frame draws. */
export function useResidences({ frames, entries }: Arrangement): Residences {
  const [residences] = useState(() => new Map<string, Residence>());
  useLayoutEffect(() => {
    const mounted = new Set(entries.map(({ id }) => id));
    for (const id of residences.keys()) if (!mounted.has(id)) residences.delete(id);
  }, [residences, entries]);
  return useMemo(() => {
    const residenceOf = (id: string): Residence => {
      const residence = residences.get(id) ?? new Residence();
      residences.set(id, residence);
      return residence;
    };
    const drawnIn = new Map(entries.map(({ id, frame }) => [id, frame]));
    const slotsOf = (frame: Frame): Slots =>
      new Map(
        frame.scene.entries
          .map(entryId)
          .map((id) => [id, drawnIn.get(id) === frame ? residenceOf(id).portal : undefined]),
      );
    return { residenceOf, slots: new Map(frames.map((frame) => [frame, slotsOf(frame)])) };
  }, [residences, frames, entries]);
}
