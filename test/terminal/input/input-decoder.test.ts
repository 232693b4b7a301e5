import { StringDecoder } from 'node:string_decoder';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ManualClock } from '../../../src/base/manual-clock.js';
import { ESCAPE_DELAY_MS, escapeDelayIn, InputDecoder } from '../../../src/terminal/input/input-decoder.js';
import type { InputEvent } from '../../../src/terminal/input/input-event.js';
import { keyNamed } from '../../../src/terminal/input/key-names.js';
import { keyFromSequence } from '../../../src/terminal/input/key-sequences.js';

/** Strings are chunks, and numbers are pauses in milliseconds. A key is given by its name, and a burst by its keys. */
function decode(steps: (string | number)[], answerDueIn?: number) {
  const clock = new ManualClock();
  const events: unknown[] = [];
  const onEvent = (event: InputEvent) => {
    if (event.type === 'burst') events.push(...Array.from(event.text, (each) => keyFromSequence(each)?.name));
    else events.push(event.type === 'key' ? event.name : event);
  };
  const decoder = new InputDecoder({ clock, onEvent, answerDueIn: () => answerDueIn });
  for (const step of [...steps, 10_000]) {
    if (typeof step === 'number') clock.advance(step);
    else decoder.write(step);
  }
  return events;
}

const background = { type: 'color', slot: 'background', color: '#102030' };
const known: [string, (string | object)[]][] = [
  ['jj\r', ['j', 'j', 'enter']],
  ['\r\n\0', ['enter', 'ctrl+j', 'ctrl+space']],
  ['é漢😀 ', ['é', '漢', '😀', 'space']],
  ['\x7f\b\t\x0b', ['backspace', 'backspace', 'tab', 'ctrl+k']],
  ['\x1b[A\x1bOB\x1b[1;2C\x1b[1;5D', ['up', 'down', 'shift+right', 'ctrl+left']],
  ['\x1b[3~\x1b[5~\x1b[15~\x1bOP\x1b[Z', ['delete', 'pageup', 'f5', 'f1', 'shift+tab']],
  ['\x1b[c\x1b[7~', ['shift+right', 'home']],
  ['\x1b\x1b[A\x1bq\x1b😀\x1b\r\x1b\x0b', ['alt+up', 'alt+q', 'alt+😀', 'alt+enter', 'ctrl+alt+k']],
  ['\x1b\x1bq', ['escape', 'alt+q']],
  // The application keypad, from xterm's "Control Sequences".
  [[...'pqrstuvwxyjklmnoXMI '].map((key) => `\x1bO${key}`).join(''), [...'0123456789*+,-./=', 'enter', 'tab', 'space']],
  ['\x1bO5A\x1bO1;2P\x1bO2M', ['ctrl+up', 'shift+f1', 'shift+enter']],
  ['\x1bOa\x1b[3$\x1b[7^\x1b[[A', ['ctrl+up', 'shift+delete', 'ctrl+home', 'f1']],
  // The kitty protocol: Esc; with Caps Lock; the keypad; a Cyrillic layout; Shift and a digit; a release.
  ['\x1b[27u\x1b[13;2u\x1b[99;69u\x1b[105;5u', ['escape', 'shift+enter', 'ctrl+c', 'tab']],
  ['\x1b[57414u\x1b[57400;129u\x1b[57419u', ['enter', '1', 'up']],
  ['\x1b[1089::99;5u\x1b[49:33;4u\x1b[97;6u\x1b[97;1:3u', ['ctrl+c', 'alt+!', 'ctrl+shift+a', '']],
  // modifyOtherKeys
  ['\x1b[27;2;13~\x1b[27;5;9~\x1b[27;6;65~\x1b[27;2;33~', ['shift+enter', 'ctrl+tab', 'ctrl+shift+a', '!']],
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
  ['\x1b[<2;1;1M\x1b[12;40R\x1bP>|XTerm(390)\x1b\\\x1b[ q\x1bOE\x1b[27;5;99999999~', []],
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
    fc.property(pieces, sizes, (parts, lengths) => {
      const bytes = Buffer.from(parts.join(''));
      const utf8 = new StringDecoder('utf8');
      const chunks: string[] = [];
      for (let at = 0; at < bytes.length; ) {
        const end = at + (lengths[chunks.length % lengths.length] ?? 1);
        chunks.push(utf8.write(bytes.subarray(at, end)));
        at = end;
      }
      expect(decode(chunks)).toEqual(decode([parts.join('')]));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('A lone ESC is the Esc key only once no more has followed', () => {
  expect(decode(['\x1b', ESCAPE_DELAY_MS - 1, '[A'])).toEqual(['up']);
  expect(decode(['\x1b', ESCAPE_DELAY_MS, '[', 'A'])).toEqual(['escape', '[', 'A']);
});

test('A reply that a slow link parts from its ESC is still not typed', () => {
  const rest = '11;rgb:1010/2020/3030\x07';
  expect(decode(['\x1b', 300, `]${rest}`])).toEqual(['escape', background]);
  expect(decode(['\x1b', 300, ']', 300, rest], 900)).toEqual([background]);
  expect(decode(['\x1b]', 300, rest], -5000)).toEqual([background]);
});

test('Neither a reply nor a paste that never ends holds the keyboard for good', () => {
  expect(decode(['\x1b]11;rgb:10', 2000, 'a'])).toEqual(['a']);
  expect(decode(['\x1b[200~half', 2000, 'a'])).toEqual([{ type: 'paste', text: 'half' }, 'a']);
});

test.each(['\x1b[', '\x1bO', '\x1b[1;'])('An arrow that a slow link splits after %j is one key', (start) => {
  expect(decode([start, 1500, start.endsWith(';') ? '1A' : 'A'])).toEqual(['up']);
});

test('A sequence that has begun is never Esc, however it ends', () => {
  const start = fc.constantFrom('[', 'O', '[1', '[1;5', 'O2', '[[', '[<0;', ']11;', 'P1');
  const rest = fc.string({ unit: fc.constantFrom(...'Aq~u;1 é\r\x03\x7f') });
  fc.assert(
    fc.property(start, fc.nat(3000), rest, (begun, pause, bytes) => {
      expect(decode([`\x1b${begun}`, pause, bytes])).not.toContain('escape');
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([
  [{}, 50],
  [{ SSH_CONNECTION: '::1 50000 ::1 22' }, 250],
  [{ SSH_TTY: '/dev/pts/1', ESCDELAY: '10' }, 10],
  [{ ESCDELAY: 'soon' }, 50],
])('With %o a lone ESC waits %i ms', (env, delay) => {
  expect(escapeDelayIn(env)).toBe(delay);
});

test.each([
  ['\x1bOq', '1'],
  ['\x1bOM', '\r'],
  ['\x1b[27u', '\x1b'],
  ['\x1b[99;133u', '\x03'],
  ['\x1b[98;3u', '\x1bb'],
  ['\x1b[9;2u', '\x1b[Z'],
  ['\x1b[27;2;13~', '\x1b[13;2u'],
  ['\x1b[97;1:3u', '\x1b[97;1:3u'],
])('For %j, Ink is given %j', (sent, given) => {
  expect(keyFromSequence(sent)?.sequence).toBe(given);
});

test.each([
  ['esc', 'escape'],
  ['Enter', 'enter'],
  ['return', 'enter'],
  ['upArrow', 'up'],
  ['ArrowDown', 'down'],
  ['PgDn', 'pagedown'],
  [' ', 'space'],
  ['shift+a', 'A'],
  ['Ctrl+K', 'ctrl+k'],
  ['shift+meta+control+left', 'ctrl+alt+shift+left'],
  ['+', '+'],
  ['alt++', 'alt++'],
])('"%s" names the key %s', (spelling, name) => {
  expect(keyNamed(spelling).name).toBe(name);
});

test.each(['escap', 'ctrl+i', 'shift+1', 'hyper+a', 'ctrl+', 'constructor', 'constructor+a', '\n', ''])(
  '%j is refused as a key name',
  (name) => {
    expect(() => keyNamed(name)).toThrow('is not a key');
  },
);
