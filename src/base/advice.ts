// What to do about a problem often depends on the shell: a flag in one is a menu in the other. So the card side names
// the remedy, and a `Wording` puts it into words.
import { commandWording } from './command-wording.js';
import { type ErrorCode, TapstackError } from './errors.js';
import { plainWording, type Remedy, type Wording } from './remedy.js';

/** A remedy, or a sentence that is true in every shell. */
export type Advice = Remedy | string;

/** The advice of a finding: in plain words, and as a remedy if a shell may have better ones. */
export type Fix = { readonly fix: string; readonly remedy?: Remedy };

/** A failure whose fix each shell words. A program reads `fix` and `commandFix`, as of any other. */
export class AdvisedError extends TapstackError {
  readonly advice: readonly Advice[];

  constructor(code: ErrorCode, message: string, ...advice: readonly Advice[]) {
    super(code, message, inWords(advice, plainWording), inWords(advice, commandWording({})));
    this.advice = advice;
  }
}

/** Any failure's advice, to word or to add to. It does not ask for the class, of which the app has its own copy. */
export function adviceOf(error: TapstackError & { readonly advice?: readonly Advice[] }): readonly Advice[] {
  const { advice, fix, commandFix } = error;
  if (advice) return advice;
  if (fix !== commandFix) return [{ code: 'worded', fix: fix ?? '', commandFix: commandFix ?? '' }];
  return fix === undefined ? [] : [fix];
}

/** The advice as one text, or `undefined` if there is none. */
export function inWords(advice: readonly Advice[], wording: Wording): string | undefined {
  const sentences = advice.map((part) => (typeof part === 'string' ? part : wording(part)));
  return sentences.filter(Boolean).join(' ') || undefined;
}

export function fixFrom(advice: Advice): Fix {
  return typeof advice === 'string' ? { fix: advice } : { fix: plainWording(advice), remedy: advice };
}

/** Findings as a shell shows them: each remedy has become a `fix`. */
export function withWordedFixes<T extends Partial<Fix>>(findings: readonly T[], wording: Wording): Omit<T, 'remedy'>[] {
  return findings.map(({ remedy, ...rest }) => (remedy ? { ...rest, fix: wording(remedy) } : rest));
}
