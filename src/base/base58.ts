import { createBase58check } from '@scure/base';
import { sha256 } from './bytes.js';

/** Base58 with Bitcoin's four-byte checksum. */
export const base58check = createBase58check(sha256);
