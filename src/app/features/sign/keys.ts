import * as v from 'valibot';
import { defineKey } from '../../../navigation/index.js';

/** The file picker. */
export const Sign = defineKey('sign');

/** The review of a PSBT file, by its full path, and its signing. */
export const Review = defineKey('review', v.object({ file: v.string() }), { parent: () => Sign() });

/** The same for the demo card's sample. */
export const Sample = defineKey('sample', { parent: () => Sign() });

/** Collects a PSBT from a barcode scanner. */
export const Scanner = defineKey('scanner', { parent: () => Sign() });
