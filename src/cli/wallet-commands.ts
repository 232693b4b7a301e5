import type { CommandDefinition } from './command.js';

/** The commands for registered wallets. */
export const walletCommands: readonly CommandDefinition[] = [
  {
    name: 'wallet',
    summary: 'Register a multisig or miniscript wallet, or list, show or remove one',
    details:
      "A wallet's file is a descriptor, a BSMS record, Bitcoin Core's or Specter's JSON, or Coldcard's multisig text. " +
      'Once it is registered, its change is proven and its miniscript can be signed. A script must give --yes to add.',
    arguments: [
      { name: '<action>', description: 'what to do', choices: ['add', 'list', 'show', 'remove'] },
      {
        name: '[file]',
        description: "for add, the file or - for standard input; for show and remove, the wallet's name",
      },
    ],
    options: [{ flags: '--name <name>', description: "for add: the wallet's name (default: the one in its file)" }],
    examples: [
      'tapstack wallet add family.bsms --name family',
      'tapstack wallet list',
      'tapstack wallet show family',
      'tapstack wallet remove family',
    ],
    load: () => import('./commands/wallet.js'),
  },
  {
    name: 'owns',
    summary: 'Find an address among your accounts and wallets',
    details: 'It needs no card, and exits with 6 if the address is not found.',
    arguments: [{ name: '<address>', description: 'the address to look for' }],
    options: [{ flags: '--range <n>', description: 'how many receive and change addresses of each (default: 1000)' }],
    examples: ['tapstack owns bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4'],
    load: () => import('./commands/owns.js'),
  },
];
