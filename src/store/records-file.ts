import * as v from 'valibot';
import { type FileNotice, VersionedFile } from '../base/versioned-file.js';
import { FaultMarks } from './fault-marks.js';
import { hexSchema, identSchema } from './schemas.js';

const factsSchema = v.object({
  tampered: v.optional(v.boolean()),
  /** The root key that the card's certificates led to. */
  root: v.optional(hexSchema(33)),
  /** Whether the card's key has the chain code that it was given. */
  chainCode: v.optional(v.picklist(['checked', 'failed'])),
  /** A chain code that is still to be checked, by its SHA-256. `acknowledged` means that the card said it took it. */
  givenChainCode: v.optional(v.object({ digest: hexSchema(32), acknowledged: v.boolean() })),
  /** The card's own count of its backups, once it has a key. */
  backups: v.optional(v.number()),
  /** How many of those were asked for here and never saved. */
  lostBackups: v.optional(v.number()),
  backupSeen: v.optional(v.boolean()),
});

/** What has been learnt about one card. A fact that is missing is unknown. */
export type StoredFacts = v.InferOutput<typeof factsSchema>;

/** Facts that could not be written, by file and ident. They hold for the rest of the run, whoever opens that file. */
const unsavedFacts = new Map<string, Map<string, StoredFacts>>();

/**
 * The facts by ident. They have a file of their own, so that they survive when a card is forgotten or its keys are
 * lost.
 */
export class RecordsFile {
  readonly #file: VersionedFile<Readonly<Record<string, StoredFacts>>>;
  readonly #marks: FaultMarks;
  readonly #unsaved: Map<string, StoredFacts>;

  constructor(folder: string, onNotice?: (notice: FileNotice) => void) {
    const parse = v.parser(v.record(identSchema, factsSchema));
    this.#file = new VersionedFile({ folder, name: 'records', version: 1, parse, defaults: {}, onNotice });
    this.#marks = new FaultMarks(folder);
    this.#unsaved = unsavedFacts.get(this.#file.path) ?? new Map();
    unsavedFacts.set(this.#file.path, this.#unsaved);
  }

  of(ident: string): StoredFacts {
    return {
      ...merged(this.#file.read()[ident], this.#unsaved.get(ident)),
      ...(this.#marks.has(ident, 'tampered') && { tampered: true }),
      ...(this.#marks.has(ident, 'failed-chain-code') && { chainCode: 'failed' }),
    };
  }

  /** Sets some of a card's facts, and writes only if that changes any. A fact given as `undefined` becomes unknown. */
  note(ident: string, facts: StoredFacts): void {
    const changes = merged(this.#unsaved.get(ident), facts);
    this.#unsaved.set(ident, changes);
    const stored = this.#file.read()[ident];
    const next = merged(stored, changes);
    if (next.tampered) this.#marks.add(ident, 'tampered');
    if (next.chainCode === 'failed') this.#marks.add(ident, 'failed-chain-code');
    if (JSON.stringify(next) !== JSON.stringify(stored)) {
      this.#file.update((all) => ({ ...all, [ident]: merged(all[ident], changes) }));
    }
    this.#unsaved.delete(ident);
  }

  /** Only for the demo, whose card really does become new again. */
  clear(): void {
    this.#unsaved.clear();
    this.#file.write({});
    this.#marks.clear();
  }
}

/** Later facts replace earlier ones, but tampering and a failed chain code are never cleared. */
function merged(earlier: StoredFacts = {}, later: StoredFacts = {}): StoredFacts {
  return {
    ...earlier,
    ...later,
    ...(earlier.tampered && { tampered: true }),
    ...(earlier.chainCode === 'failed' && { chainCode: 'failed' }),
  };
}
