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
  /** A job changed the card's path. `own` is the original, and `borrowed` lists those that the card may hold now. */
  pathLoan: v.optional(v.object({ own: pathSchema, borrowed: v.array(pathSchema) })),
});

/** What was begun on one card and not finished. It never holds a PIN. */
export type JournalEntry = v.InferOutput<typeof entrySchema>;

/** What a job is about to do. It is written before the card is asked, so that an interrupted job can be finished. */
export class JournalFile {
  readonly #file: VersionedFile<Readonly<Record<string, JournalEntry>>>;

  constructor(folder: string, onNotice?: (notice: FileNotice) => void) {
    const parse = v.parser(v.record(identSchema, entrySchema));
    this.#file = new VersionedFile({ folder, name: 'journal', version: 1, parse, defaults: {}, onNotice });
  }

  /** The entries by ident. */
  read(): Readonly<Record<string, JournalEntry>> {
    return this.#file.read();
  }

  of(ident: string): JournalEntry {
    return this.read()[ident] ?? {};
  }

  /** Sets parts of a card's entry. A part given as `undefined` is removed. */
  note(ident: string, parts: JournalEntry): void {
    this.#file.update(({ [ident]: before, ...others }) => {
      const entry = { ...before, ...parts };
      return Object.values(entry).some(Boolean) ? { ...others, [ident]: entry } : others;
    });
  }
}
