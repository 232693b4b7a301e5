import * as v from 'valibot';
import { defineKey } from '../../../navigation/index.js';
import { Sign } from '../sign/keys.js';

/** Merges and finalizes copies of a PSBT. It starts with these files, by their full paths. */
export const Combine = defineKey('combine', v.object({ files: v.array(v.string()) }), { parent: () => Sign() });
