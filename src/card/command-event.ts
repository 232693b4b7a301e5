import type { ErrorCode } from '../base/errors.js';
import { formatPath } from '../bitcoin/path.js';
import type { CommandName } from './protocol.js';

/** One finished card command. It holds no PIN, key, nonce or digest, so it is safe to show and to log. */
export type CommandEvent = {
  readonly command: CommandName;
  /** The arguments that are not secret, such as `{ path: 'm/84h/0h/0h' }`. */
  readonly args: Readonly<Record<string, string>>;
  /** `unlucky` is the card asking for the same command again. */
  readonly outcome: 'ok' | 'unlucky' | ErrorCode;
  readonly durationMs: number;
};

/** A command's fields, as they go on the wire. */
export type CommandFields = Readonly<Record<string, Uint8Array | readonly number[] | number | boolean>>;

/** Lists the safe fields by name, so that a new field is not traced by accident. */
export function safeArgs({ path, subpath, master }: CommandFields): CommandEvent['args'] {
  return {
    ...(Array.isArray(path) && { path: formatPath(path) }),
    ...(Array.isArray(subpath) && { subpath: subpath.join('/') }),
    ...(typeof master === 'boolean' && { master: String(master) }),
  };
}

/** An event on one line, such as `sign subpath=0/5 ok 301 ms`. */
export function describeCommand({ command, args, outcome, durationMs }: CommandEvent): string {
  const shown = Object.entries(args).map(([name, value]) => `${name}=${value}`);
  return [command, ...shown, outcome, `${Math.round(durationMs)} ms`].join(' ');
}
