import { adviceOf, inWords } from '../base/advice.js';
import { commandWording, type Target } from '../base/command-wording.js';
import { exitCodes } from '../base/error-codes.js';
import { isTapstackError, messageOf, systemCodeOf, TapstackError } from '../base/errors.js';
import { fileError } from '../base/file-error.js';
import { plainLines, plainText } from '../base/plain-text.js';
import { hidePrivateKeys } from '../base/private-keys.js';
import type { Outcome } from './command.js';
import { ProgressLine } from './progress-line.js';

export type OutputOptions = { readonly json: boolean; readonly quiet?: boolean; readonly target: Target };

/** The one place where results, warnings and failures become text and an exit status. */
export class Output {
  readonly progress: ProgressLine;
  readonly #options: OutputOptions;

  constructor(options: OutputOptions) {
    this.#options = options;
    this.progress = new ProgressLine(options.quiet ? undefined : process.stderr);
  }

  /** A line on stderr. */
  note(line: string): void {
    this.progress.clear();
    process.stderr.write(`${plainText(hidePrivateKeys(line))}\n`);
  }

  warn(message: string): void {
    this.note(`Warning: ${message}`);
  }

  print({ json, text, raw, warnings = [], exitCode }: Outcome): void {
    this.progress.clear();
    for (const warning of warnings) this.warn(warning);
    if (json && (this.#options.json || (text ?? raw) === undefined)) this.#printJson(json);
    else if (raw !== undefined) process.stdout.write(raw);
    else if (text) process.stdout.write(`${plainLines(text).trimEnd()}\n`);
    if (exitCode !== undefined) process.exitCode = exitCode;
  }

  fail(thrown: unknown): void {
    const error = isTapstackError(thrown)
      ? thrown
      : new TapstackError('internal', `Something unexpected went wrong: ${messageOf(thrown)}`);
    const { code, message } = error;
    const fix = inWords(adviceOf(error), commandWording(this.#options.target));
    this.progress.clear();
    if (this.#options.json) this.#printJson({ error: { code, message, fix } });
    else process.stderr.write(plainLines(`Error: ${message}\n${fix ? `${fix}\n` : ''}`));
    process.exitCode = exitCodes[code];
  }

  #printJson(json: object): void {
    const marked = this.#options.target.demo && !Array.isArray(json) ? { ...json, simulated: true } : json;
    // JSON.stringify lets through characters that a terminal would obey or hide.
    const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    const line = JSON.stringify(marked).replace(/[^ -~]/gu, (character) =>
      plainText(character) === character ? character : character.split('').map(escaped).join(''),
    );
    process.stdout.write(`${line}\n`);
  }
}

/** A reader that goes away must not stop a job halfway, nor bring a stack trace. */
export function surviveClosedOutput(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error) => {
    process.exitCode ||= 1;
    if (systemCodeOf(error) === 'EPIPE') return;
    process.stderr.write(`Error: ${fileError('write', 'standard output', error).message}\n`);
  });
}

/** Names and values in two aligned columns. Rows without a value are left out. */
export function fields(rows: Readonly<Record<string, string | number | null | undefined>>): string {
  const present = Object.entries(rows).filter(([, value]) => value !== undefined && value !== null);
  const width = Math.max(...present.map(([name]) => name.length));
  return present.map(([name, value]) => `${name.padEnd(width)}  ${plainText(String(value))}`).join('\n');
}

/** Whether bytes on standard output arrive as they are. PowerShell before 7.4 turns redirected output into text. */
export function canPrintBinary(): boolean {
  return !process.stdout.isTTY && process.platform !== 'win32';
}

/** Call it before the card is asked for anything. `what` starts a sentence. */
export function refuseBinaryRedirect(what: string): void {
  if (process.stdout.isTTY || canPrintBinary()) return;
  const message = `${what} is binary, and on Windows a pipe or ">" can damage it.`;
  throw new TapstackError('usage', message, 'Name a file with -o FILE.');
}
