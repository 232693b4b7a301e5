import * as v from 'valibot';
import { sha256, toHex, utf8 } from '../base/bytes.js';
import { markControls } from '../base/plain-text.js';
import { type FileNotice, VersionedFile } from '../base/versioned-file.js';
import { parsePath } from '../bitcoin/path.js';
import { isMultisigPath } from '../bitcoin/script-type.js';
import { accountPathSchema, hexSchema, identSchema, pathSchema } from './schemas.js';

/** An account's public key, which the card proved with a signature. */
export type RememberedAccount = {
  /** Such as `m/84h/0h/0h`. */
  readonly path: string;
  /** In hex. */
  readonly publicKey: string;
  /** In hex. */
  readonly chainCode: string;
};

/** A card as it was last seen. It holds nothing that can spend. */
export type RememberedCard = {
  /** The name printed on the card. */
  readonly ident: string;
  readonly product: 'TAPSIGNER' | 'SATSCHIP';
  /** The firmware's version. */
  readonly version: string;
  /** The card's own path, or `null` before set-up. */
  readonly path: string | null;
  /** How many backups the card has made, or `null` for a SATSCHIP. */
  readonly backups: number | null;
  /** The owner's name for it. Safe to print. */
  readonly label: string | null;
  /** The master key's fingerprint, or `null` until keys have been read. */
  readonly fingerprint: string | null;
  readonly accounts: readonly RememberedAccount[];
  /** It was verified against a root other than Coinkite's, as emulators and simulators are. */
  readonly customRoot: boolean;
};

/** A remembered card as it is stored. */
export type StoredCard = RememberedCard & {
  /** The default accounts that the card had under format 1, where addresses may have been given out. */
  readonly keptDefaults: readonly string[];
};

// What is read is written back, so invisible characters stay in it. `plainText` marks them on the way out.
const storedText = v.pipe(v.string(), v.transform(markControls));

const formatOneCard = v.object({
  ident: identSchema,
  product: v.picklist(['TAPSIGNER', 'SATSCHIP']),
  version: storedText,
  path: v.nullable(pathSchema),
  backups: v.nullable(v.number()),
  label: v.nullable(storedText),
  fingerprint: v.nullable(hexSchema(4)),
  accounts: v.array(v.object({ path: accountPathSchema, publicKey: hexSchema(33), chainCode: hexSchema(32) })),
  customRoot: v.boolean(),
});

const cardsSchema = v.array(v.object({ ...formatOneCard.entries, keptDefaults: v.array(accountPathSchema) }));

const fileSchema = v.pipe(
  v.object({ cards: cardsSchema, digest: v.string() }),
  v.check(({ cards, digest }) => digest === digestOf(cards)),
);

const formatTwoSchema = v.pipe(
  v.object({ cards: cardsSchema, keysDigest: v.string() }),
  v.check(({ cards, keysDigest }) => keysDigest === digestOfKeys(cards)),
);

/** The remembered cards, in the order in which they were first seen. */
export class CardsFile {
  readonly #file: VersionedFile<{ readonly cards: readonly StoredCard[]; readonly digest: string }>;

  constructor(folder: string, onNotice?: (notice: FileNotice) => void) {
    const defaults = { cards: [], digest: '' };
    const parse = v.parser(fileSchema);
    const migrations = { 1: keepDefaults, 2: widenDigest };
    this.#file = new VersionedFile({ folder, name: 'cards', version: 3, parse, migrations, defaults, onNotice });
  }

  read(): readonly StoredCard[] {
    return this.#file.read().cards;
  }

  update(change: (cards: readonly StoredCard[]) => readonly StoredCard[]): readonly StoredCard[] {
    return this.#file.update((stored) => {
      const cards = change(stored.cards);
      return { cards, digest: digestOf(cards) };
    }).cards;
  }
}

/**
 * Covers all that decides which address is given out. One wrong digit in a chain code would give addresses that nobody
 * can spend from, and one in a default path would give those of an account that the owner's wallet does not watch.
 */
function digestOf(cards: readonly StoredCard[]): string {
  const rows = cards.map(({ ident, fingerprint, customRoot, path, keptDefaults, accounts }) => [
    [ident, fingerprint, customRoot, path],
    keptDefaults,
    accounts.map((account) => [account.path, account.publicKey, account.chainCode]),
  ]);
  return toHex(sha256(utf8(JSON.stringify(rows))));
}

/** A file of format 2 gets the wider digest only if its own still matches. */
function widenDigest(data: unknown): unknown {
  const { cards } = v.parse(formatTwoSchema, data);
  return { cards, digest: digestOf(cards) };
}

/** The digest of formats 1 and 2. */
function digestOfKeys(cards: readonly RememberedCard[]): string {
  const lines = cards.flatMap(({ ident, fingerprint, accounts }) =>
    accounts.map(({ path, publicKey, chainCode }) => `${ident} ${fingerprint} ${path} ${publicKey} ${chainCode}\n`),
  );
  return toHex(sha256(utf8(lines.join(''))));
}

/**
 * Under format 1, a card's default account was its stored path if that was remembered, and otherwise its first account.
 * There was one default for single keys and one for multisig.
 */
function keepDefaults(data: unknown): unknown {
  const { cards, keysDigest } = v.parse(v.object({ cards: v.array(formatOneCard), keysDigest: v.string() }), data);
  const defaultsOf = ({ accounts, path: stored }: RememberedCard): string[] =>
    [false, true].flatMap((multisig) => {
      const paths = accounts.map(({ path }) => path).filter((path) => path !== 'm');
      const suitable = paths.filter((path) => isMultisigPath(parsePath(path)) === multisig);
      return suitable.find((path) => path === stored) ?? suitable[0] ?? [];
    });
  return { cards: cards.map((card) => ({ ...card, keptDefaults: defaultsOf(card) })), keysDigest };
}
