import { defineKey } from '../../../navigation/index.js';
import { Cards } from '../cards/keys.js';

/** Reads whichever card comes, and opens it. */
export const Scan = defineKey('scan', { parent: () => Cards() });

/** Runs the job that `useTap` left in the app's services. */
export const Tap = defineKey('tap');
