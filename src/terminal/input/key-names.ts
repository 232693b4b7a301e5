import { RecentCache } from '../../base/caches.js';
import { type Chord, chordOf, isCharacter, modifierBits, SHIFT } from './chord.js';
import type { KeyPress } from './input-event.js';
import { isNamedKey, pressOf } from './key-sequences.js';

/** Other spellings that people use, among them the names in Ink's `useInput` and in the browser. */
const aliases: ReadonlyMap<string, string> = new Map([
  [' ', 'space'],
  ['esc', 'escape'],
  ['return', 'enter'],
  ['del', 'delete'],
  ['ins', 'insert'],
  ['pgup', 'pageup'],
  ['pgdn', 'pagedown'],
  ['control', 'ctrl'],
  ['meta', 'alt'],
  ['option', 'alt'],
  ['cmd', 'super'],
]);
const presses = new RecentCache<KeyPress>(200);

/** The press of a key, by its name or another spelling of it. It throws for a name that no key has. */
export function keyNamed(name: string): KeyPress {
  return presses.get(name, () => {
    const chord = chordNamed(name);
    if (chord) return pressOf(chord);
    throw new Error(
      `"${name}" is not a key. Use one character, or a name such as enter, escape, space, up, shift+tab or ctrl+k.`,
    );
  });
}

function chordNamed(name: string): Chord | undefined {
  const [written = '', ...held] = name.split(/\+(?!$)/).reverse();
  const bits = held.map((word) => Number(modifierBits[wordOf(word)]));
  const base = isCharacter(written) && written !== ' ' ? written : wordOf(written);
  const isKey = isCharacter(base) ? !/\p{Cc}/u.test(base) : isNamedKey(base);
  if (!isKey || bits.some(Number.isNaN)) return undefined;
  const modifiers = bits.reduce((all, bit) => all | bit, 0);
  const chord = chordOf(base, modifiers);
  // `ctrl+i` would also be Tab, and what `shift+1` types depends on the keyboard.
  const isOtherKey = isCharacter(base) !== isCharacter(chord.base);
  const losesShift = modifiers & ~chord.modifiers & SHIFT && base.toLowerCase() === base.toUpperCase();
  return isOtherKey || losesShift ? undefined : chord;
}

function wordOf(written: string): string {
  const word = written.toLowerCase().replace(/^arrow|arrow$/, '');
  return aliases.get(word) ?? word;
}
