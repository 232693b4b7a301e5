// Which characters from outside may be shown. Memos, messages, labels, names and paths all pass through here.

// Control characters, line separators and the marks that reorder text.
const controls = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

// Characters that take no room, or that a font may draw as nothing. Whole sentences can be spelt in them.
const invisible =
  /[\p{Default_Ignorable_Code_Point}\p{Cf}\p{Co}\p{Cs}\p{Noncharacter_Code_Point}\u2800\uFFFC\u{13441}\u{13442}\u{16FE4}\u{1D159}]/gu;

const oddSpaces = /(?! )\p{Zs}/gu;

// A joiner or a selector shows where it shapes its neighbours: in an emoji, after a virama, or inside an Arabic word.
const shaping =
  /(?<=\p{Extended_Pictographic})[\uFE0E\uFE0F]|\uFE0F(?=\u20E3)|(?<=\p{Extended_Pictographic}[\uFE0F\p{Emoji_Modifier}]?)\u200D(?=\p{Extended_Pictographic})|(?<=[\u0900-\u0DFF])(?<=\p{Grapheme_Extend})[\u200C\u200D]|(?<=\p{Script=Arabic})\u200C(?=\p{Script=Arabic})/uy;

function replaceInvisible(text: string, mark: string): string {
  return text.replace(invisible, (character: string, offset: number): string => {
    shaping.lastIndex = offset;
    return shaping.test(text) ? character : mark;
  });
}

/**
 * Makes outside text safe to show on one line, with nothing hidden in it. Whatever is invisible or could steer a
 * terminal becomes `�`, and any space but the usual one becomes `␣`.
 */
export function plainText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return replaceInvisible(markControls(text), '\uFFFD').replace(oddSpaces, '\u2423');
}

/** Like {@link plainText}, but keeps line breaks. */
export function plainLines(text: string): string {
  return text.split(/\r?\n/).map(plainText).join('\n');
}

/** A name as it is kept: what {@link plainText} would mark as invisible is dropped, and words are one space apart. */
export function plainName(text: string): string {
  return replaceInvisible(markControls(text.trim()), '').replace(/\s+/g, ' ').trim().normalize();
}

/** Whether two names could be taken for each other: they differ at most by letter case, spaces and invisible marks. */
export function sameName(a: string, b: string): boolean {
  const letters = (name: string): string => plainName(name.replace(invisible, '')).toLowerCase();
  return letters(a) === letters(b);
}

/** Marks only what could steer a terminal. It is for a program's own text, which may use blank characters on purpose. */
export function markControls(text: string): string {
  return text.replace(controls, '\uFFFD');
}

/** Like {@link markControls}, but keeps line breaks. */
export function markControlsInLines(text: string): string {
  return text.split(/\r?\n/).map(markControls).join('\n');
}
