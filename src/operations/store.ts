import type { FileNotice } from '../base/versioned-file.js';
import { CardsFile } from '../store/cards-file.js';
import { JournalFile } from '../store/journal-file.js';
import { stateFolder } from '../store/state-folder.js';
import type { Context } from './context.js';

export type Store = {
  readonly folder: string;
  readonly cards: CardsFile;
  readonly journal: JournalFile;
  readonly onNotice: (notice: FileNotice) => void;
};

const stores = new WeakMap<Context, Store>();

/** A context's files. They are not a field of it, so that a job that stores nothing never loads conf. */
export function storeOf(context: Context): Store {
  let store = stores.get(context);
  if (!store) {
    const folder = stateFolder(context);
    const onNotice = ({ message }: FileNotice): void => context.onNotice?.(message);
    store = { folder, cards: new CardsFile(folder, onNotice), journal: new JournalFile(folder, onNotice), onNotice };
    stores.set(context, store);
  }
  return store;
}
