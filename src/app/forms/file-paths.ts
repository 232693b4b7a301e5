import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { plainText } from '../../base/plain-text.js';

/** What a terminal makes of a dropped file's path, undone: quotes, backslashes or a `file:` URL. */
function unescaped(text: string): string {
  if (/^file:\/\/\//.test(text)) {
    try {
      return fileURLToPath(text);
    } catch {
      return text;
    }
  }
  if (/^(["']).*\1$/.test(text)) return text.slice(1, -1).replaceAll("'\\''", "'");
  return sep === '/' ? text.replace(/\\(.)/g, '$1') : text;
}

/** The full path for what a user typed or dropped, which no shell has expanded or unquoted. */
export function resolveTyped(cwd: string, typed: string): string {
  const path = unescaped(typed.trim());
  const full = resolve(cwd, /^~(?=$|[\\/])/.test(path) ? homedir() + path.slice(1) : path);
  return /[\\/]$/.test(path) ? full + sep : full;
}

const MAX_PATH_LENGTH = 1024;
/** How a path starts, or a file name ends. No PSBT or wallet does either on a line of its own. */
const PATH_LIKE = /^["']?([~./\\]|file:|[a-z]:\\).*$|^.*\.\w+["']?$/i;

/** The full path that pasted text names, if it looks like one. A file dropped on a terminal arrives as its path. */
export function droppedPath(cwd: string, text: string): string | undefined {
  return text.length < MAX_PATH_LENGTH && PATH_LIKE.test(text.trim()) ? resolveTyped(cwd, text) : undefined;
}

function within(folder: string, path: string): string | undefined {
  const inner = relative(folder, path);
  return inner.split(sep)[0] === '..' || isAbsolute(inner) ? undefined : inner;
}

/** A path to show, from `~` if it is in the home folder. */
export function fromHome(path: string): string {
  return plainText(withTilde(path));
}

function withTilde(path: string): string {
  const inner = within(homedir(), path);
  return inner === undefined ? path : join('~', inner);
}

/** A path as short as it can be said: from `cwd`, from the home folder, or whole. */
export function shortPath(cwd: string, path: string): string {
  const inner = within(cwd, path);
  return inner && !inner.startsWith('~') ? inner : withTilde(path);
}

/** `path`, or the first of `name-2.ext`, `name-3.ext`… that does not exist. */
export function freePath(path: string): string {
  const { dir, name, ext } = parse(path);
  let free = path;
  for (let count = 2; existsSync(free); count++) free = join(dir, `${name}-${count}${ext}`);
  return free;
}
