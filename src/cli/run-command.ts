import { isatty } from 'node:tty';
import { TapstackError } from '../base/errors.js';
import { type Context, createContext, describeCommand } from '../operations/facade.js';
import type { Choice, Invocation } from './command.js';
import { program } from './commands.js';
import type { GlobalOptions } from './global-options.js';
import { Output } from './output.js';
import { untilSignalled } from './until-signalled.js';

/** Loads the chosen command's code, runs it and prints what came of it. */
export function runCommand(choice: Choice, globals: GlobalOptions): Promise<void> {
  const output = new Output({ json: globals.json, quiet: globals.quiet, target: globals.connection });
  return untilSignalled(async (signal) => {
    try {
      if (globals.connection.demo) output.note('Demo: the card is simulated. Never send it real coins.');
      if (globals.connection.rootCertPubkey) {
        output.warn("Trusting the root given with --root-cert-pubkey in place of Coinkite's.");
      }
      const run = await choice.definition.load();
      output.print(await run(invocationOf(choice, globals, output, signal)));
    } catch (thrown) {
      const wasCut = signal.aborted && !(thrown instanceof TapstackError);
      output.fail(wasCut ? new TapstackError('cancelled', 'Cancelled.') : thrown);
    }
  });
}

function invocationOf(choice: Choice, globals: GlobalOptions, output: Output, signal: AbortSignal): Invocation {
  let context: Context | undefined;
  const text = (name: string): string | undefined => {
    const value = choice.options[name];
    return typeof value === 'string' ? value : undefined;
  };
  return {
    program,
    globals,
    args: choice.args,
    text,
    flag: (name) => choice.options[name] === true,
    list: (name) => [choice.options[name]].flat().filter((value) => typeof value === 'string'),
    integer(name: string, max: number): number | undefined {
      const value = text(name);
      if (value === undefined) return undefined;
      if (/^\d+$/.test(value) && Number(value) <= max) return Number(value);
      throw new TapstackError('usage', `--${name} takes a whole number from 0 to ${max}, not "${value}".`);
    },
    job: { signal, messages: output.progress },
    async context(): Promise<Context> {
      context ??= contextOf(globals, output);
      return context;
    },
    note: (line) => (globals.quiet ? undefined : output.note(line)),
    warn: (message) => output.warn(message),
    clearProgress: () => output.progress.clear(),
    print: (outcome) => output.print(outcome),
  };
}

/** The context that the global options ask for. */
function contextOf({ connection, trace }: GlobalOptions, output: Output): Context {
  return createContext({
    ...connection,
    waitSeconds: connection.waitSeconds ?? (isatty(0) || isatty(2) ? 60 : 0),
    onNotice: (message) => output.warn(message),
    onCommand: trace ? (event) => output.note(`card: ${describeCommand(event)}`) : undefined,
  });
}
