import * as v from 'valibot';
import { defineKey } from '../../../navigation/index.js';

export const qrContentSchema = v.object({ kind: v.picklist(['psbt', 'transaction', 'text']), text: v.string() });

/** A signed transaction or a wallet file as a QR code, as large as the window allows. Like every key it is saved. */
export const ShowQr = defineKey('qr', qrContentSchema);
