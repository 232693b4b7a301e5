import { walletFormats } from '../operations/facade.js';
import type { CommandDefinition } from './command.js';
import type { OptionDefinition } from './global-options.js';
import { qrOptions } from './qr-option.js';

/** What `wallet` can do. An action's module gets the arguments that follow the action's name. */
type WalletAction = Pick<CommandDefinition, 'name' | 'examples' | 'load'> & {
  /** What its one argument is, if it has one. */
  readonly subject?: string;
  readonly options: readonly OptionDefinition[];
};

const saving: readonly OptionDefinition[] = [
  { flags: '-o, --output <file>', description: 'for create and export: save the descriptor or the wallet file here' },
  { flags: '--force', description: 'replace that file if it exists' },
];

export const walletActions: readonly WalletAction[] = [
  {
    name: 'create',
    subject: "the wallet's name, before --key",
    options: [
      { flags: '--threshold <m>', description: 'for create: how many of the keys must sign' },
      {
        flags: '--key <key...>',
        description: "for create: part of a remembered card's ident, a [fingerprint/path]xpub or a cosigner's key file",
      },
      ...saving,
    ],
    examples: ['tapstack wallet create family --threshold 2 --key XUFC5 --key 7KQ2M --key coldcard.json'],
    load: () => import('./commands/wallet/create.js'),
  },
  {
    name: 'add',
    subject: "the wallet's file",
    options: [{ flags: '--name <name>', description: "for add: the wallet's name (default: the one in its file)" }],
    examples: ['tapstack wallet add family.bsms --name family'],
    load: () => import('./commands/wallet/add.js'),
  },
  {
    name: 'list',
    options: [],
    examples: ['tapstack wallet list'],
    load: () => import('./commands/wallet/list.js'),
  },
  {
    name: 'show',
    subject: "the wallet's name",
    options: [],
    examples: ['tapstack wallet show family'],
    load: () => import('./commands/wallet/show.js'),
  },
  {
    name: 'export',
    subject: "the wallet's name",
    options: [
      { flags: '--format <name>', description: 'for export, the kind of file', choices: walletFormats },
      ...saving,
      ...qrOptions,
    ],
    examples: ['tapstack wallet export family --format electrum -o family.json'],
    load: () => import('./commands/wallet/export.js'),
  },
  {
    name: 'remove',
    subject: "the wallet's name",
    options: [],
    examples: ['tapstack wallet remove family'],
    load: () => import('./commands/wallet/remove.js'),
  },
];

/** The commands for registered wallets. */
export const walletCommands: readonly CommandDefinition[] = [
  {
    name: 'wallet',
    summary: 'Make or register a multisig wallet, or list, show, export or remove one',
    details:
      "A wallet's file is a descriptor, a BSMS record, Coldcard's multisig text, " +
      'or the JSON of Bitcoin Core, Specter, Caravan, Electrum or Liana. ' +
      'Once it is registered, its change is proven and its miniscript can be signed. ' +
      'A script must give --yes to create and to add.',
    arguments: [
      { name: '<action>', description: 'what to do', choices: walletActions.map(({ name }) => name) },
      { name: '[file]', description: "for add, the file or - for standard input; otherwise the wallet's name" },
    ],
    options: [...new Set(walletActions.flatMap(({ options }) => options))],
    examples: walletActions.flatMap(({ examples }) => examples),
    load: () => import('./commands/wallet.js'),
  },
  {
    name: 'owns',
    summary: 'Find an address among your accounts, wallets and unsealed slots',
    details: 'It needs no card, and exits with 6 if the address is not found.',
    arguments: [{ name: '<address...>', description: 'the address, which may be in groups, or a bitcoin: link' }],
    options: [{ flags: '--range <n>', description: 'how many receive and change addresses of each (default: 1000)' }],
    examples: ['tapstack owns bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4'],
    load: () => import('./commands/owns.js'),
  },
];
