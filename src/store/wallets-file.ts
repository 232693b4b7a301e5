import * as v from 'valibot';
import { sha256, toHex, utf8 } from '../base/bytes.js';
import { markControls } from '../base/plain-text.js';
import { type FileNotice, VersionedFile } from '../base/versioned-file.js';
import { identSchema, pathSchema } from './schemas.js';

const walletSchema = v.object({
  name: v.pipe(
    v.string(),
    v.check((name) => name === markControls(name)),
  ),
  /** With both branches and its checksum. */
  descriptor: v.string(),
  /** Which card holds which key, by the key's position in the descriptor. This is kept when a card is forgotten. */
  holders: v.array(v.object({ key: v.number(), ident: identSchema, path: pathSchema })),
});

/** A registered wallet as it is stored. */
export type StoredWallet = v.InferOutput<typeof walletSchema>;

const fileSchema = v.pipe(
  v.object({ wallets: v.array(walletSchema), digest: v.string() }),
  v.check(({ wallets, digest }) => digest === digestOf(wallets)),
);

/** The registered wallets of every network, oldest first. */
export class WalletsFile {
  readonly #file: VersionedFile<{ readonly wallets: readonly StoredWallet[]; readonly digest: string }>;

  constructor(folder: string, onNotice?: (notice: FileNotice) => void) {
    const defaults = { wallets: [], digest: '' };
    this.#file = new VersionedFile({
      folder,
      name: 'wallets',
      version: 1,
      parse: v.parser(fileSchema),
      defaults,
      onNotice,
    });
  }

  read(): readonly StoredWallet[] {
    return this.#file.read().wallets;
  }

  update(change: (wallets: readonly StoredWallet[]) => readonly StoredWallet[]): void {
    this.#file.update((stored) => {
      const wallets = change(stored.wallets);
      return { wallets, digest: digestOf(wallets) };
    });
  }
}

/** A damaged descriptor could still be well formed, and give addresses whose coins nobody could spend. */
function digestOf(wallets: readonly StoredWallet[]): string {
  const rows = wallets.map(({ name, descriptor, holders }) => [
    name,
    descriptor,
    holders.map(({ key, ident, path }) => [key, ident, path]),
  ]);
  return toHex(sha256(utf8(JSON.stringify(rows))));
}
