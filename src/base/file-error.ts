import { messageOf, systemCodeOf, TapstackError } from './errors.js';
import { plainText } from './plain-text.js';

const denied = ['permission is denied', 'Check who owns it and its folder, or choose another place.'] as const;
const full = ['the disk is full', 'Free some space and try again.'] as const;
const causes: Readonly<Record<string, readonly [cause: string, fix: string]>> = {
  EACCES: denied,
  EPERM: denied,
  ENOSPC: full,
  EDQUOT: full,
  EBUSY: ['another program is using it', 'Close that program and try again.'],
  EROFS: ['the disk is read-only', 'Choose a place that can be written.'],
  ENOENT: ['there is no such file or folder', 'Check the name.'],
  ENOTDIR: ['part of the path is not a folder', 'Check the name.'],
  EISDIR: ['it is a folder', 'Name a file.'],
  ENAMETOOLONG: ['the name is too long', 'Choose a shorter name.'],
};

/** Puts a failed system call in the user's words. A `TapstackError` passes through. */
export function fileError(
  action: 'read' | 'write',
  path: string,
  thrown: unknown,
  code: 'file-error' | 'bad-input' = 'file-error',
): TapstackError {
  if (thrown instanceof TapstackError) return thrown;
  const [cause, fix] = causes[systemCodeOf(thrown) ?? ''] ?? [messageOf(thrown), undefined];
  return new TapstackError(code, plainText(`Cannot ${action} ${path}: ${cause}.`), fix);
}
