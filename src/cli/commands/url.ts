import { decodeText } from '../../base/decode-text.js';
import {
  decodeTapUrl,
  readTapUrl,
  readUserFile,
  type TapUrl,
  tapUrlWarnings,
  type Warned,
} from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../output.js';

const states = { sealed: 'set up', unused: 'not set up', tampered: 'tampered with' };

export async function run(invocation: Invocation): Promise<Outcome> {
  const url = await urlOf(invocation);
  const facts =
    url.product === 'SATSCARD'
      ? { Address: url.address, Slot: url.slot + 1, State: url.state }
      : { Card: url.ident, State: states[url.state] };
  const signature = invocation.args.length > 0 ? 'valid, but a URL cannot prove that the card is genuine' : 'valid';
  const warnings = tapUrlWarnings(url);
  return { json: url, text: fields({ Product: url.product, ...facts, Signature: signature, URL: url.url }), warnings };
}

async function urlOf({ args: [text], context, job }: Invocation): Promise<TapUrl & Partial<Warned>> {
  if (text === undefined) return readTapUrl(await context(), { ...job, anyProduct: true });
  if (text !== '-') return decodeTapUrl(text);
  return decodeTapUrl(decodeText(await readUserFile('-', { what: 'a tap URL', maxBytes: 4096, signal: job.signal })));
}
