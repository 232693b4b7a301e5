import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { decodeText } from '../base/decode-text.js';
import { TapstackError } from '../base/errors.js';
import { type AskForPin, readStream, readUserFile } from '../operations/facade.js';
import type { Invocation } from './command.js';
import { ask, type PromptOptions } from './terminal-prompt.js';

const limits = { what: 'a PIN', maxBytes: 4096 };
const lastOutputMs = 500;

type PinPrompt = PromptOptions & { readonly name?: string };

/** The card's PIN from `--pin-file`, `--pin-command`, `TAPSTACK_PIN` or a prompt, fetched only once it is needed. */
export function pinSource(invocation: Invocation, options: PinPrompt = {}): AskForPin {
  const { pinFile, pinCommand } = invocation.globals;
  return async ({ ident }) => {
    if (pinFile !== undefined && !isKeyboard(pinFile)) return fromFile(invocation, pinFile);
    if (pinCommand !== undefined) return fromCommand(invocation, pinCommand, ident);
    if (pinFile === undefined && process.env.TAPSTACK_PIN) return pinIn(process.env.TAPSTACK_PIN, 'TAPSTACK_PIN');
    return typedPin(invocation, options)({ ident });
  };
}

/**
 * The PINs for a command that may use any of the cards in `idents`, or any card at all if there are none. A stored PIN
 * does not say whose it is, and a wrong one costs a try. So it is used only where it can be meant for just one card, and
 * any other card's PIN is typed. A `--pin-command` that reads `TAPSTACK_CARD` answers for each card.
 */
export function pinOfEach(invocation: Invocation, idents: readonly string[]): AskForPin {
  const { pinFile, pinCommand } = invocation.globals;
  const isStored = pinFile === undefined ? Boolean(pinCommand ?? process.env.TAPSTACK_PIN) : !isKeyboard(pinFile);
  if (!isStored || (pinFile === undefined && pinCommand?.includes('TAPSTACK_CARD'))) return pinSource(invocation);
  let meantFor = idents;
  return ({ ident }) => {
    if (meantFor.length === 0) meantFor = [ident];
    if (meantFor.every((each) => each === ident)) return pinSource(invocation)({ ident });
    const reason = "The PIN that was given may be another card's, so it is not sent to this one.";
    const fix = `To give the PIN of ${ident}, use a terminal, or a --pin-command that reads $TAPSTACK_CARD.`;
    return typedPin(invocation, { name: `${reason}\nPIN` }, new TapstackError('usage', reason, fix))({ ident });
  };
}

/** The card's PIN from a prompt that names it, whatever other source was given. */
export function typedPin(invocation: Invocation, options: PinPrompt = {}, ifNoTerminal?: TapstackError): AskForPin {
  return async ({ ident }) => {
    const typed = await ask(invocation, `${options.name ?? 'PIN'} of ${ident}: `, { ...options, hidden: true });
    if (typed !== undefined) return pinIn(typed, 'what was typed');
    const fix = 'Give it with --pin-file, --pin-command or TAPSTACK_PIN.';
    const message = "The card's PIN is needed, and there is no terminal to ask on.";
    throw ifNoTerminal ?? new TapstackError('usage', message, fix);
  };
}

/** A new PIN from `--new-pin-file`, `TAPSTACK_NEW_PIN` or a prompt asked twice. */
export function newPinSource(invocation: Invocation): AskForPin {
  const { newPinFile } = invocation.globals;
  return async ({ ident }) => {
    if (newPinFile !== undefined && !isKeyboard(newPinFile)) return fromFile(invocation, newPinFile);
    if (newPinFile === undefined && process.env.TAPSTACK_NEW_PIN)
      return pinIn(process.env.TAPSTACK_NEW_PIN, 'TAPSTACK_NEW_PIN');
    const typed = await ask(invocation, `New PIN for ${ident} (6 to 32 digits): `, { hidden: true });
    if (typed === undefined) {
      const fix = 'Give it with --new-pin-file or TAPSTACK_NEW_PIN.';
      throw new TapstackError('usage', 'A new PIN is needed, and there is no terminal to ask on.', fix);
    }
    if (typed !== (await ask(invocation, 'New PIN again: ', { hidden: true }))) {
      throw new TapstackError('bad-input', 'The two new PINs differ, so nothing was changed.', 'Try again.');
    }
    return pinIn(typed, 'what was typed');
  };
}

/**
 * The first line that is not blank. Spaces and quotes are dropped only around a PIN of digits, because an old card's
 * PIN may contain them.
 */
export function pinIn(text: string, source: string): string {
  const line = text.split(/[\r\n]/).find((candidate) => candidate.trim() !== '');
  if (line === undefined)
    throw new TapstackError('bad-input', `There is no PIN in ${source}.`, 'Give the PIN alone, on one line.');
  if (/[\p{Cc}\uFFFD]/u.test(line.trim())) {
    throw new TapstackError('bad-input', `The PIN in ${source} is not plain text.`, 'Save it as UTF-8, on one line.');
  }
  // cmd.exe's echo keeps both the quotes and the space before the redirection.
  return /^\s*(["']?)(\d+)\1\s*$/.exec(line)?.[2] ?? line;
}

/** A terminal would echo a PIN that is read from it as a file. */
function isKeyboard(path: string): boolean {
  return path === '-' && process.stdin.isTTY === true;
}

/** What is left of standard input, which may hold the PIN on one line and the new PIN on the next. */
let unreadInput: string | undefined;

async function fromFile({ job }: Invocation, path: string): Promise<string> {
  const read = async (): Promise<string> => decodeText(await readUserFile(path, { ...limits, signal: job.signal }));
  if (path !== '-') return pinIn(await read(), path);
  const text = unreadInput ?? (await read());
  unreadInput = text.replace(/^\s*.*/, '');
  return pinIn(text, 'standard input');
}

async function fromCommand(invocation: Invocation, command: string, ident: string): Promise<string> {
  const source = 'the output of --pin-command';
  invocation.clearProgress();
  const child = spawn(command, {
    shell: true,
    env: {
      ...process.env,
      TAPSTACK_CARD: ident,
      TAPSTACK_PIN: undefined,
      TAPSTACK_NEW_PIN: undefined,
      TAPSTACK_BACKUP_KEY: undefined,
    },
    stdio: [process.stdin.isTTY ? 'inherit' : 'ignore', 'pipe', 'inherit'],
  });
  // An agent or a clipboard tool that the command leaves running would hold the pipe open for good.
  child.once('exit', () => setTimeout(() => child.stdout.push(null), lastOutputMs).unref());
  try {
    const [bytes, [status]] = await Promise.all([
      readStream(child.stdout, source, { ...limits, signal: invocation.job.signal }),
      once(child, 'exit', { signal: invocation.job.signal }),
    ]);
    if (status === 0) return pinIn(decodeText(bytes), source);
    const message = `--pin-command failed (${status === null ? 'killed' : `exit status ${status}`}).`;
    throw new TapstackError('bad-input', message, 'No PIN was sent to the card. Check the command.');
  } finally {
    child.kill();
  }
}
