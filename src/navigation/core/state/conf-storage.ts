import { messageOf } from '../../../base/errors.js';
import { userFolder, VersionedFile } from '../../../base/versioned-file.js';
import { isRecord, type Json } from '../json.js';
import { confAccess } from './conf-access.js';
import type { NavigationStorage } from './navigation-storage.js';

/** Options of `confStorage`. */
export type ConfStorageOptions = ({ readonly appName: string } | { readonly folder: string }) & {
  /** Hears, once each, that the file was damaged and set aside, is from a newer version, or cannot be written. */
  readonly onNotice?: (message: string) => void;
};

const FORMAT_VERSION = 1;

/** Storage in a private `navigation.json`, through `conf`. It never throws: an app runs on without a saved place. */
export function confStorage(options: ConfStorageOptions): NavigationStorage {
  let isNewer = false;
  let lastFailure: string | undefined;
  const file = new VersionedFile<Json | undefined>({
    folder: 'folder' in options ? options.folder : userFolder(options.appName),
    name: 'navigation',
    version: FORMAT_VERSION,
    defaults: undefined,
    access: confAccess,
    parse(data: unknown): Json {
      if (!isRecord(data)) throw new TypeError('Not navigation state.');
      return data as Json;
    },
    onNotice({ kind, message }): void {
      isNewer ||= kind === 'newer-version';
      options.onNotice?.(message);
    },
  });
  return {
    load: (): unknown => file.read(),
    save(state: Json): void {
      try {
        if (!isNewer) file.write(state);
      } catch (error) {
        if (messageOf(error) !== lastFailure) options.onNotice?.(`Your place is not being saved. ${messageOf(error)}`);
        lastFailure = messageOf(error);
      }
    },
  };
}
