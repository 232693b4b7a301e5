// The pages of the help that belong to no command.
import type { Entry } from './command.js';
import { globalOptionsNamed, type OptionDefinition } from './global-options.js';

export type Row = readonly [term: string, description: string];
export type Section = { readonly title: string; readonly rows: readonly Row[] };

type Topic = {
  readonly name: string;
  readonly summary: string;
  readonly details?: string;
  sections(commands: readonly Entry[]): readonly Section[];
};

export function optionRow({ flags, description, choices, required }: OptionDefinition): Row {
  return [flags, `${description}${choices ? `: ${choices.join(', ')}` : ''}${required ? ' (required)' : ''}`];
}

const options = (title: string, ...flags: readonly string[]): Section => ({
  title,
  rows: globalOptionsNamed(flags).map(optionRow),
});

export const helpTopics: readonly Topic[] = [
  {
    name: 'options',
    summary: 'The options that commands share, and those of the app',
    details:
      "An option goes before or after the command. A command ignores a shared option that it has no use for, but --fingerprint and --stdin need one of Bitcoin Core's commands.",
    sections: () => [
      options('Choose a card', '--card', '--reader', '--wait', '--chain', '--demo'),
      options('Give a PIN', '--pin-file', '--pin-command', '--new-pin-file'),
      options('Agree in advance', '--yes', '--allow-high-fee', '--allow-unsafe-card'),
      options('Choose what is printed', '--json', '--quiet', '--trace'),
      options('Open the app', '--theme', '--open', '--fresh'),
      options('Test with an emulator', '--emulator', '--root-cert-pubkey'),
      options("Only with Bitcoin Core's commands", '--fingerprint', '--stdin'),
    ],
  },
  {
    name: 'environment',
    summary: 'The environment variables that tapstack reads',
    sections: () => [
      {
        title: 'Variables',
        rows: [
          ['TAPSTACK_PIN', "the card's PIN"],
          ['TAPSTACK_NEW_PIN', 'the new PIN, for setup and change-pin'],
          ['TAPSTACK_BACKUP_KEY', 'the key printed on the card, for recover'],
          ['TAPSTACK_HOME', 'the state folder'],
          ['TAPSTACK_DRIVER', 'nfc-pcsc or pcsc-mini, to force that reader driver'],
          ['NO_COLOR', 'set it to draw the app without colours'],
          ['INK_SCREEN_READER', 'true, to print the app as plain lines'],
        ],
      },
    ],
  },
  {
    name: 'exit-codes',
    summary: 'What each exit status means',
    sections: () => [
      {
        title: 'Exit status',
        rows: [
          ['0', 'done'],
          ['1', 'any other failure, such as a file that cannot be written'],
          ['2', 'bad usage, or input that cannot be read'],
          ['3', 'no service, reader or card, or the card was lifted'],
          ['4', 'wrong PIN'],
          ['5', 'the card is not genuine, or a reply or a signature failed its check'],
          ['6', "refused, for safety or because of the card's state"],
        ],
      },
    ],
  },
  {
    name: 'bitcoin-core',
    summary: 'The commands that Bitcoin Core runs',
    details: 'Start Bitcoin Core with -signer=tapstack, and it runs these itself. Each answers with one line of JSON.',
    sections: (commands) => [
      {
        title: 'Commands',
        rows: commands.filter(({ group }) => group === 'core').map(({ name, summary }) => [name, summary]),
      },
      options('Options', '--fingerprint', '--stdin', '--chain'),
    ],
  },
];
