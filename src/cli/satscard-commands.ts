import type { CommandDefinition } from './command.js';
import { withCard, withPin } from './global-options.js';

/** The commands that only a SATSCARD has. `status`, `sign`, `url` and `unlock` take one too. */
export const satscardCommands: readonly CommandDefinition[] = [
  {
    name: 'slots',
    group: 'satscard',
    summary: "List a SATSCARD's slots and their addresses",
    details: 'It needs no PIN. Send coins only to a slot that is sealed.',
    shared: [...withCard, '--chain', '--allow-unsafe-card'],
    examples: ['tapstack slots', 'tapstack --demo slots --json'],
    load: async () => (await import('./commands/slots.js')).slots,
  },
  {
    name: 'unseal',
    group: 'satscard',
    summary: "Unseal a SATSCARD's slot, so that its coins can be spent",
    details: 'This cannot be undone, so it asks first unless you give --yes. It shows no key.',
    options: [{ flags: '--slot <n>', description: 'only this slot (default: the sealed one)' }],
    shared: [...withPin, '--yes', '--chain', '--allow-unsafe-card'],
    examples: ['tapstack unseal', 'tapstack unseal --slot 1 --yes --pin-file pin.txt'],
    load: async () => (await import('./commands/unseal.js')).run,
  },
  {
    name: 'new-slot',
    group: 'satscard',
    summary: "Give a SATSCARD's next slot a key and an address",
    details: 'If it is interrupted, run it again and it finishes with the same slot.',
    options: [
      {
        flags: '--chain-code <hex>',
        description: 'your own randomness for the key, as 64 hex digits (default: random)',
      },
    ],
    shared: [...withPin, '--chain', '--allow-unsafe-card'],
    examples: ['tapstack new-slot'],
    load: async () => (await import('./commands/slots.js')).newSlot,
  },
  {
    name: 'slot-key',
    group: 'satscard',
    summary: "Show a slot's descriptor or private key, to move its coins",
    details:
      'A phone wallet sweeps the private key. A watch-only wallet takes the descriptor, and makes a PSBT for "tapstack sign".',
    options: [
      { flags: '--slot <n>', description: 'which slot, from 1', required: true },
      { flags: '--reveal', description: "show an unsealed slot's private key too" },
      { flags: '--qr', description: 'with --reveal, draw the private key as a QR code' },
    ],
    shared: [...withPin, '--chain', '--allow-unsafe-card'],
    examples: ['tapstack slot-key --slot 1', 'tapstack slot-key --slot 1 --reveal --qr'],
    load: async () => (await import('./commands/slot-key.js')).run,
  },
];
