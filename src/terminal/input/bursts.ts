import type { Burst } from './input-event.js';
import type { TextReader } from './input-router.js';

type Lengths = Readonly<Record<TextReader, number>>;

/** Nobody types this many characters at once. */
const PASTE_LENGTH = 128;
/** The lengths from which text is a paste. The likelier it is that someone is typing words, the longer it must be. */
const pastedLine: Lengths = { none: 16, unknown: 32, field: PASTE_LENGTH };
const pastedData: Lengths = { none: 32, unknown: 80, field: PASTE_LENGTH };
/** The lengths from which data is worth a wait, to see whether more of it follows. */
const begunData: Lengths = { none: 4, unknown: 8, field: 8 };
/** Someone who moves about in a list sends many keys, but few different ones. */
const MOVING_KEYS = 3;
const MIN_DATA_STROKES = 12;
const SAMPLE_LENGTH = 1024;

const base64 = /^[A-Za-z\d+/=\r\n]+$/;

/** Whether text looks like hex or base64, wrapped or not, rather than like words. */
const isData = (text: string): boolean =>
  /^[\da-f\r\n]+$/i.test(text) ? /\d/.test(text) : base64.test(text) && /[a-z][A-Z]/.test(text);

/** Whether a few characters could be the end of pasted data. */
export const mayEndData = (text: string): boolean => base64.test(text) && /[A-Z\d=]/.test(text);

/**
 * Tells keys that arrived together from a paste that the terminal did not bracket. A paste in very short pieces passes
 * for typing.
 */
export function judgeBurst({ text, isTyped }: Burst, reader: TextReader): 'keys' | 'paste' | 'too-early' {
  const sample = text.slice(0, SAMPLE_LENGTH);
  // A key that is held down counts once.
  const strokes = sample.replace(/(.)\1+/gs, '$1');
  const isVaried = new Set(strokes).size > MOVING_KEYS;
  const dataLength = isData(sample) ? sample.length : 0;
  if (isVaried && strokes.length >= MIN_DATA_STROKES && dataLength >= pastedData[reader]) return 'paste';
  if (isTyped) return 'keys';

  const [line = ''] = strokes.split(/[\r\n\t]/);
  if (isVaried && (strokes.length >= PASTE_LENGTH || line.length >= pastedLine[reader])) return 'paste';
  const isNumberInField = reader === 'field' && !/[a-z]/i.test(sample);
  return dataLength >= begunData[reader] && !isNumberInField ? 'too-early' : 'keys';
}
