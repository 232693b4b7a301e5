import { adviceOf, inWords } from '../base/advice.js';
import { commandWording, suggestion, type Target } from '../base/command-wording.js';
import { exitCodes } from '../base/error-codes.js';
import { type ErrorCode, messageOf, TapstackError } from '../base/errors.js';
import type { AskForPin, SignerRequest, Warned } from '../operations/facade.js';
import type { Invocation, Outcome } from './command.js';
import { pinSource } from './pin-sources.js';

// The codes of HWI, the signer that Bitcoin Core was written for.
const CONNECTION_ERROR = -3;
const UNKNOWN_ERROR = -13;
const hwiCodes: Partial<Record<ErrorCode, number>> = {
  'wrong-card': CONNECTION_ERROR,
  refused: -5,
  usage: -7,
  'bad-input': -7,
  'wrong-pin': -12,
  'locked-out': -12,
  cancelled: -14,
  'reader-busy': -15,
  'not-set-up': -18,
};

/** Answers with one line of JSON and status 0, for failures too: any other status hides the message from Core's user. */
export async function coreReply({ globals }: Invocation, work: () => Promise<Warned>): Promise<Outcome> {
  try {
    // Core shows no warnings, but they are there for whoever runs the command by hand.
    const { warnings, ...json } = await work();
    return { json, warnings };
  } catch (thrown) {
    return { json: coreError(globals.connection, thrown) };
  }
}

export function coreError(target: Target, thrown: unknown): { readonly error: string; readonly code: number } {
  if (!(thrown instanceof TapstackError)) return { error: messageOf(thrown), code: UNKNOWN_ERROR };
  const code = hwiCodes[thrown.code] ?? (exitCodes[thrown.code] === 3 ? CONNECTION_ERROR : UNKNOWN_ERROR);
  const fix = inWords(adviceOf(thrown), commandWording(target));
  return { error: [thrown.message, fix].filter(Boolean).join(' '), code };
}

/** What Core's commands share. `preface` is shown above the prompt, if the PIN has to be typed. */
export function signerRequest(invocation: Invocation, preface = ''): SignerRequest {
  const { fingerprint, connection } = invocation.globals;
  if (fingerprint !== undefined && !/^[0-9a-f]{8}$/i.test(fingerprint)) {
    throw new TapstackError(
      'usage',
      '--fingerprint takes eight hex digits.',
      `See ${suggestion(connection, 'enumerate')}.`,
    );
  }
  return {
    signal: invocation.job.signal,
    // Core does not show progress.
    messages: process.stderr.isTTY ? invocation.job.messages : undefined,
    fingerprint: fingerprint?.toLowerCase(),
    pin: pinOnce(pinSource(invocation, { evenIfPiped: true, name: `${preface}PIN` })),
  };
}

/** These commands may connect to a card twice, but ask for its PIN only the first time. */
function pinOnce(ask: AskForPin): AskForPin {
  const pins = new Map<string, ReturnType<AskForPin>>();
  return (card) => {
    const pin = pins.get(card.ident) ?? ask(card);
    pins.set(card.ident, pin);
    return pin;
  };
}
