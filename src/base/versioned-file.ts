import { existsSync, mkdirSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import envPaths from 'env-paths';
import { renameFile, syncFolder } from './durable-names.js';
import { systemCodeOf, TapstackError } from './errors.js';
import { fileError } from './file-error.js';
import { type FileLock, lockFile } from './file-lock.js';
import { directAccess, type JsonFileAccess } from './json-file.js';
import { plainText } from './plain-text.js';

const maxBytes = 64 * 1024 * 1024;

/** Something that the user should hear about a stored file. */
export type FileNotice = {
  /** `set-aside`: it was damaged, and has been renamed. `unreadable`: it was damaged, and could not be renamed. */
  readonly kind: 'set-aside' | 'unreadable' | 'newer-version';
  /** Where the file is now. */
  readonly path: string;
  /** A sentence that is safe to print. */
  readonly message: string;
};

export type VersionedFileOptions<T> = {
  /** Made at the first write. {@link userFolder} gives the usual one. */
  readonly folder: string;
  /** The file's name without `.json`. */
  readonly name: string;
  /** The format that this program writes, from 1. */
  readonly version: number;
  /** Checks stored data of the current format, and throws if it is invalid. */
  readonly parse: (data: unknown) => T;
  /** The value while there is no usable file. */
  readonly defaults: T;
  /** `migrations[n]` turns data of format `n` into format `n + 1`. */
  readonly migrations?: Readonly<Record<number, (data: unknown) => unknown>>;
  /** Default {@link directAccess}. */
  readonly access?: JsonFileAccess;
  /** Called once for each notice. */
  readonly onNotice?: (notice: FileNotice) => void;
};

type Found<T> = { readonly state: 'usable' | 'damaged' | 'newer'; readonly value: T };

/** The per-user folder for a project's settings, such as `~/.config/NAME`. It is not created. */
export function userFolder(projectName: string): string {
  return envPaths(projectName, { suffix: '' }).config;
}

/** A private JSON file, `{"version": n, "data": …}`, that survives crashes, full disks and other processes. */
export class VersionedFile<T> {
  readonly path: string;
  readonly #options: VersionedFileOptions<T>;
  readonly #access: JsonFileAccess;
  readonly #told = new Set<string>();

  constructor(options: VersionedFileOptions<T>) {
    this.#options = options;
    this.#access = options.access ?? directAccess;
    this.path = resolve(options.folder, `${options.name}.json`);
  }

  /** The stored value, or the defaults if the file is missing, damaged or from a newer version. It never throws. */
  read(): T {
    const found = this.#load();
    if (found.state === 'newer') this.#tell('newer-version', this.path, this.#newerMessage());
    if (found.state !== 'damaged') return found.value;
    try {
      return this.#locked(() => this.#loadOrSetAside().value);
    } catch {
      this.#tell('unreadable', this.path, `${this.path} cannot be read or moved, so it is ignored.`);
      return found.value;
    }
  }

  /** Replaces the value. Fails with `file-error` or `newer-version`, leaving the file as it was. */
  write(value: T): void {
    this.update(() => value);
  }

  /** Changes the value while other processes wait, and returns the result. `change` may be called more than once. */
  update(change: (current: T) => T): T {
    for (;;) {
      const saved = this.#locked((lock) => {
        const found = this.#io(() => this.#loadOrSetAside());
        if (found.state === 'newer') {
          throw new TapstackError('newer-version', plainText(this.#newerMessage()), 'Upgrade to the newer version.');
        }
        const value = change(found.value);
        return this.#io(() => this.#save(value, lock)) ? { value } : undefined;
      });
      if (saved) return saved.value;
    }
  }

  #load(): Found<T> {
    const { version, parse, migrations, defaults } = this.#options;
    try {
      const stats = statSync(this.path);
      if (!stats.isFile() || stats.size > maxBytes) return { state: 'damaged', value: defaults };
      const stored = this.#access.read(this.path);
      if (typeof stored.version !== 'number') return { state: 'damaged', value: defaults };
      if (stored.version > version) return { state: 'newer', value: defaults };
      let { data } = stored;
      for (let format = stored.version; format < version; format++) {
        const migrate = migrations?.[format];
        if (!migrate) return { state: 'damaged', value: defaults };
        data = migrate(data);
      }
      return { state: 'usable', value: parse(data) };
    } catch (thrown) {
      const isMissing = ['ENOENT', 'ENOTDIR'].includes(systemCodeOf(thrown) ?? '');
      return { state: isMissing ? 'usable' : 'damaged', value: defaults };
    }
  }

  #loadOrSetAside(): Found<T> {
    const found = this.#load();
    if (found.state !== 'damaged') return found;
    let count = 1;
    while (existsSync(`${this.path}.damaged-${count}`)) count++;
    const aside = `${this.path}.damaged-${count}`;
    renameFile(this.path, aside);
    this.#tell('set-aside', aside, `${basename(this.path)} could not be read, and was set aside as ${aside}.`);
    return found;
  }

  #save(value: T, lock: FileLock): boolean {
    const isSaved = this.#access.write(this.path, { version: this.#options.version, data: value }, lock);
    if (isSaved) syncFolder(dirname(this.path));
    return isSaved;
  }

  #locked<R>(work: (lock: FileLock) => R): R {
    const lock = this.#io(() => {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      return lockFile(this.path);
    });
    try {
      return work(lock);
    } finally {
      this.#io(lock.release);
    }
  }

  #io<R>(work: () => R): R {
    try {
      return work();
    } catch (thrown) {
      throw fileError('write', this.path, thrown);
    }
  }

  #newerMessage(): string {
    return `${this.path} was written by a newer version, so it is neither used nor changed.`;
  }

  #tell(kind: FileNotice['kind'], path: string, message: string): void {
    if (this.#told.has(message)) return;
    this.#told.add(message);
    this.#options.onNotice?.({ kind, path, message: plainText(message) });
  }
}
