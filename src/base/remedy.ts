/** Something that the user can do, and does differently in each shell. Later versions may change these. */
export type Remedy =
  | { readonly code: 'accept-high-fee' }
  | { readonly code: 'change-card-filter' }
  | { readonly code: 'choose-card' }
  | { readonly code: 'choose-path'; readonly path: string }
  | { readonly code: 'extract-transaction' }
  | { readonly code: 'import-account'; readonly path: string | undefined }
  | { readonly code: 'leave-main-network' }
  | { readonly code: 'match-root' }
  | { readonly code: 'name-backup-file' }
  | { readonly code: 'name-root' }
  | { readonly code: 'read-help'; readonly command?: string }
  | { readonly code: 'register-change-wallet' }
  | { readonly code: 'register-missing-wallet' }
  | { readonly code: 'register-other-wallet' }
  | { readonly code: 'register-wallet' }
  | { readonly code: 'remember-card' }
  | { readonly code: 'remove-unsafe-wallet' }
  | { readonly code: 'rename-file' }
  | { readonly code: 'rename-wallet' }
  | { readonly code: 'set-up-card' }
  | { readonly code: 'set-up-slot' }
  | { readonly code: 'show-doubted-slot' }
  | { readonly code: 'sign-text' }
  | { readonly code: 'spend-slot'; readonly slot: number }
  | { readonly code: 'start-simulator' }
  | { readonly code: 'unseal-for-key' }
  | { readonly code: 'unseal-for-new-slot' }
  | { readonly code: 'use-demo' }
  | { readonly code: 'use-network'; readonly chain?: 'main' | 'test' }
  | { readonly code: 'use-set-up-card' }
  | { readonly code: 'use-tapsigner' }
  | { readonly code: 'watch-unsafe-card' }
  | { readonly code: 'widen-search' }
  /** The two texts of an error that a program made, such as in its own transport. */
  | { readonly code: 'worded'; readonly fix: string; readonly commandFix: string };

/** One shell's words for every remedy, as whole sentences. */
export type Wording = (remedy: Remedy) => string;

/** The words of a `fix`, for a program that uses `tapstack/card`. They name no command and no screen. */
export function plainWording(remedy: Remedy): string {
  switch (remedy.code) {
    case 'accept-high-fee':
      return 'Lower it in your wallet, unless you mean it.';
    case 'change-card-filter':
      return 'Lay the right card on the reader, or ask for another.';
    case 'choose-card':
      return 'Name one by its ident.';
    case 'choose-path':
      return `If your wallet uses that account, choose the path ${remedy.path}.`;
    case 'extract-transaction':
      return 'Have your wallet broadcast it.';
    case 'import-account':
      return "Add the card's account for this wallet first, and check that this is the right file.";
    case 'leave-main-network':
      return 'Leave out the chain, or name a test network.';
    case 'match-root':
      return "Trust a simulated card's own root, and only Coinkite's for a real card.";
    case 'name-backup-file':
      return 'Name a file.';
    case 'name-root':
      return 'For an emulator or a simulator, name its root key.';
    case 'read-help':
      return 'See the manual.';
    case 'register-change-wallet':
      return 'Until then, check its address in your wallet.';
    case 'register-missing-wallet':
      return 'Register it first.';
    case 'register-other-wallet':
      return 'If it is another wallet of yours, register that one. If not, do not sign.';
    case 'register-wallet':
      return 'Register the wallet first.';
    case 'remember-card':
      return 'Scan or import the card first.';
    case 'remove-unsafe-wallet':
      return 'To get its descriptor and remove it, allow an unsafe card.';
    case 'rename-file':
    case 'rename-wallet':
      return 'Choose another name.';
    case 'set-up-card':
      return 'Set it up first.';
    case 'set-up-slot':
      return 'Set up its first slot.';
    case 'show-doubted-slot':
      return 'If you did set it up elsewhere, a scan that allows an unsafe card shows its address.';
    case 'sign-text':
      return 'Sign the text itself, as a message in the bip322 format.';
    case 'spend-slot':
      return 'Its coins can be spent now.';
    case 'start-simulator':
      return 'Check the path, or start a simulated card there.';
    case 'unseal-for-key':
      return 'Unseal it first.';
    case 'unseal-for-new-slot':
      return 'Go on using its address, or unseal it first.';
    case 'use-demo':
      return 'Use the demo.';
    case 'use-network':
      return remedy.chain ? 'Use the network that the wallet was made for.' : 'Use its network.';
    case 'use-set-up-card':
      return 'You can still import its keys, back it up again or change its PIN.';
    case 'use-tapsigner':
      return 'Use a TAPSIGNER or a SATSCHIP.';
    case 'watch-unsafe-card':
      return 'To watch coins that are already there, allow an unsafe card.';
    case 'widen-search':
      return 'If it should be yours, add its account or register its wallet.';
    case 'worded':
      return remedy.fix;
  }
}
