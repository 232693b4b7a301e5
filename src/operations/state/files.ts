import type { FileNotice } from '../../base/versioned-file.js';
import { CardsFile } from '../../store/cards-file.js';
import { JournalFile } from '../../store/journal-file.js';
import { RecordsFile } from '../../store/records-file.js';
import { SatscardsFile } from '../../store/satscards-file.js';
import { stateFolder } from '../../store/state-folder.js';
import { WalletsFile } from '../../store/wallets-file.js';
import type { Context } from '../context.js';

export type StateFiles = {
  readonly folder: string;
  readonly cards: CardsFile;
  readonly journal: JournalFile;
  readonly records: RecordsFile;
  readonly satscards: SatscardsFile;
  readonly wallets: WalletsFile;
  readonly onNotice: (notice: FileNotice) => void;
};

/** Only a cache, so that a notice is told once. A copy of a context opens the same files, and knows the same facts. */
const opened = new WeakMap<Context, StateFiles>();

/** A context's state files. They are not a field of it, so that no caller can reach them through it. */
export function filesOf(context: Context): StateFiles {
  let files = opened.get(context);
  if (!files) {
    const folder = stateFolder(context);
    const onNotice = ({ message }: FileNotice): void => context.onNotice?.(message);
    files = {
      folder,
      cards: new CardsFile(folder, onNotice),
      journal: new JournalFile(folder, onNotice),
      records: new RecordsFile(folder, onNotice),
      satscards: new SatscardsFile(folder, onNotice),
      wallets: new WalletsFile(folder, onNotice),
      onNotice,
    };
    opened.set(context, files);
  }
  return files;
}
