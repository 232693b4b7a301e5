import * as v from 'valibot';
import { defineKey } from '../../../navigation/index.js';
import { Cards } from '../cards/keys.js';

const strings: v.GenericSchema<readonly string[]> = v.array(v.string());

/** The keys of the screen beneath, which cannot be asked once it is covered. */
const screenKeys = v.object({
  screen: v.array(v.object({ keys: strings, label: v.string() })),
});

export const Keys = defineKey('keys', screenKeys, { parent: () => Cards() });
export const Palette = defineKey('palette', screenKeys, { parent: () => Cards() });
