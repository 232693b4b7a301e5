import { existsSync } from 'node:fs';
import { messageOf } from '../../../base/errors.js';
import { plainText } from '../../../base/plain-text.js';
import { userFolder, VersionedFile } from '../../../base/versioned-file.js';
import { isRecord, type Json } from '../json.js';
import { confAccess } from './conf-access.js';
import type { NavigationStorage } from './navigation-storage.js';

/** Options of `confStorage`. */
export type ConfStorageOptions = ({ readonly appName: string } | { readonly folder: string }) & {
  /** Hears, once each, that the file was set aside, is from a newer version, or cannot be written. */
  readonly onNotice?: (message: string) => void;
};

const FORMAT_VERSION = 1;

/** Storage in a private `navigation.json`, through `conf`. It never throws: an app runs on without a saved place. */
export function confStorage(options: ConfStorageOptions): NavigationStorage {
  let isNewer = false;
  let lastFailure: string | undefined;
  const folder = 'folder' in options ? options.folder : userFolder(options.appName);
  const fileNamed = (name: string): VersionedFile<Json | undefined> =>
    new VersionedFile<Json | undefined>({
      folder,
      name,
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
  const attempt = (write: () => void): void => {
    try {
      if (!isNewer) write();
    } catch (error) {
      if (messageOf(error) !== lastFailure) options.onNotice?.(`Your place is not being saved. ${messageOf(error)}`);
      lastFailure = messageOf(error);
    }
  };
  const file = fileNamed('navigation');
  return {
    load: (): unknown => file.read(),
    save: (state) => attempt(() => file.write(state)),
    setAside(state: Json): void {
      let count = 1;
      while (existsSync(fileNamed(`navigation.failed-${count}`).path)) count++;
      const copy = fileNamed(`navigation.failed-${count}`);
      attempt(() => {
        copy.write(state);
        options.onNotice?.(plainText(`The screen that you were on failed. What was saved is kept in ${copy.path}.`));
      });
    },
  };
}
