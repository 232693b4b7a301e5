import type { ArgumentDefinition, CommandDefinition } from './command.js';
import { type OptionDefinition, withPin } from './global-options.js';
import { qrOptions } from './qr-option.js';

const psbtFile: ArgumentDefinition = {
  name: '<file>',
  description: 'a PSBT in any encoding or as the text of QR codes, or - for standard input',
};
const output: OptionDefinition = {
  flags: '-o, --output <file>',
  description: 'save it here (default: standard output)',
};
const force: OptionDefinition = { flags: '--force', description: 'replace the file if it exists' };
const text: ArgumentDefinition = { name: '[text]', description: 'the message; put -- first if it starts with a dash' };
const textFile: OptionDefinition = { flags: '--file <file>', description: 'read the message from this file, or -' };

/** The commands for transactions and messages. */
export const signingCommands: readonly CommandDefinition[] = [
  {
    name: 'inspect',
    group: 'spend',
    summary: 'Show what a PSBT would do',
    details: 'It needs no card. Change is recognised only for remembered accounts.',
    arguments: [psbtFile],
    shared: ['--card', '--chain', '--demo'],
    examples: ['tapstack inspect payment.psbt', 'tapstack inspect - --json < payment.psbt'],
    load: async () => (await import('./commands/inspect.js')).run,
  },
  {
    name: 'sign',
    group: 'spend',
    summary: 'Review and sign a PSBT',
    details:
      'On a terminal, it takes card after card until the transaction is complete. A script must give --yes, and then one card signs. A high fee needs --allow-high-fee.',
    arguments: [psbtFile],
    options: [
      output,
      { flags: '--finalize', description: 'give the raw transaction and its id, if it is complete' },
      ...qrOptions,
      force,
    ],
    shared: [...withPin, '--yes', '--allow-high-fee', '--chain'],
    examples: ['tapstack sign payment.psbt -o signed.psbt', 'tapstack sign payment.psbt --yes --finalize --json'],
    load: async () => (await import('./commands/sign.js')).run,
  },
  {
    name: 'combine',
    group: 'spend',
    summary: 'Merge copies of a PSBT that were signed apart',
    details: 'It needs no card, and adds no signature. The exit status is 5 if a signature does not verify.',
    arguments: [{ ...psbtFile, name: '<file...>' }],
    options: [
      output,
      { flags: '--finalize', description: 'give the raw transaction and its id, if it is complete' },
      ...qrOptions,
      force,
    ],
    shared: ['--chain', '--demo'],
    examples: ['tapstack combine first.psbt second.psbt -o both.psbt', 'tapstack combine both.psbt --finalize'],
    load: async () => (await import('./commands/combine.js')).run,
  },
  {
    name: 'sign-message',
    group: 'prove',
    summary: "Sign a text with an address's key",
    arguments: [text],
    options: [
      {
        flags: '--format <name>',
        description: 'the form of the signature',
        choices: ['electrum', 'armored', 'bip322'],
      },
      { flags: '--index <n>', description: 'which address (default: 0)' },
      { flags: '--change', description: 'a change address' },
      { flags: '--path <path>', description: 'the path of the account (default: native segwit)' },
      textFile,
      { flags: '--request <file>', description: "sign Sparrow's or Coldcard's request, with the key that it names" },
    ],
    shared: [...withPin, '--chain'],
    examples: [
      'tapstack sign-message "This address is mine" --index 3',
      'tapstack sign-message "This address is mine" --format armored > proof.txt',
      'tapstack sign-message --request signmessage.txt --format armored > signed.txt',
    ],
    load: async () => (await import('./commands/messages.js')).sign,
  },
  {
    name: 'verify-message',
    group: 'prove',
    summary: "Check a message's signature",
    details:
      'It needs no card. With --file alone, it reads an armored message. The exit status is 5 if the signature is not valid, and 2 if tapstack cannot tell.',
    arguments: [
      { name: '[address]', description: 'the address that is said to have signed' },
      { name: '[signature]', description: 'the signature, in base64' },
      text,
    ],
    options: [textFile],
    shared: [],
    examples: [
      'tapstack verify-message bc1q… H3x…= "This address is mine"',
      'tapstack verify-message --file proof.txt',
    ],
    load: async () => (await import('./commands/messages.js')).verify,
  },
  {
    name: 'sample-psbt',
    group: 'tools',
    summary: 'Make a PSBT for the demo card to practise on',
    options: [
      output,
      force,
      { flags: '--wallet <name>', description: 'spend from this registered wallet instead' },
      { flags: '--slot <n>', description: "sweep this slot of the demo's SATSCARD instead" },
    ],
    shared: [...withPin, '--chain', '--allow-unsafe-card'],
    examples: ['tapstack --demo sample-psbt -o sample.psbt'],
    load: async () => (await import('./commands/tools.js')).sample,
  },
];

/** What `--stdin` runs when no command is named. */
export const signtx: CommandDefinition = {
  name: 'signtx',
  group: 'core',
  summary: 'Sign a PSBT without asking',
  arguments: [{ name: '[psbt]', description: 'the PSBT in base64, unless --stdin is given' }],
  shared: [...withPin, '--yes', '--allow-high-fee', '--fingerprint', '--stdin', '--chain'],
  examples: ['echo "signtx cHNidP8…" | tapstack --stdin --fingerprint a54ce1b3 --chain main'],
  load: async () => (await import('./commands/signtx.js')).run,
};

/** What `bitcoind -signer=tapstack` runs. */
export const coreCommands: readonly CommandDefinition[] = [
  {
    name: 'enumerate',
    group: 'core',
    summary: 'List the card on the reader',
    shared: [...withPin, '--fingerprint', '--chain'],
    examples: ['tapstack enumerate'],
    load: async () => (await import('./commands/bitcoin-core.js')).enumerate,
  },
  {
    name: 'getdescriptors',
    group: 'core',
    summary: "Give an account's descriptors",
    options: [{ flags: '--account <n>', description: 'which account (default: 0)' }],
    shared: [...withPin, '--fingerprint', '--chain', '--allow-unsafe-card'],
    examples: ['tapstack --fingerprint a54ce1b3 --chain main getdescriptors --account 0'],
    load: async () => (await import('./commands/bitcoin-core.js')).getDescriptors,
  },
  {
    name: 'displayaddress',
    group: 'core',
    summary: "Confirm that an address is the card's",
    options: [{ flags: '--desc <descriptor>', description: 'the descriptor of one address', required: true }],
    shared: [...withPin, '--fingerprint', '--chain', '--allow-unsafe-card'],
    examples: ['tapstack --fingerprint a54ce1b3 displayaddress --desc "wpkh([a54ce1b3/84h/0h/0h/0/0]03…)"'],
    load: async () => (await import('./commands/bitcoin-core.js')).displayAddress,
  },
  signtx,
];
