import type { ArgumentDefinition, CommandDefinition } from './command.js';
import type { OptionDefinition } from './global-options.js';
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
    summary: 'Show what a PSBT would do',
    details: 'It needs no card. Change is recognised only for remembered accounts.',
    arguments: [psbtFile],
    examples: ['tapstack inspect payment.psbt', 'tapstack inspect - --json < payment.psbt'],
    load: () => import('./commands/inspect.js'),
  },
  {
    name: 'sign',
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
    examples: ['tapstack sign payment.psbt -o signed.psbt', 'tapstack sign payment.psbt --yes --finalize --json'],
    load: () => import('./commands/sign.js'),
  },
  {
    name: 'combine',
    summary: 'Merge copies of a PSBT that were signed apart',
    details: 'It needs no card, and adds no signature. The exit status is 5 if a signature does not verify.',
    arguments: [{ ...psbtFile, name: '<file...>' }],
    options: [
      output,
      { flags: '--finalize', description: 'give the raw transaction and its id, if it is complete' },
      ...qrOptions,
      force,
    ],
    examples: ['tapstack combine first.psbt second.psbt -o both.psbt', 'tapstack combine both.psbt --finalize'],
    load: () => import('./commands/combine.js'),
  },
  {
    name: 'sign-message',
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
    examples: [
      'tapstack sign-message "This address is mine" --index 3',
      'tapstack sign-message "This address is mine" --format armored > proof.txt',
      'tapstack sign-message --request signmessage.txt --format armored > signed.txt',
    ],
    load: () => import('./commands/sign-message.js'),
  },
  {
    name: 'verify-message',
    summary: "Check a message's signature",
    details:
      'It needs no card. With --file alone, it reads an armored message. The exit status is 5 if the signature is not valid, and 2 if tapstack cannot tell.',
    arguments: [
      { name: '[address]', description: 'the address that is said to have signed' },
      { name: '[signature]', description: 'the signature, in base64' },
      text,
    ],
    options: [textFile],
    examples: [
      'tapstack verify-message bc1q… H3x…= "This address is mine"',
      'tapstack verify-message --file proof.txt',
    ],
    load: () => import('./commands/verify-message.js'),
  },
  {
    name: 'sample-psbt',
    summary: 'Make a PSBT for the demo card to practise on',
    options: [
      output,
      force,
      { flags: '--wallet <name>', description: 'spend from this registered wallet instead' },
      { flags: '--slot <n>', description: "sweep this slot of the demo's SATSCARD instead" },
    ],
    examples: ['tapstack --demo sample-psbt -o sample.psbt'],
    load: () => import('./commands/sample-psbt.js'),
  },
];

/** What `--stdin` runs when no command is named. */
export const signtx: CommandDefinition = {
  name: 'signtx',
  summary: 'For Bitcoin Core: sign a PSBT without asking',
  arguments: [{ name: '[psbt]', description: 'the PSBT in base64, unless --stdin is given' }],
  examples: ['echo "signtx cHNidP8…" | tapstack --stdin --fingerprint a54ce1b3 --chain main'],
  load: () => import('./commands/signtx.js'),
};

/** What `bitcoind -signer=tapstack` runs. */
export const coreCommands: readonly CommandDefinition[] = [
  {
    name: 'enumerate',
    summary: 'For Bitcoin Core: list the card on the reader',
    examples: ['tapstack enumerate'],
    load: () => import('./commands/enumerate.js'),
  },
  {
    name: 'getdescriptors',
    summary: "For Bitcoin Core: give an account's descriptors",
    options: [{ flags: '--account <n>', description: 'which account (default: 0)' }],
    examples: ['tapstack --fingerprint a54ce1b3 --chain main getdescriptors --account 0'],
    load: () => import('./commands/getdescriptors.js'),
  },
  {
    name: 'displayaddress',
    summary: "For Bitcoin Core: confirm that an address is the card's",
    options: [{ flags: '--desc <descriptor>', description: 'the descriptor of one address', required: true }],
    examples: ['tapstack --fingerprint a54ce1b3 displayaddress --desc "wpkh([a54ce1b3/84h/0h/0h/0/0]03…)"'],
    load: () => import('./commands/displayaddress.js'),
  },
  signtx,
];
