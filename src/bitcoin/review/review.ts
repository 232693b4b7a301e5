import type { Remedy } from '../../base/remedy.js';
import type { Chain } from '../chain.js';
import type { RelativeTimelock } from '../locktime.js';
import type { PsbtEncoding } from '../psbt/encoding.js';
import type { MultisigType, SingleKeyType } from '../script-type.js';

/** Why a transaction will not be signed. Only `high-fee` can be overruled. Later versions may add names. */
export type RefusalCode =
  | 'false-change'
  | 'parent-mismatch'
  | 'missing-parent'
  | 'key-mismatch'
  | 'false-signature'
  | 'sighash'
  | 'duplicate-input'
  | 'impossible-amount'
  | 'outputs-exceed-inputs'
  | 'no-outputs'
  | 'too-many-accounts'
  | 'unregistered-wallet'
  | 'silent-payment'
  | 'unproven-message'
  | 'sealed-slot'
  | 'taproot-only'
  | 'nothing-to-sign'
  | 'high-fee';

/** What an owner should know before signing. Later versions may add names. */
export type WarningCode =
  | 'unknown-card'
  | 'unchecked-account'
  | 'unproven-amount'
  | 'unknown-fee'
  | 'other-inputs'
  | 'unusual-sighash'
  | 'unsignable-input'
  | 'odd-change'
  | 'unproven-change'
  | 'other-network'
  | 'unusual-output'
  | 'wrong-fingerprint'
  | 'empty-message'
  | 'proof-of-funds'
  | 'timelock-not-set'
  | 'relative-timelock'
  | 'unsealed-slot'
  | 'unsafe-card'
  | 'unsafe-wallet'
  | 'high-fee-rate';

/** One thing that a review found. Messages count inputs and outputs from 1, and hold no text from the PSBT. */
export type Finding<Code> = {
  readonly code: Code;
  readonly message: string;
  readonly fix?: string;
  /** What `fix` says, as a code, if the command line and the app each have their own words for it. */
  readonly remedy?: Remedy;
};

/**
 * Whose an input is proven to be. It is `theirs` if the previous transaction proves its script, and either no card can
 * spend that kind of script or its final signature verifies.
 */
export type InputOwner = 'ours' | 'theirs' | 'unknown';

/** A coin that the transaction spends. */
export type ReviewedInput = {
  readonly txid: string;
  readonly vout: number;
  /** `null` if the PSBT does not say, or contradicts itself. */
  readonly sats: number | null;
  /** Whether the previous transaction is there to prove the amount. */
  readonly proven: boolean;
  readonly address: string | null;
  /** `null` unless the script could be rebuilt from its keys. */
  readonly type: SingleKeyType | MultisigType | null;
  /** For multisig: how many signatures it takes, of how many keys. */
  readonly quorum: { readonly required: number; readonly total: number } | null;
  readonly owner: InputOwner;
  /** Whether its script follows from a key that a known card can sign with. */
  readonly ours: boolean;
  /** Whether it names an account of the card that has yet to be read from it. */
  readonly unchecked: boolean;
  /** The path of our key. */
  readonly path: string | null;
  /** The SATSCARD's slot that it spends, from 1. It then has no path. */
  readonly slot?: number;
  /** Whether it came with its final script, and so needs no signature. */
  readonly final: boolean;
  /** The registered wallet that it is proven to belong to. */
  readonly wallet: string | null;
  /** For a registered multisig or miniscript: the spending path that the transaction can use, in words. */
  readonly way: string | null;
  /** What that path still needs once this card has signed, in words; `null` if nothing. */
  readonly needs: string | null;
  /** How old its coin must be before the transaction can be mined (BIP-68); `null` if it sets no wait. */
  readonly relativeTimelock: RelativeTimelock | null;
};

/** A payment, or change. */
export type ReviewedOutput = {
  /** `null` for a script that has no address, such as data. */
  readonly address: string | null;
  /** The output script, in hex. */
  readonly script: string;
  readonly sats: number;
  /** Whether it is `ours` and `returns` as change, and not to a receive address. */
  readonly change: boolean;
  /** Whether it `returns`, or is proven to pay a single key of the card that is to sign. */
  readonly ours: boolean;
  /** Whether it claims to be ours and that is not proven. It counts as a payment. */
  readonly unchecked: boolean;
  /** The path of our key. */
  readonly path: string | null;
  /** Whether it is proven to go back to a wallet that the transaction spends from, so that it costs nothing. */
  readonly returns: boolean;
  /** The registered wallet that it is proven to belong to, which may be another than the one that pays. */
  readonly wallet: string | null;
  /** The unsealed slot of a known SATSCARD that it pays, from 1. */
  readonly slot?: number;
  /** What a data output holds. `text` is safe to print, and `null` unless the bytes are UTF-8. */
  readonly data: { readonly hex: string; readonly text: string | null } | null;
};

/** A request to prove an address by signing a text (BIP-322). Its signatures can never move coins. */
export type ReviewedProof = {
  /** The text that the first input is checked to commit to. It may hold control characters. */
  readonly text: string;
  /** The address that signs it, which is that of the first input. Any other inputs are coins to be shown off. */
  readonly address: string | null;
};

/** What a PSBT would do, as frozen plain data. Signing takes this very object, so it signs what was shown. */
export type Review = {
  readonly chain: Chain;
  /** The master fingerprint of the card that it was checked against, or `null` if no known card has an input here. */
  readonly fingerprint: string | null;
  /** Whether keys must be read from the card before it can be signed. Never true beside a firm refusal. */
  readonly needsCard: boolean;
  /** The accounts that must be read. */
  readonly uncheckedAccounts: readonly string[];
  readonly psbtVersion: 0 | 2;
  readonly encoding: PsbtEncoding;
  /** Set if the PSBT is a proof of ownership and not a payment. Nothing is then spent, and there is no fee. */
  readonly proof: ReviewedProof | null;
  readonly inputs: readonly ReviewedInput[];
  readonly outputs: readonly ReviewedOutput[];
  /** The sum of the inputs, or `null` if one is unknown. */
  readonly inputSats: number | null;
  /** The sum of the outputs that are not ours. */
  readonly sentSats: number;
  /**
   * What it costs you: your inputs, less the outputs that return to the same wallet. It is negative if you gain, and
   * `null` until it is known which inputs are yours.
   */
  readonly spentSats: number | null;
  /**
   * What it costs you if every `unknown` input is yours too. It equals `spentSats` if there is none, and is `null` if
   * that is, or if the amount of such an input is not proven.
   */
  readonly spentAtMostSats: number | null;
  /** The registered wallet that all your inputs come from. */
  readonly wallet: string | null;
  /** `null` if an input's amount is unknown, or the outputs exceed the inputs. */
  readonly feeSats: number | null;
  /** In sats per virtual byte, from the size that it will have once signed; `null` if that cannot be told. */
  readonly feeRate: number | null;
  /** The fee as a percentage of `spentSats`; `null` if either is unknown, or you spend less than the fee. */
  readonly feePercent: number | null;
  /** 0 for none; a block height below 500,000,000; otherwise a Unix time. */
  readonly locktime: number;
  /** Whether the locktime has any effect: it has none if every input's sequence is final. */
  readonly locktimeEnforced: boolean;
  /** Whether an input signals that a transaction with a higher fee may replace it (BIP-125). */
  readonly replaceable: boolean;
  readonly warnings: readonly Finding<WarningCode>[];
  /** If there are any, signing throws the first. */
  readonly refusals: readonly Finding<RefusalCode>[];
};
