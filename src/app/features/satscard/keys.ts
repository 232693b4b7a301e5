import * as v from 'valibot';
import { defineKey } from '../../../navigation/index.js';
import { identSchema } from '../../../operations/facade.js';
import { Cards } from '../cards/keys.js';

/** The SATSCARD that was just scanned. No key holds its address, which is safe only while its slot stays sealed. */
export const Satscard = defineKey('satscard', { parent: () => Cards() });

const beneathCard = { parent: () => Satscard() };
const aboutSlot = v.object({ ident: identSchema, slot: v.pipe(v.number(), v.integer(), v.minValue(1)) });

/** Props of a screen about one slot, which is numbered from 1. */
export type SlotProps = { readonly ident: string; readonly slot: number };

export const SatscardQr = defineKey('satscard-qr', beneathCard);
export const Slots = defineKey('slots', beneathCard);
/** It names its slot, so that trying again after an interruption can never open a further one. */
export const Unseal = defineKey('unseal', aboutSlot, beneathCard);
export const NewSlot = defineKey('new-slot', v.object({ ident: identSchema }), beneathCard);
export const MoveCoins = defineKey('move-coins', aboutSlot, beneathCard);
/** It names the slot alone. After a restart it opens at its warning, without the key. */
export const RevealKey = defineKey('reveal-key', aboutSlot, { parent: (slot) => MoveCoins(slot) });
export const SlotKey = defineKey('slot-key', aboutSlot, { parent: () => Slots() });
