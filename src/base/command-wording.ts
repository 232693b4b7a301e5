// The command line's words. They are here, below both shells, because every error has a `commandFix`, and because the
// app names a command for what it never does itself.
import { plainText } from './plain-text.js';
import type { Wording } from './remedy.js';

/** The options that decide which card, network and state a command acts on. */
export type Target = {
  readonly demo?: boolean | undefined;
  readonly chain?: string | undefined;
  readonly emulator?: string | undefined;
  readonly reader?: string | undefined;
  readonly rootCertPubkey?: string | undefined;
  readonly card?: string | undefined;
};

/**
 * Every command that is suggested is made here. It acts on the same target as this run, so advice in the demo cannot
 * reach a real card. An option that gives consent, such as `--yes`, is never carried over.
 */
export function commandLine(target: Target, ...words: readonly string[]): string {
  const { demo, chain, emulator, reader, rootCertPubkey, card } = target;
  const options = Object.entries({ chain, emulator, reader, 'root-cert-pubkey': rootCertPubkey, card }).flatMap(
    ([name, value]) => (value === undefined ? [] : [`--${name}`, value]),
  );
  return ['tapstack', ...(demo ? ['--demo'] : []), ...options, ...words].map(shellWord).join(' ');
}

/** {@link commandLine} for the middle of a sentence. */
export function suggestion(target: Target, ...words: readonly string[]): string {
  return `"${commandLine(target, ...words)}"`;
}

/** Quotes a text so that a shell reads it as one word: PowerShell on Windows, and elsewhere sh, bash, zsh or fish. */
function shellWord(text: string): string {
  if (/^[\w./:-]+$/.test(text)) return text;
  const safe = plainText(text);
  if (process.platform === 'win32') return `'${safe.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
  // fish reads a backslash even between single quotes.
  return `'${safe.replace(/['\\]/g, "'\\$&'")}'`;
}

export function commandWording(target: Target): Wording {
  const run = (...words: readonly string[]): string => suggestion(target, ...words);
  // For advice that is about another card than the one that was asked for.
  const runOnAnyCard = (...words: readonly string[]): string => suggestion({ ...target, card: undefined }, ...words);
  // For a command that uses no card and no network.
  const { demo } = target;

  return (remedy) => {
    switch (remedy.code) {
      case 'accept-high-fee':
        return 'If you mean it, add --allow-high-fee.';
      case 'change-card-filter':
        return 'Lay the right card on the reader, or change --card.';
      case 'choose-card':
        return 'Choose one with --card.';
      case 'choose-path':
        return `If your wallet uses that account, choose it with --path ${shellWord(remedy.path)}.`;
      case 'extract-transaction':
        return `Have your wallet broadcast it. For the raw transaction, run ${runOnAnyCard('combine', 'FILE', '--finalize')}.`;
      case 'import-account':
        return `If a card of yours is in it, run ${runOnAnyCard('import', '--path', remedy.path ?? 'PATH')} with that card first.`;
      case 'leave-main-network':
        return 'Leave out --chain, or name a test network.';
      case 'match-root':
        return 'Give --root-cert-pubkey for a simulated card, and leave it out for a real one.';
      case 'name-backup-file':
        return 'Name one with --backup-file.';
      case 'name-root':
        return 'For an emulator or a simulator, name its root key with --root-cert-pubkey.';
      case 'read-help':
        return `See ${commandLine({ demo }, ...(remedy.command ? ['help', ...remedy.command.split(' ')] : ['--help']))}.`;
      case 'register-change-wallet':
        return `Do that with ${run('wallet', 'add', 'FILE')}. Until then, check its address in your wallet.`;
      case 'register-missing-wallet':
        return `${run('wallet', 'list')} shows them, and ${run('wallet', 'add', 'FILE')} registers one.`;
      case 'register-other-wallet':
        return `If it is another wallet of yours, register that one with ${run('wallet', 'add', 'FILE')}. If not, do not sign.`;
      case 'register-wallet':
        return `Register the wallet first, with ${run('wallet', 'add', 'FILE')}.`;
      case 'remember-card':
        return `${runOnAnyCard('list')} shows them, and ${runOnAnyCard('import')} adds one.`;
      case 'remove-unsafe-wallet':
        return 'To print its descriptor and remove it, add --allow-unsafe-card.';
      case 'rename-file':
        return 'Choose another name, or replace the file with --force.';
      case 'rename-wallet':
        return 'Choose another name, which "wallet add" takes with --name.';
      case 'set-up-card':
        return `Set it up first, with ${run('setup', '--backup-file', 'FILE')}.`;
      case 'set-up-slot':
        return `Set up its first slot, with ${run('new-slot')}.`;
      case 'show-doubted-slot':
        return 'If you did set it up elsewhere, a scan with --allow-unsafe-card shows its address.';
      case 'sign-text':
        return `Sign the text itself, with ${run('sign-message', 'TEXT', '--format', 'bip322')}.`;
      case 'spend-slot':
        return `Its coins can be spent now. Start with ${run('slot-key', '--slot', String(remedy.slot))}.`;
      case 'start-simulator':
        return `Check the path, or start a card with ${suggestion({ demo }, 'simulate', '--socket', target.emulator ?? 'PATH')}.`;
      case 'unseal-for-key':
        return `Run ${run('unseal')} first, or leave out --reveal.`;
      case 'unseal-for-new-slot':
        return `Go on using its address, which ${run('slots')} shows, or run ${run('unseal')} first.`;
      case 'use-demo':
        return 'Add --demo.';
      case 'use-network':
        if (demo && remedy.chain === 'main') return 'The demo never uses the main network, so choose a test wallet.';
        return remedy.chain
          ? `If you mean that network, add --chain ${remedy.chain}.`
          : 'Name its network with --chain.';
      case 'use-set-up-card':
        return `Use ${run('import')} to remember its keys, ${run('backup', '-o', 'FILE')} for another backup or ${run('change-pin')} for another PIN.`;
      case 'use-tapsigner':
        return `Use a TAPSIGNER or a SATSCHIP. For a SATSCARD, start with ${run('status')}.`;
      case 'watch-unsafe-card':
        return 'To watch coins that are already there, start tapstack with --allow-unsafe-card.';
      case 'widen-search':
        return 'If it should be yours, import its account, register its wallet, or search further with --range.';
      case 'worded':
        return remedy.commandFix;
    }
  };
}
