/** The bits of the modifiers, as xterm and kitty number them. */
export const [SHIFT, ALT, CTRL, SUPER] = [1, 2, 4, 8] as const;

/** The modifiers in the order in which a key's name lists them. */
export const modifierBits: Readonly<Record<string, number>> = { ctrl: CTRL, alt: ALT, shift: SHIFT, super: SUPER };

/** A character or a named key, and the modifiers that are held with it. */
export type Chord = { readonly base: string; readonly modifiers: number };

/** Most terminals send these keys for Ctrl and the character, so we read them alike on every terminal. */
const sameWithCtrl: Readonly<Record<string, string>> = { h: 'backspace', i: 'tab', m: 'enter', '[': 'escape' };

export const isCharacter = (base: string): boolean => [...base].length === 1;

/** The one form of a chord. Shift goes into a character (`A`), unless Ctrl is held too (`ctrl+shift+a`). */
export function chordOf(base: string, modifiers: number): Chord {
  if (base === 'space' && modifiers === SHIFT) return { base, modifiers: 0 };
  if (!isCharacter(base)) return { base, modifiers };
  if (modifiers & CTRL) {
    const lower = base.toLowerCase();
    const same = modifiers & SHIFT ? undefined : sameWithCtrl[lower];
    return same ? { base: same, modifiers: modifiers & ~CTRL } : { base: lower, modifiers };
  }
  const upper = base.toUpperCase();
  return { base: modifiers & SHIFT && isCharacter(upper) ? upper : base, modifiers: modifiers & ~SHIFT };
}

export function nameOf({ base, modifiers }: Chord): string {
  if (modifiers === 0) return base;
  const held = Object.keys(modifierBits).filter((name) => modifiers & (modifierBits[name] ?? 0));
  return [...held, base].join('+');
}
