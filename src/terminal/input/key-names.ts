import type { KeyPress } from './input-event.js';

const ESC = '\x1b';
const controls: Readonly<Record<string, string>> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  ' ': 'space',
  '\x7f': 'backspace',
  '\b': 'backspace',
  [ESC]: 'escape',
  [`${ESC}[Z`]: 'shift+tab',
  // rxvt
  [`${ESC}[c`]: 'shift+right',
  [`${ESC}[d`]: 'shift+left',
};
const byLetter: Readonly<Record<string, string>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  H: 'home',
  F: 'end',
  P: 'f1',
  Q: 'f2',
  R: 'f3',
  S: 'f4',
};
const byNumber: Readonly<Record<string, string>> = {
  1: 'home',
  2: 'insert',
  3: 'delete',
  4: 'end',
  5: 'pageup',
  6: 'pagedown',
  7: 'home',
  8: 'end',
  11: 'f1',
  12: 'f2',
  13: 'f3',
  14: 'f4',
  15: 'f5',
  17: 'f6',
  18: 'f7',
  19: 'f8',
  20: 'f9',
  21: 'f10',
  23: 'f11',
  24: 'f12',
};
const modifierBits = { 'ctrl+': 4, 'alt+': 2, 'shift+': 1 } as const;

/** Names the key that sends a sequence, or gives `undefined` if it is no key that we know. */
export function keyFromSequence(sequence: string): KeyPress | undefined {
  const name = nameOf(sequence);
  if (name === undefined) return undefined;
  // Ink knows Enter only as a carriage return.
  return { type: 'key', name, sequence: name === 'enter' ? '\r' : sequence, isText: !/^\p{Cc}/u.test(sequence) };
}

function nameOf(sequence: string): string | undefined {
  if (Object.hasOwn(controls, sequence)) return controls[sequence];
  if (!sequence.startsWith(ESC)) {
    const code = sequence.charCodeAt(0);
    if (code >= 1 && code <= 26) return `ctrl+${String.fromCharCode(code + 96)}`;
    return /\p{Cc}/u.test(sequence) ? undefined : sequence;
  }
  const [, number = '', modifiers = '1', final] = /^[[O](\d*)(?:;(\d+))?([A-Z~])$/.exec(sequence.slice(1)) ?? [];
  if (final === undefined) {
    const held = [...sequence].length === 2 ? nameOf(sequence.slice(1)) : undefined;
    return held && `alt+${held}`.replace('alt+ctrl+', 'ctrl+alt+');
  }
  const base = final === '~' ? byNumber[number] : Number(number) <= 1 ? byLetter[final] : undefined;
  const held = Object.entries(modifierBits).map(([prefix, bit]) => ((Number(modifiers) - 1) & bit ? prefix : ''));
  return base && held.join('') + base;
}

/** The press of a named key. It throws for a name that no key has. */
export function keyNamed(name: string): KeyPress {
  const sequence = sequenceOfKey(name);
  const key = sequence === undefined ? undefined : keyFromSequence(sequence);
  if (key?.name === name) return key;
  throw new Error(
    `"${name}" is not a key. Use one character, or a name such as enter, escape, space, up, shift+tab or ctrl+k.`,
  );
}

/** The bytes that an xterm sends for a named key. */
function sequenceOfKey(name: string): string | undefined {
  if ([...name].length === 1) return name;
  const [, prefixes = '', base = ''] = /^((?:ctrl\+|alt\+|shift\+)*)(.+)$/.exec(name) ?? [];
  const modifiers = Object.entries(modifierBits).reduce(
    (sum, [prefix, bit]) => sum + (prefixes.includes(prefix) ? bit : 0),
    1,
  );
  const find = (table: Readonly<Record<string, string>>, wanted: string): string | undefined =>
    Object.keys(table).find((code) => table[code] === wanted);
  const letter = find(byLetter, base);
  const number = find(byNumber, base);
  if (letter) return modifiers > 1 ? `${ESC}[1;${modifiers}${letter}` : `${ESC}${letter >= 'P' ? 'O' : '['}${letter}`;
  if (number) return `${ESC}[${number}${modifiers > 1 ? `;${modifiers}` : ''}~`;
  if (prefixes === 'ctrl+' && /^[a-z]$/.test(base)) return String.fromCharCode(base.charCodeAt(0) - 96);
  const withoutAlt = prefixes.includes('alt+') ? sequenceOfKey(name.replace('alt+', '')) : undefined;
  return withoutAlt === undefined ? find(controls, name) : ESC + withoutAlt;
}
