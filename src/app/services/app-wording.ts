import { plainWording, type Remedy } from '../../base/remedy.js';

/** The app's words for every remedy. They name an option only for what is settled when the app starts. */
export function appWording(remedy: Remedy): string {
  switch (remedy.code) {
    case 'choose-path':
      return 'If your wallet uses that account, choose it under Account, in Receive or Export.';
    case 'extract-transaction':
      return 'Have your wallet broadcast it. For the raw transaction, press Ctrl+O under Sign, and choose this file.';
    case 'import-account':
      return 'Check that this is the right file. If it is, open the card and choose Add account first.';
    case 'register-change-wallet':
      return 'Do that under Cards. Until then, check its address in your wallet.';
    case 'register-missing-wallet':
    case 'register-wallet':
      return 'Register the wallet first, under Cards.';
    case 'register-other-wallet':
      return 'If it is another wallet of yours, register that one under Cards. If not, do not sign.';
    case 'remember-card':
      return 'Scan the card first.';
    case 'set-up-card':
      return 'Scan it, and set it up first.';
    case 'set-up-slot':
      return 'Scan it, and set up its first slot.';
    case 'sign-text':
      return 'Sign the text itself: open the card, and choose Sign a message.';
    case 'use-demo':
      return 'Enter the demo under Tools, at Demo card.';
    case 'use-set-up-card':
      return 'Scan it, to see what it can do now.';

    case 'change-card-filter':
      return 'Lay the right card on the reader, or start tapstack without --card.';
    case 'leave-main-network':
      return 'Start tapstack without --chain, or with a test network.';
    case 'match-root':
      return 'Start tapstack with --root-cert-pubkey for a simulated card, and without it for a real one.';
    case 'name-root':
      return 'For an emulator or a simulator, name its root key with --root-cert-pubkey.';
    case 'remove-unsafe-wallet':
      return 'To see its descriptor and remove it, start tapstack with --allow-unsafe-card.';
    case 'show-doubted-slot':
      return 'If you did set it up elsewhere, start tapstack with --allow-unsafe-card to see its address.';
    case 'use-network':
      return `To use its network, start tapstack with --chain${remedy.chain ? ` ${remedy.chain}` : ''}.`;
    case 'watch-unsafe-card':
      return 'To watch coins that are already there, start tapstack with --allow-unsafe-card.';

    case 'accept-high-fee':
    case 'choose-card':
    case 'name-backup-file':
    case 'read-help':
    case 'rename-file':
    case 'rename-wallet':
    case 'spend-slot':
    case 'start-simulator':
    case 'unseal-for-key':
    case 'unseal-for-new-slot':
    case 'use-tapsigner':
    case 'widen-search':
    case 'worded':
      return plainWording(remedy);
  }
}
