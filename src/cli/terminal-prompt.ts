import { closeSync, openSync, writeSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import { stripVTControlCharacters } from 'node:util';
import { TapstackError } from '../base/errors.js';
import { plainLines, plainText } from '../base/plain-text.js';
import type { Invocation } from './command.js';

export type PromptOptions = {
  /** Asks on the controlling terminal even when no standard stream is one, as under Bitcoin Core. */
  readonly evenIfPiped?: boolean;
};

const [inputDevice, outputDevice] =
  process.platform === 'win32' ? ['\\\\.\\CONIN$', '\\\\.\\CONOUT$'] : ['/dev/tty', '/dev/tty'];

/** What was typed or pasted beyond the last answer. */
let typedAhead = '';

/** The keys of the controlling terminal, if there is one, even when standard input is a pipe. */
export function openKeyboard(): ReadStream | undefined {
  try {
    return new ReadStream(openSync(inputDevice, 'r+'));
  } catch {
    return undefined;
  }
}

/** Asks for one line on the controlling terminal. Gives `undefined` if there is nobody to ask. */
export async function ask(
  invocation: Invocation,
  question: string,
  options: PromptOptions & { readonly hidden: boolean },
): Promise<string | undefined> {
  if (!options.evenIfPiped && !process.stdin.isTTY && !process.stderr.isTTY) return undefined;
  const input = openKeyboard();
  if (!input) return undefined;
  let output: number;
  try {
    output = openSync(outputDevice, 'w');
  } catch {
    return undefined;
  }
  const show = (text: string): void => {
    try {
      writeSync(output, text);
    } catch {
      // The terminal has gone, which also ends the input.
    }
  };
  // Only secrets are pasted several at a time; a yes must be typed after its question.
  if (!options.hidden) typedAhead = '';
  invocation.clearProgress();
  try {
    const answer = readLine(input, invocation.job.signal, options.hidden ? () => {} : show);
    show(plainLines(question));
    return await answer;
  } finally {
    input.setRawMode(false);
    input.destroy();
    show('\n');
    closeSync(output);
  }
}

/** Asks a question whose answer is no unless the user types yes. Gives `undefined` if there is nobody to ask. */
export async function confirm(
  invocation: Invocation,
  question: string,
  options: PromptOptions = {},
): Promise<boolean | undefined> {
  const answer = await ask(invocation, `${question} [y/N] `, { ...options, hidden: false });
  return answer === undefined ? undefined : /^y(es)?$/i.test(answer.trim());
}

function readLine(input: ReadStream, signal: AbortSignal, echo: (text: string) => void): Promise<string> {
  return new Promise((resolve, reject) => {
    const line: string[] = [];
    const cancel = (): void => reject(new TapstackError('cancelled', 'Cancelled.'));
    const erase = (count: number): void => echo('\b \b'.repeat(line.splice(-count).length));
    const take = (text: string): void => {
      const characters = [...stripVTControlCharacters(text).replaceAll('\r\n', '\r')];
      for (const [index, character] of characters.entries()) {
        if (character === '\r' || character === '\n') {
          typedAhead = characters.slice(index + 1).join('');
          input.off('data', take);
          resolve(line.join(''));
          return;
        }
        if (character === '\x03' || character === '\x04') cancel();
        else if (character === '\x7f' || character === '\b') erase(1);
        else if (character === '\x15') erase(line.length);
        else if (character >= ' ') {
          line.push(character);
          echo(plainText(character));
        }
      }
    };

    if (signal.aborted) cancel();
    signal.addEventListener('abort', cancel, { once: true });
    input.on('error', cancel).on('end', cancel).setRawMode(true).setEncoding('utf8').on('data', take);
    const pending = typedAhead;
    typedAhead = '';
    take(pending);
  });
}
