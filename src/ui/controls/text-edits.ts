/** A field's text, split at the caret. */
export type Split = { readonly before: string; readonly after: string };

/** How many code units a step covers. It looks at the text on one side of the caret, and gives 0 if there is none. */
type Reach = (text: string) => number;

/** Keys that move the caret by a step, or delete what the step covers. */
export type Edit = {
  readonly keys: readonly string[];
  readonly side: keyof Split;
  readonly reach: Reach;
  readonly deletes?: true;
  /** Set for steps by words, which would show where a secret has its spaces. */
  readonly byWord?: true;
};

let segmenter: Intl.Segmenter | undefined;

/** The length of what a reader sees as one character, such as a letter with its accents or a whole emoji. */
function graphemeLength(text: string, at: number): number {
  if (/^[ -~]*$/.test(text.slice(Math.max(0, at - 1), at + 2))) return Math.min(1, text.length);
  segmenter ??= new Intl.Segmenter();
  return segmenter.segment(text).containing(at)?.segment.length ?? 0;
}

/** Steps over whatever lies before a word, and then over the word. */
function wordLength(characters: readonly string[], letter: RegExp): number {
  const start = characters.findIndex((each) => letter.test(each));
  const end = characters.findIndex((each, at) => at > start && !letter.test(each));
  return characters.slice(0, start < 0 || end < 0 ? undefined : end).join('').length;
}

export const firstGrapheme: Reach = (text) => graphemeLength(text, 0);
const lastGrapheme: Reach = (text) => graphemeLength(text, text.length - 1);
const letter = /[\p{L}\p{N}\p{M}]/u;
const firstWord: Reach = (text) => wordLength([...text], letter);
const lastWord: Reach = (text) => wordLength([...text].reverse(), letter);
const backToSpace: Reach = (text) => wordLength([...text].reverse(), /\S/);
const firstLine: Reach = (text) => `${text}\n`.indexOf('\n');
const lastLine: Reach = (text) => text.length - 1 - text.lastIndexOf('\n');

/** The keys of Readline, and those of desktop text fields. */
export const edits: readonly Edit[] = [
  { keys: ['left'], side: 'before', reach: lastGrapheme },
  { keys: ['right'], side: 'after', reach: firstGrapheme },
  { keys: ['alt+b', 'alt+left', 'ctrl+left'], side: 'before', reach: lastWord, byWord: true },
  { keys: ['alt+f', 'alt+right', 'ctrl+right'], side: 'after', reach: firstWord, byWord: true },
  { keys: ['home'], side: 'before', reach: lastLine },
  { keys: ['end'], side: 'after', reach: firstLine },
  { keys: ['backspace'], side: 'before', reach: lastGrapheme, deletes: true },
  { keys: ['delete'], side: 'after', reach: firstGrapheme, deletes: true },
  { keys: ['alt+backspace', 'ctrl+backspace'], side: 'before', reach: lastWord, deletes: true, byWord: true },
  { keys: ['ctrl+w'], side: 'before', reach: backToSpace, deletes: true, byWord: true },
  { keys: ['alt+d', 'alt+delete', 'ctrl+delete'], side: 'after', reach: firstWord, deletes: true, byWord: true },
  { keys: ['ctrl+k'], side: 'after', reach: firstLine, deletes: true },
];

export function applyEdit(split: Split, { side, reach, deletes, byWord }: Edit, isSecret: boolean): Split {
  const { before, after } = split;
  const length = byWord && isSecret ? split[side].length : reach(split[side]);
  if (side === 'after') return { before: before + (deletes ? '' : after.slice(0, length)), after: after.slice(length) };
  const cut = before.length - length;
  return { before: before.slice(0, cut), after: (deletes ? '' : before.slice(cut)) + after };
}
