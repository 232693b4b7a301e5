import { ALT, type Chord, CTRL, chordOf, isCharacter, nameOf, SHIFT, SUPER } from './chord.js';
import type { KeyPress } from './input-event.js';

type Table = Readonly<Record<string, string>>;

const ESC = '\x1b';
const controls: Table = { '\r': 'enter', '\t': 'tab', ' ': 'space', '\x7f': 'backspace', [ESC]: 'escape' };
/** By the last letter of a CSI or SS3 sequence. */
const byLetter: Table = {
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
/** By the number of a CSI sequence that ends in a tilde. */
const byNumber: Table = {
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
/** rxvt tells the modifiers by the character that stands in for the tilde. */
const rxvtModifiers: Readonly<Record<string, number>> = { '~': 0, $: SHIFT, '^': CTRL, '@': CTRL | SHIFT };
/** The kitty protocol numbers its keypad from here, inside the private range that holds its other keys. */
const KITTY_KEYPAD = 57399;
const kittyKeypad =
  '0 1 2 3 4 5 6 7 8 9 . / * - + enter = , left right up down pageup pagedown home end insert delete'.split(' ');
const isPrivateUse = (code: number): boolean => code >= 0xe000 && code <= 0xf8ff;
const KITTY_RELEASE = '3';
const KITTY_HYPER_AND_META = 48;

const codeOf = (table: Table, base: string): string | undefined => Object.keys(table).find((at) => table[at] === base);

/** Whether some key has this name. */
export const isNamedKey = (base: string): boolean =>
  [controls, byLetter, byNumber].some((table) => codeOf(table, base) !== undefined);

/** The press of a chord. Unless told otherwise, it has the bytes that Ink knows best. */
export function pressOf(chord: Chord, sequence = legacySequence(chord) ?? kittySequence(chord)): KeyPress {
  const { base, modifiers } = chord;
  const isText = modifiers === 0 && (base === 'space' || isCharacter(base));
  const lost = modifiers & (SHIFT | CTRL) && legacySequence(chord) === undefined;
  const plainer = [modifiers & ~SHIFT, modifiers & ~CTRL, modifiers & ~(SHIFT | CTRL)];
  const fallback = lost
    ? plainer.map((held) => ({ base, modifiers: held })).find((each) => legacySequence(each) !== undefined)
    : undefined;
  return { type: 'key', name: nameOf(chord), sequence, isText, fallback: fallback && nameOf(fallback) };
}

/** The key that sends a character or an escape sequence, or `undefined` if it is no key that we know. */
export function keyFromSequence(sequence: string): KeyPress | undefined {
  const [, introducer, parameters = '', final = ''] = /^.(\[\[?|O)([\d:;]*)(.)$/s.exec(sequence) ?? [];
  if (!sequence.startsWith(ESC) || introducer === undefined) {
    const chord = chordOfCharacter(sequence);
    return chord && pressOf(chord, sequence);
  }
  const fields = parameters.split(';').map((field) => field.split(':'));
  // A report of the cursor's position looks much like F3.
  if (introducer === '[' && /[A-Z]/.test(final) && Number(fields[0]?.[0]) > 1) return undefined;
  // SS3 may carry the modifiers alone, as in `ESC O 5 A`.
  const [held = '', event] = fields[introducer === 'O' && fields.length === 1 ? 0 : 1] ?? [];
  const bits = (Number(held) || 1) - 1;
  const modifiers = bits & (SHIFT | ALT | CTRL | SUPER);
  const isKitty = introducer === '[' && final === 'u';
  const unbindable: KeyPress = { type: 'key', name: '', sequence, isText: false };
  if (event === KITTY_RELEASE || bits & KITTY_HYPER_AND_META) return unbindable;

  if (isKitty || (final === '~' && fields[0]?.[0] === '27')) {
    const chord = chordOfCodes((isKitty ? fields[0] : fields[2]) ?? [], modifiers);
    // An app that asked Ink for repeats and releases needs the terminal's own bytes.
    return chord ? pressOf(chord, event === undefined ? undefined : sequence) : isKitty ? unbindable : undefined;
  }
  const onKeypad = introducer === 'O' ? keypadKey(final) : undefined;
  if (onKeypad) return pressOf(chordOf(onKeypad, modifiers));
  const chord = functionKey(introducer, fields[0]?.[0] ?? '', final, modifiers);
  return chord && pressOf(chord, sequence);
}

/** The same key with Alt held, as a terminal sends it: after an ESC. */
export function withAlt(sequence: string): KeyPress | undefined {
  const key = keyFromSequence(sequence);
  if (!key?.name || key.name.includes('alt+')) return undefined;
  const name = `alt+${key.name}`.replace('alt+ctrl+', 'ctrl+alt+');
  return { type: 'key', name, sequence: ESC + key.sequence, isText: false };
}

function chordOfCharacter(character: string): Chord | undefined {
  if (!isCharacter(character)) return undefined;
  const code = character.codePointAt(0) ?? 0;
  const named = controls[character];
  if (named) return { base: named, modifiers: 0 };
  if (code < 0x20) return chordOf(code === 0 ? 'space' : String.fromCharCode(code + 0x40), CTRL);
  return code >= 0x80 && code < 0xa0 ? undefined : { base: character, modifiers: 0 };
}

/** The application keypad sends each of its characters 64 codes higher, save the equals sign. */
function keypadKey(final: string): string | undefined {
  if (/[IMj-y]/.test(final)) return chordOfCharacter(String.fromCharCode(final.charCodeAt(0) - 0x40))?.base;
  return final === 'X' ? '=' : controls[final];
}

function functionKey(introducer: string, number: string, final: string, modifiers: number): Chord | undefined {
  const held = (base: string | undefined, more = 0): Chord | undefined =>
    base === undefined ? undefined : { base, modifiers: modifiers | more };
  // The Linux console.
  if (introducer === '[[') return held(/[A-E]/.test(final) ? `f${final.charCodeAt(0) - 0x40}` : undefined);
  if (final in rxvtModifiers) return held(byNumber[number], rxvtModifiers[final]);
  if (/[a-d]/.test(final)) return held(byLetter[final.toUpperCase()], introducer === 'O' ? CTRL : SHIFT);
  return final === 'Z' ? held('tab', SHIFT) : held(byLetter[final]);
}

/** The codes are those of the key, of what it gives with Shift, and of the key in its place on a US keyboard. */
function chordOfCodes(codes: readonly string[], modifiers: number): Chord | undefined {
  const [own = 0, shifted, latin] = codes.map(Number);
  // Ctrl+C must work on a Cyrillic layout too.
  const code = (modifiers & CTRL ? own > 0x7f && latin : modifiers & SHIFT && shifted) || own;
  if (code > 0x10ffff) return undefined;
  const base = isPrivateUse(code)
    ? kittyKeypad[code - KITTY_KEYPAD]
    : chordOfCharacter(String.fromCodePoint(code))?.base;
  return base === undefined || code === 0 ? undefined : chordOf(base, modifiers);
}

/** What an xterm sends for a chord, if it has a way to tell it from the others. */
function legacySequence({ base, modifiers }: Chord): string | undefined {
  if (modifiers === 0 && isCharacter(base)) return base;
  const suffix = modifiers === 0 ? '' : `;${modifiers + 1}`;
  const letter = codeOf(byLetter, base);
  if (letter) return suffix ? `${ESC}[1${suffix}${letter}` : `${ESC}${letter >= 'P' ? 'O' : '['}${letter}`;
  const number = codeOf(byNumber, base);
  if (number) return `${ESC}[${number}${suffix}~`;
  if (modifiers & ALT) {
    const rest = legacySequence({ base, modifiers: modifiers & ~ALT });
    return rest && ESC + rest;
  }
  if (modifiers === SHIFT && base === 'tab') return `${ESC}[Z`;
  if (modifiers === CTRL && base === 'space') return '\0';
  if (modifiers === CTRL && /^[a-z\\\]^_]$/.test(base)) return String.fromCharCode(base.charCodeAt(0) & 0x1f);
  return modifiers === 0 ? codeOf(controls, base) : undefined;
}

function kittySequence({ base, modifiers }: Chord): string {
  return `${ESC}[${(codeOf(controls, base) ?? base).codePointAt(0)};${modifiers + 1}u`;
}
