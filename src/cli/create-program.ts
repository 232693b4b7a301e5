import { Argument, Command, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { misplacedPrivateKey } from '../base/errors.js';
import { hasPrivateKeyAsWord } from '../base/private-keys.js';
import type { CommandDefinition } from './command.js';
import { commands } from './commands.js';
import { globalOptions, type OptionDefinition } from './global-options.js';

export type Choice = {
  readonly definition: CommandDefinition;
  readonly args: readonly string[];
  readonly options: Readonly<Record<string, unknown>>;
};

const overview = `
Environment:
  TAPSTACK_DRIVER      nfc-pcsc or pcsc-mini, to force that reader driver
  TAPSTACK_HOME        the state folder
  TAPSTACK_PIN         the card's PIN
  TAPSTACK_NEW_PIN     the new PIN, for setup and change-pin
  TAPSTACK_BACKUP_KEY  the key printed on the card, for recover

Exit status:
  0 done   1 other failure   2 bad usage or input   3 no reader or card
  4 wrong PIN   5 failed verification   6 refused
${examplesOf(['tapstack', 'tapstack --demo', 'tapstack status --json', 'tapstack help setup'])}`;

/** The argument parser. It throws instead of exiting, and only reports which command was chosen. */
export function createProgram(onChoice: (choice: Choice) => void): Command {
  const program = new Command('tapstack')
    .description('Use a TAPSIGNER or a SATSCARD. With no command, tapstack opens the app.')
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ writeErr: () => {} })
    .addHelpText('after', overview);
  for (const option of globalOptions) program.addOption(optionOf(option));

  for (const definition of commands) {
    const command = program
      .command(definition.name)
      .summary(definition.summary)
      .description([`${definition.summary}.`, definition.details].filter(Boolean).join('\n\n'))
      .configureHelp({ showGlobalOptions: true })
      .addHelpText('after', examplesOf(definition.examples))
      .action(() => onChoice({ definition, args: command.args, options: command.opts() }));
    for (const { name, description, choices } of definition.arguments ?? []) {
      const argument = new Argument(name, description);
      command.addArgument(choices ? argument.choices(choices) : argument.argParser(refusingKeys(argument.name())));
    }
    for (const option of definition.options ?? []) command.addOption(optionOf(option));
  }
  return program;
}

function optionOf({ flags, description, choices, required = false }: OptionDefinition): Option {
  const described = choices ? `${description}: ${choices.join(', ')}` : description;
  const option = new Option(flags, described).makeOptionMandatory(required);
  if (option.isBoolean()) return option;
  const checked = refusingKeys(`value of --${option.name()}`);
  if (!option.variadic) return option.argParser(checked);
  return option.argParser((text, earlier: readonly string[] = []) => [...earlier, checked(text)]);
}

/** No command takes a private key. It is stopped here, before it can name a file or turn up in a suggested command. */
function refusingKeys(field: string): (text: string) => string {
  return (text) => {
    if (hasPrivateKeyAsWord(text)) throw misplacedPrivateKey(field);
    return text;
  };
}

function examplesOf(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
