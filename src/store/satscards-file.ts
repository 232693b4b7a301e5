import * as v from 'valibot';
import { type FileNotice, VersionedFile } from '../base/versioned-file.js';
import { hexSchema, identSchema } from './schemas.js';

/** Counted from 0, as the card does. */
const index = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(255));

const entrySchema = v.object({
  /** The slots that were seen unsealed. `tampered` means that the card did that by itself. */
  unsealed: v.optional(v.array(v.object({ index, keyHash: hexSchema(20), tampered: v.boolean() })), []),
  /** The slot for which an `unseal` may have been sent. It is cleared once the user has been told the result. */
  unsealing: v.optional(index),
  /** The same for `new`. `acknowledged` means that the card said it took this chain code. */
  sealing: v.optional(v.object({ index, chainCode: hexSchema(32), acknowledged: v.boolean() })),
});

/** What is kept about one SATSCARD. It holds no secret: anyone who taps the card can read its chain code. */
export type StoredSatscard = v.InferOutput<typeof entrySchema>;

/** SATSCARDs by ident. A sealed slot's address is never kept, since the slot may be unsealed at any time. */
export class SatscardsFile {
  readonly #file: VersionedFile<Readonly<Record<string, StoredSatscard>>>;

  constructor(folder: string, onNotice?: (notice: FileNotice) => void) {
    const parse = v.parser(v.record(identSchema, entrySchema));
    this.#file = new VersionedFile({ folder, name: 'satscards', version: 1, parse, defaults: {}, onNotice });
  }

  read(): Readonly<Record<string, StoredSatscard>> {
    return this.#file.read();
  }

  of(ident: string): StoredSatscard {
    return this.read()[ident] ?? { unsealed: [] };
  }

  /** Sets parts of a card's entry, and writes only if that changes it. A part given as `undefined` is removed. */
  note(ident: string, parts: Partial<StoredSatscard>): void {
    const before = this.of(ident);
    if (JSON.stringify({ ...before, ...parts }) === JSON.stringify(before)) return;
    this.#file.update((all) => ({ ...all, [ident]: { unsealed: [], ...all[ident], ...parts } }));
  }

  /** Only for the demo, whose card really does become new again. */
  clear(): void {
    this.#file.write({});
  }
}
