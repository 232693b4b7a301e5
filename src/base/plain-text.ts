// Control characters, line separators and the marks that reorder text.
const unsafe = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Makes outside text safe to show on one line: whatever could steer a terminal becomes a visible `�`. */
export function plainText(text: string): string {
  return text.replace(unsafe, '\uFFFD');
}

/** Like {@link plainText}, but keeps line breaks. */
export function plainLines(text: string): string {
  return text.split(/\r?\n/).map(plainText).join('\n');
}
