import * as v from 'valibot';
import { type FileNotice, VersionedFile } from '../base/versioned-file.js';
import { accountPathSchema, hexSchema, identSchema, pathSchema } from './schemas.js';

const entrySchema = v.object({
  setup: v.optional(
    v.object({
      /** Missing for a card that picked its key elsewhere. */
      chainCode: v.optional(hexSchema(32)),
      path: accountPathSchema,
      backupFile: v.optional(v.string()),
      /** The SHA-256 of the backup, noted before the file is written so that the file is known as ours afterwards. */
      backupDigest: v.optional(hexSchema(32)),
      /** The new PIN was sent, and the owner has since shown that they know which PIN the card holds. */
      pinSettled: v.optional(v.boolean()),
    }),
  ),
  /** A `change` was sent and its outcome is unknown. */
  pinChange: v.optional(v.object({ tryFirst: v.picklist(['old', 'new']) })),
  /** A {@link SavedPath}, under the names that the file's format gives it. */
  pathLoan: v.optional(v.object({ own: pathSchema, borrowed: v.array(pathSchema) })),
});

type StoredEntry = v.InferOutput<typeof entrySchema>;

/** A card's derivation path, saved while a job uses another. */
export type SavedPath = {
  /** The path to put back. */
  readonly original: string;
  /** The other paths that the card may hold now. */
  readonly temporary: string[];
};

/** What was begun on one card and not finished. It never holds a PIN. */
export type JournalEntry = Omit<StoredEntry, 'pathLoan'> & { readonly savedPath?: SavedPath | undefined };

function fromStored({ pathLoan, ...rest }: StoredEntry): JournalEntry {
  return pathLoan ? { ...rest, savedPath: { original: pathLoan.own, temporary: pathLoan.borrowed } } : rest;
}

function toStored({ savedPath, ...rest }: JournalEntry): StoredEntry {
  return savedPath ? { ...rest, pathLoan: { own: savedPath.original, borrowed: savedPath.temporary } } : rest;
}

/** What a job is about to do. It is written before the card is asked, so that an interrupted job can be finished. */
export class JournalFile {
  readonly #file: VersionedFile<Readonly<Record<string, StoredEntry>>>;

  constructor(folder: string, onNotice?: (notice: FileNotice) => void) {
    const parse = v.parser(v.record(identSchema, entrySchema));
    this.#file = new VersionedFile({ folder, name: 'journal', version: 1, parse, defaults: {}, onNotice });
  }

  /** The entries by ident. */
  read(): Readonly<Record<string, JournalEntry>> {
    return Object.fromEntries(Object.entries(this.#file.read()).map(([ident, entry]) => [ident, fromStored(entry)]));
  }

  of(ident: string): JournalEntry {
    return fromStored(this.#file.read()[ident] ?? {});
  }

  /** Sets parts of a card's entry. A part given as `undefined` is removed. */
  note(ident: string, parts: JournalEntry): void {
    this.#file.update(({ [ident]: before = {}, ...others }) => {
      const entry = toStored({ ...fromStored(before), ...parts });
      return Object.values(entry).some(Boolean) ? { ...others, [ident]: entry } : others;
    });
  }
}
