import { CommanderError } from 'commander';
import { AdvisedError } from '../base/advice.js';
import { TapstackError } from '../base/errors.js';
import { surviveHangUp } from '../base/survive-hang-up.js';
import { type Choice, createProgram } from './create-program.js';
import { parseGlobalOptions } from './global-options.js';
import { Output, surviveClosedOutput } from './output.js';
import { withQrLast } from './qr-option.js';
import { runCommand } from './run-command.js';
import { coreCommands, signtx } from './signing-commands.js';

async function main(argv: readonly string[]): Promise<void> {
  let choice: Choice | undefined;
  const program = createProgram((chosen) => {
    choice = chosen;
  });
  try {
    // Given nothing, commander would format its whole help only for it to be dropped.
    if (argv.length > 0) program.parse(withQrLast(argv), { from: 'user' });
  } catch (thrown) {
    if (!(thrown instanceof CommanderError)) throw thrown;
    if (thrown.exitCode === 0) return;
    // commander reports a missing command as a request for help.
    if (thrown.code !== 'commander.help' || program.args.length > 0) throw usageError(thrown);
  }

  const globals = parseGlobalOptions(program.opts());
  if (globals.stdin) choice ??= { definition: signtx, args: [], options: {} };
  if ((globals.stdin || globals.fingerprint) && !(choice && coreCommands.includes(choice.definition))) {
    const fix = 'Choose a card with --card, and name standard input as -.';
    throw new TapstackError('usage', "--fingerprint and --stdin are only for Bitcoin Core's commands.", fix);
  }
  if (choice) return runCommand(choice, globals);
  if (globals.json) throw new AdvisedError('usage', '--json needs a command.', { code: 'read-help' });
  if (!process.stdin.isTTY || !process.stdout.isTTY) return program.outputHelp();
  const { runApp } = await import('../app/run-app.js');
  await runApp({ ...globals.connection, theme: globals.theme, open: globals.open, fresh: globals.fresh });
}

function usageError({ code, message }: CommanderError): TapstackError {
  if (code === 'commander.help') return new AdvisedError('usage', 'There is no such command.', { code: 'read-help' });
  // A PIN that was put among the arguments by mistake is not repeated.
  if (code === 'commander.unknownOption' && /'--(new-)?(pin|cvc)[='\d]/i.test(message)) {
    const fix = 'Use --pin-file, --pin-command, TAPSTACK_PIN or the prompt.';
    return new TapstackError('usage', 'A PIN is never taken from an argument, where other programs could see it.', fix);
  }
  const [cause = '', hint] = message.replace(/^error: /, '').split('\n');
  const sentence = cause.replace(/^./, (first) => first.toUpperCase()).replace(/\.?$/, '.');
  return new AdvisedError('usage', sentence, hint?.replace(/^\((.*)\)$/, '$1') ?? { code: 'read-help' });
}

surviveClosedOutput();
surviveHangUp();
const argv = process.argv.slice(2);
main(argv).catch((thrown: unknown) => {
  new Output({ json: argv.includes('--json'), target: { demo: argv.includes('--demo') } }).fail(thrown);
});
