import manifest from '../../package.json' with { type: 'json' };
import { AdvisedError } from '../base/advice.js';
import { TapstackError } from '../base/errors.js';
import { surviveHangUp } from '../base/survive-hang-up.js';
import { parseGlobalOptions } from './global-options.js';
import { Output, surviveClosedOutput } from './output.js';
import { parseArguments } from './parse-arguments.js';
import { signtx } from './signing-commands.js';

async function main(argv: readonly string[]): Promise<void> {
  const request = parseArguments(argv);
  if (request.kind === 'version') return void process.stdout.write(`${manifest.version}\n`);
  if (request.kind === 'help') return printHelp(request.subject);

  const globals = parseGlobalOptions(request.globals);
  const choice = request.choice ?? (globals.stdin ? { definition: signtx, args: [], options: {} } : undefined);
  if ((globals.stdin || globals.fingerprint) && choice?.definition.group !== 'core') {
    const fix = 'Choose a card with --card, and name standard input as -.';
    throw new TapstackError('usage', "--fingerprint and --stdin are only for Bitcoin Core's commands.", fix);
  }
  // Loaded only now, so that help loads no card code.
  if (choice) return (await import('./run-command.js')).runCommand(choice, globals);
  if (globals.json) throw new AdvisedError('usage', '--json needs a command.', { code: 'read-help' });
  if (!process.stdin.isTTY || !process.stdout.isTTY) return printHelp([]);
  const { runApp } = await import('../app/run-app.js');
  await runApp({ ...globals.connection, theme: globals.theme, open: globals.open, fresh: globals.fresh });
}

async function printHelp(subject: readonly string[]): Promise<void> {
  const { helpOn } = await import('./help.js');
  process.stdout.write(helpOn(subject));
}

surviveClosedOutput();
surviveHangUp();
const argv = process.argv.slice(2);
main(argv).catch((thrown: unknown) => {
  new Output({ json: argv.includes('--json'), target: { demo: argv.includes('--demo') } }).fail(thrown);
});
