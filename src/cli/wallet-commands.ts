import { walletFormats } from '../operations/facade.js';
import type { ArgumentDefinition, CommandDefinition, CommandFamily } from './command.js';
import { type OptionDefinition, withPin } from './global-options.js';
import { qrOptions } from './qr-option.js';

const name: ArgumentDefinition = { name: '<name>', description: "the wallet's name" };
const force: OptionDefinition = { flags: '--force', description: 'replace the file if it exists' };

const actions: readonly CommandDefinition[] = [
  {
    name: 'wallet create',
    summary: 'Make a multisig wallet from cards and keys',
    details: 'Give each key its own --key, or list them all after one. A script must give --yes.',
    arguments: [name],
    options: [
      { flags: '--threshold <m>', description: 'how many of the keys must sign', required: true },
      {
        flags: '--key <key...>',
        description: "part of a remembered card's ident, a [fingerprint/path]xpub or a cosigner's key file",
        required: true,
      },
      { flags: '-o, --output <file>', description: 'save the descriptor here' },
      force,
    ],
    shared: [...withPin, '--yes', '--chain', '--allow-unsafe-card'],
    examples: [
      'tapstack wallet create family --threshold 2 --key XUFC5 7KQ2M coldcard.json',
      'tapstack wallet create pair --threshold 2 --key XUFC5 --key 7KQ2M -o pair.txt',
    ],
    load: async () => (await import('./commands/wallet/create.js')).run,
  },
  {
    name: 'wallet add',
    summary: 'Register a wallet that another program made',
    details:
      "The file is a descriptor, a BSMS record, Coldcard's multisig text, " +
      'or the JSON of Bitcoin Core, Specter, Caravan, Electrum or Liana. A script must give --yes.',
    arguments: [{ name: '<file>', description: "the wallet's file, or - for standard input" }],
    options: [{ flags: '--name <name>', description: "the wallet's name (default: the one in its file)" }],
    shared: [...withPin, '--yes', '--chain', '--allow-unsafe-card'],
    examples: ['tapstack wallet add family.bsms --name family'],
    load: async () => (await import('./commands/wallet/add.js')).run,
  },
  {
    name: 'wallet list',
    summary: 'List the registered wallets',
    shared: ['--card', '--chain', '--allow-unsafe-card', '--demo'],
    examples: ['tapstack wallet list'],
    load: async () => (await import('./commands/wallet/registered.js')).list,
  },
  {
    name: 'wallet show',
    summary: "Show a wallet's signers, first address and descriptor",
    arguments: [name],
    shared: ['--card', '--chain', '--allow-unsafe-card', '--demo'],
    examples: ['tapstack wallet show family'],
    load: async () => (await import('./commands/wallet/registered.js')).show,
  },
  {
    name: 'wallet export',
    summary: "Make a wallet's file for another program",
    arguments: [name],
    options: [
      { flags: '--format <name>', description: 'the kind of file (default: descriptor)', choices: walletFormats },
      { flags: '-o, --output <file>', description: 'save it here (default: standard output)' },
      force,
      ...qrOptions,
    ],
    shared: ['--card', '--chain', '--allow-unsafe-card', '--demo'],
    examples: ['tapstack wallet export family --format electrum -o family.json'],
    load: async () => (await import('./commands/wallet/export.js')).run,
  },
  {
    name: 'wallet remove',
    summary: 'Drop a wallet, after printing its descriptor',
    details: "Keep that descriptor. The wallet's coins cannot be spent without it.",
    arguments: [name],
    shared: ['--card', '--chain', '--allow-unsafe-card', '--demo'],
    examples: ['tapstack wallet remove family'],
    load: async () => (await import('./commands/wallet/registered.js')).remove,
  },
];

/** The commands for registered wallets. */
export const wallet: CommandFamily = {
  name: 'wallet',
  group: 'connect',
  summary: 'Make, register and export multisig and miniscript wallets',
  details: 'Once a wallet is registered, its change is proven and its miniscript can be signed.',
  members: actions,
  examples: actions.flatMap(({ examples }) => examples.slice(0, 1)),
};
