import { StringDecoder } from 'node:string_decoder';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ManualClock } from '../../../src/base/manual-clock.js';
import { ESCAPE_DELAY_MS, InputDecoder } from '../../../src/terminal/input/input-decoder.js';
import type { InputEvent } from '../../../src/terminal/input/input-event.js';
import { keyNamed } from '../../../src/terminal/input/key-names.js';

/** Strings are chunks, and numbers are pauses in milliseconds. A key is given by its name. */
function decode(steps: (string | number)[], { altKeys = false, answerDueIn = undefined as number | undefined } = {}) {
  const clock = new ManualClock();
  const events: (string | InputEvent)[] = [];
  const emit = (event: InputEvent) => void events.push(event.type === 'key' ? event.name : event);
  const decoder = Object.assign(new InputDecoder(clock, emit, () => answerDueIn), { altKeys });
  for (const step of [...steps, 10_000]) {
    if (typeof step === 'number') clock.advance(step);
    else decoder.write(step);
  }
  return events;
}

const background = { type: 'color', slot: 'background', color: '#102030' };
const known: [string, (string | object)[]][] = [
  ['jj\r', ['j', 'j', 'enter']],
  ['\r\n\r', ['enter', 'enter']],
  ['é漢😀 ', ['é', '漢', '😀', 'space']],
  ['\x7f\b\t\x0b', ['backspace', 'backspace', 'tab', 'ctrl+k']],
  ['\x1b[A\x1bOB\x1b[1;2C\x1b[1;5D', ['up', 'down', 'shift+right', 'ctrl+left']],
  ['\x1b[3~\x1b[5~\x1b[15~\x1bOP\x1b[Z', ['delete', 'pageup', 'f5', 'f1', 'shift+tab']],
  ['\x1b[c\x1b[7~', ['shift+right', 'home']],
  ['\x1b\x1b[A', ['escape', 'up']],
  ['\x1bq', ['escape', 'q']],
  ['\x1b[200~a\r\nb\x07\x1b\x1b[201~c', [{ type: 'paste', text: 'a\nb' }, 'c']],
  ['\x1b]11;rgb:1010/2020/3030\x1b\\', [background]],
  ['\x1b]11;rgba:10/20/30/ff\x07', [background]],
  ['\x1b]4;3;rgb:F/0/a\x07', [{ type: 'color', slot: 3, color: '#ff00aa' }]],
  ['\x1b[?62;22c', [{ type: 'attributes' }]],
  ['\x1b[?997;1n\x1b[I\x1b[O', [{ type: 'colors-stale' }, { type: 'colors-stale' }]],
  ['\x1b[<0;5;2M', [{ type: 'mouse', action: 'press', x: 4, y: 1 }]],
  ['\x1b[<0;300;2m', [{ type: 'mouse', action: 'release', x: 299, y: 1 }]],
  ['\x1b[<65;1;1M', [{ type: 'mouse', action: 'scroll-down', x: 0, y: 0 }]],
  // What we have no use for is dropped whole.
  ['\x1b[<2;1;1M\x1b[12;40R\x1bP>|XTerm(390)\x1b\\\x1b[ q\x1b[[A\0', []],
  ['\x1b]11;rgb:10\x1b[A', ['up']],
];

test.each(known)('%j is decoded', (bytes, events) => {
  expect(decode([bytes])).toEqual(events);
});

test('Any split of the bytes gives the same events', () => {
  const noise = fc.constantFrom(...'\x1b[]OP;0123~\\\x07\r\nA<M ');
  const pieces = fc.array(fc.oneof(fc.constantFrom(...known.map(([bytes]) => bytes)), noise), { maxLength: 12 });
  const sizes = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1 });
  fc.assert(
    fc.property(pieces, sizes, fc.boolean(), (parts, lengths, altKeys) => {
      const bytes = Buffer.from(parts.join(''));
      const utf8 = new StringDecoder('utf8');
      const chunks: string[] = [];
      for (let at = 0; at < bytes.length; ) {
        const end = at + (lengths[chunks.length % lengths.length] ?? 1);
        chunks.push(utf8.write(bytes.subarray(at, end)));
        at = end;
      }
      expect(decode(chunks, { altKeys })).toEqual(decode([parts.join('')], { altKeys }));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('A lone ESC is the Esc key only once no more has followed', () => {
  expect(decode(['\x1b', ESCAPE_DELAY_MS - 1, '[A'])).toEqual(['up']);
  expect(decode(['\x1b', ESCAPE_DELAY_MS, '[', 'A'])).toEqual(['escape', '[', 'A']);
});

test('A reply that a slow link parts from its ESC is still not typed', () => {
  const rest = '11;rgb:1010/2020/3030\x07';
  expect(decode(['\x1b', 300, `]${rest}`])).toEqual(['escape', background]);
  expect(decode(['\x1b', 300, ']', 300, rest], { answerDueIn: 900 })).toEqual([background]);
  expect(decode(['\x1b]', 300, rest], { answerDueIn: -5000 })).toEqual([background]);
});

test('Neither a reply nor a paste that never ends holds the keyboard for good', () => {
  expect(decode(['\x1b]11;rgb:10', 2000, 'a'])).toEqual(['a']);
  expect(decode(['\x1b[200~half', 2000, 'a'])).toEqual([{ type: 'paste', text: 'half' }, 'a']);
});

test('With altKeys, ESC and a character are one key', () => {
  const names = ['alt+b', 'alt+😀', 'alt+enter', 'ctrl+alt+k', 'alt+O'];
  expect(decode(['\x1bb\x1b😀\x1b\r\x1b\0\x1b\x0b\x1bO'], { altKeys: true })).toEqual(names);
  expect(names.map((name) => keyNamed(name).name)).toEqual(names);
});

test.each(['Enter', 'esc', 'ctrl+i', 'shift+a', ''])('"%s" is refused as a key name', (name) => {
  expect(() => keyNamed(name)).toThrow('is not a key');
});
