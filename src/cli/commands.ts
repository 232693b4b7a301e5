import { exportFormats } from '../operations/facade.js';
import type { CommandDefinition } from './command.js';
import type { OptionDefinition } from './global-options.js';
import { qrOptions } from './qr-option.js';
import { satscardCommands } from './satscard-commands.js';
import { coreCommands, signingCommands } from './signing-commands.js';
import { walletCommands } from './wallet-commands.js';

const force: OptionDefinition = { flags: '--force', description: 'replace the file if it exists' };
const path: OptionDefinition = {
  flags: '--path <path>',
  description: 'the path of the account (default: native segwit)',
};

/** Every command, in the order of the help. Import no command's code here: `load` does that when it is chosen. */
export const commands: readonly CommandDefinition[] = [
  {
    name: 'status',
    summary: 'Verify a card and show its state',
    options: [{ flags: '--qr', description: "draw a SATSCARD's address as a QR code (default: only on a terminal)" }],
    examples: ['tapstack status', 'tapstack status --wait 30 --json'],
    load: () => import('./commands/status.js'),
  },
  {
    name: 'setup',
    summary: 'Give a new card its key, a backup and a new PIN',
    details: 'If it is interrupted, run it again with the same two PINs and it carries on.',
    options: [
      { flags: '--backup-file <file>', description: 'where the encrypted backup goes (a SATSCHIP has none)' },
      {
        flags: '--chain-code <hex>',
        description: 'your own randomness for the key, as 64 hex digits (default: random)',
      },
      {
        flags: '--path <path>',
        description: "the card's account (default: m/84h/0h/0h, or m/84h/1h/0h on a test network)",
      },
      force,
    ],
    examples: [
      'tapstack setup --backup-file card.aes',
      'TAPSTACK_PIN=123456 TAPSTACK_NEW_PIN=654321 tapstack --demo setup --backup-file demo.aes',
    ],
    load: () => import('./commands/setup.js'),
  },
  {
    name: 'address',
    summary: 'Show an address',
    details: 'You need no card if the account is remembered.',
    options: [
      { flags: '--index <n>', description: 'which address (default: 0)' },
      { flags: '--change', description: 'a change address' },
      { flags: '--qr', description: 'draw a QR code too' },
      { flags: '--wallet <name>', description: 'an address of this registered wallet' },
      path,
    ],
    examples: ['tapstack address --qr', 'tapstack address --index 5 --json'],
    load: () => import('./commands/address.js'),
  },
  ...signingCommands,
  ...walletCommands,
  {
    name: 'export',
    summary: 'Make a watch-only wallet file for another program',
    details: 'You need no card if the account is remembered. Sparrow reads the coldcard format.',
    options: [
      { flags: '--format <name>', description: 'the kind of file', choices: exportFormats, required: true },
      path,
      { flags: '-o, --output <file>', description: 'save it here (default: standard output)' },
      force,
      ...qrOptions,
    ],
    examples: ['tapstack export --format descriptors', 'tapstack export --format electrum -o wallet.json'],
    load: () => import('./commands/export.js'),
  },
  {
    name: 'xpub',
    summary: 'Read an extended public key from the card',
    details: "To read another path, tapstack changes the card's stored path and then changes it back.",
    options: [
      { flags: '--master', description: 'the master key' },
      { ...path, description: "a hardened path (default: the card's stored one)" },
    ],
    examples: ['tapstack xpub', 'tapstack xpub --path m/48h/0h/0h/2h --pin-file pin.txt'],
    load: () => import('./commands/xpub.js'),
  },
  {
    name: 'import',
    summary: "Remember a card's public keys",
    options: [path],
    examples: ['tapstack import', 'tapstack import --path m/84h/0h/1h'],
    load: () => import('./commands/import.js'),
  },
  {
    name: 'list',
    summary: 'List the remembered cards and any unfinished work',
    examples: ['tapstack list', 'tapstack list --json'],
    load: () => import('./commands/list.js'),
  },
  {
    name: 'label',
    summary: 'Name a remembered card',
    arguments: [{ name: '<text>', description: 'up to 40 characters, or "" for no name' }],
    examples: ['tapstack label Savings', 'tapstack label --card XUFC5 "Travel card"'],
    load: () => import('./commands/label.js'),
  },
  {
    name: 'forget',
    summary: 'Drop a remembered card',
    details: 'The card itself is not changed, and what was learnt about its safety is kept.',
    arguments: [{ name: '[ident]', description: 'all or part of the name printed on it, if you have several' }],
    options: [{ flags: '--unfinished', description: 'give up an interrupted set-up or PIN change instead' }],
    examples: ['tapstack forget', 'tapstack forget XUFC5'],
    load: () => import('./commands/forget.js'),
  },
  {
    name: 'backup',
    summary: "Save the card's encrypted backup",
    options: [{ flags: '-o, --output <file>', description: 'where it goes', required: true }, force],
    examples: ['tapstack backup -o card.aes'],
    load: () => import('./commands/backup.js'),
  },
  {
    name: 'change-pin',
    summary: 'Change the PIN',
    details: 'A forgotten PIN cannot be reset. If this is interrupted, run it again with the same two PINs.',
    examples: ['tapstack change-pin', 'tapstack change-pin --pin-file old.txt --new-pin-file new.txt'],
    load: () => import('./commands/change-pin.js'),
  },
  {
    name: 'unlock',
    summary: 'Wait out the lockout that follows three wrong PINs',
    examples: ['tapstack unlock'],
    load: () => import('./commands/unlock.js'),
  },
  {
    name: 'url',
    summary: 'Decode and verify a tap URL',
    arguments: [{ name: '[url]', description: "the URL, or - for standard input (default: the card's)" }],
    examples: ['tapstack url', "tapstack url 'https://tapsigner.com/start#t=1&u=S&c=…'"],
    load: () => import('./commands/url.js'),
  },
  {
    name: 'recover',
    summary: 'Open the backup of a lost or broken card',
    details: 'The key printed on the card comes from TAPSTACK_BACKUP_KEY or a prompt. Move the coins afterwards.',
    arguments: [{ name: '<file>', description: 'the backup in binary, hex or base64, or - for standard input' }],
    options: [{ flags: '--reveal', description: 'show the private keys' }, path],
    examples: ['tapstack recover card.aes', 'tapstack recover card.aes --reveal'],
    load: () => import('./commands/recover.js'),
  },
  ...satscardCommands,
  ...coreCommands,
  {
    name: 'doctor',
    summary: 'Check the reader set-up and say how to fix it',
    examples: ['tapstack doctor', 'tapstack doctor --reader ACR122 --json'],
    load: () => import('./commands/doctor.js'),
  },
  {
    name: 'simulate',
    summary: 'Serve a simulated card to other programs, until stopped',
    details: 'Its PIN is 123456 and its keys are not secret. It forgets everything when it stops.',
    options: [
      { flags: '--socket <socket>', description: 'serve bare CBOR on this Unix socket' },
      { flags: '--vpcd <port>', description: 'lay it on the vsmartcard reader at this loopback port' },
      { flags: '--product <name>', description: 'the kind of card', choices: ['tapsigner', 'satschip', 'satscard'] },
      { flags: '--set-up', description: 'start with a key and a backup (default: blank)' },
      { flags: '--firmware <version>', description: 'its version (default: 1.0.3)', choices: ['0.9.0', '1.0.3'] },
      { flags: '--seed <text>', description: 'the same seed gives the same card (default: a new card)' },
    ],
    examples: ['tapstack simulate --socket /tmp/card', 'tapstack simulate --vpcd 35963 --set-up'],
    load: () => import('./commands/simulate.js'),
  },
  {
    name: 'reset-demo',
    summary: 'Make the demo cards new again',
    examples: ['tapstack reset-demo'],
    load: () => import('./commands/reset-demo.js'),
  },
  {
    name: 'completions',
    summary: 'Print a completion script for your shell',
    arguments: [{ name: '<shell>', description: 'the shell', choices: ['bash', 'zsh', 'fish'] }],
    examples: ['source <(tapstack completions bash)', 'tapstack completions fish | source'],
    load: () => import('./commands/completions.js'),
  },
];
