import type { BoxProps } from 'ink';
import { type Context, createContext, type ReactElement, type ReactNode, useContext } from 'react';
import { Layer } from '../../../terminal/paint/layer.js';
import type { Portal } from '../../../terminal/paint/portal.js';
import { PortalSlot } from '../../../terminal/paint/portal-slots.js';
import { entryId } from '../../core/entries/entry-origin.js';
import type { NavEntry } from '../../core/entries/nav-entry.js';

/** The entries of a scene by id, each with its portal unless another scene gets to draw it. */
export type Slots = ReadonlyMap<string, Portal | undefined>;

export const SlotsContext: Context<Slots | undefined> = createContext<Slots | undefined>(undefined);

/** Props of `EntrySlot`: the entry, and any of the layout props of Ink's `Box`. */
export type EntrySlotProps = BoxProps & { readonly entry: NavEntry };

/** The place in a scene where an entry is drawn. The entry keeps its state when it moves to another scene's slot. */
export function EntrySlot({ entry, ...box }: EntrySlotProps): ReactElement {
  const portals = useContext(SlotsContext);
  if (!portals) throw new Error('An <EntrySlot> belongs in the render() of a scene.');
  const id = entryId(entry);
  if (!portals.has(id))
    throw new Error(`A scene draws "${entry.key.type}" but does not list it. Add it to the scene's entries.`);
  return <PortalSlot {...box} portal={portals.get(id)} sharedId={`entry ${id}`} />;
}

/** Props of `SharedElement`: its name, and any of the layout props of Ink's `Box`. */
export type SharedElementProps = BoxProps & { readonly id: string; readonly children?: ReactNode };

/** When both scenes of a transition hold an element with one `id`, it travels from its old place to its new one. */
export function SharedElement({ id, ...box }: SharedElementProps): ReactElement {
  return <Layer {...box} painting={{ sharedId: `element ${id}` }} />;
}
