import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { ManualClock } from '../../../src/base/manual-clock.js';
import { InputDecoder } from '../../../src/terminal/input/input-decoder.js';
import { InputQueue } from '../../../src/terminal/input/input-queue.js';
import type { TextReader } from '../../../src/terminal/input/input-router.js';

/** Strings are chunks from a terminal, and numbers are pauses in milliseconds. A key is given by its bytes. */
function read(textReader: TextReader, steps: (string | number)[]) {
  const clock = new ManualClock();
  const given: unknown[] = [];
  const drain = () => {
    while (!queue.isEmpty) {
      const input = queue.shift();
      if (input) given.push(input.type === 'key' ? input.sequence : input);
    }
  };
  const router = { textReader, wantsAlt: () => false, binds: () => false };
  const queue = new InputQueue({ clock, router, pauseMs: () => 50, onReady: drain });
  const decoder = new InputDecoder({ clock, onEvent: (event) => queue.push(event) });
  for (const step of [...steps, 5000]) {
    if (typeof step === 'number') clock.advance(step);
    else decoder.write(step);
    drain();
  }
  return given;
}

const paste = (text: string) => ({ type: 'paste', text: text.replace(/\r\n?/g, '\n') });
const pieces = (text: string, length: number) => text.match(new RegExp(`.{1,${length}}`, 'gs')) ?? [];
const noise = createHash('shake256', { outputLength: 200 }).digest('hex');
const psbt = Buffer.from(`70736274ff0100710200000001${noise}00000000`, 'hex');
const base64 = psbt.toString('base64');

describe.each(['none', 'unknown', 'field'] as const)('When the reader of text is %s,', (reader) => {
  test('a PSBT is one paste, in hex or base64, wrapped or not, in pieces of any size', () => {
    for (const line of [base64, psbt.toString('hex'), psbt.toString('hex').toUpperCase()]) {
      for (const text of [line, `${line}\r`, pieces(line, 64).join('\r'), `${pieces(line, 20).join('\r\n')}\n`]) {
        for (const length of [reader === 'field' ? 10 : 8, 13, 32, 100, 1024]) {
          const steps = pieces(text, length).flatMap((piece) => [piece, 20]);
          expect(read(reader, steps)).toEqual([paste(text)]);
        }
      }
    }
  });

  test('the end of a paste that a slow link holds up is still no command', () => {
    expect(read(reader, [base64, 240, 'q', 1500, 'qAA=\r'])).toEqual([paste(`${base64}q`), paste('qAA=\r')]);
  });

  test('a pause or a key that is not text ends a paste', () => {
    const steps = [base64, 250, 'x', base64, '\x1b[A', 'AB'];
    expect(read(reader, steps)).toEqual([paste(base64), 'x', paste(base64), '\x1b[A', 'A', 'B']);
  });

  test.each([
    'j'.repeat(500),
    'jk'.repeat(100),
    `${'j'.repeat(90)}${'k'.repeat(40)}llh\r`,
    'jjjjkkllhG\r',
    'nmy new note\r',
    '2\r123456\r',
    '12345678\r',
  ])('the burst %j loses no key', (keys) => {
    expect(read(reader, [keys, 10, '\x1b[A'])).toEqual([...keys, '\x1b[A']);
    expect(read(reader, [keys])).toEqual([...keys]);
  });
});
