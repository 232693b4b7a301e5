import { existsSync, readdirSync, rmSync } from 'node:fs';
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
/** How many copies of a place that failed are kept. One fault may make several, as each start steps back further. */
const MAX_FAILED_COPIES = 10;

/** The numbers of the copies in a folder, newest first. */
function failedCopiesIn(folder: string): number[] {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const numbers = names.flatMap((name) => /^navigation\.failed-([1-9]\d{0,8})\.json$/.exec(name)?.[1] ?? []);
  return numbers.map(Number).sort((one, other) => other - one);
}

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
      attempt(() => {
        const earlier = failedCopiesIn(folder);
        const copy = fileNamed(`navigation.failed-${(earlier[0] ?? 0) + 1}`);
        copy.write(state);
        for (const old of earlier.slice(MAX_FAILED_COPIES - 1))
          rmSync(fileNamed(`navigation.failed-${old}`).path, { force: true });
        options.onNotice?.(plainText(`The screen that you were on failed. What was saved is kept in ${copy.path}.`));
      });
    },
  };
}
