import type { EventEmitter } from 'node:events';
import { useFocusManager, useStdin, useStdout } from 'ink';
import React, { type Context } from 'react';

/** The part of Ink's stdin context that a scope replaces. */
export type InkStdin = {
  readonly internal_eventEmitter: EventEmitter;
  readonly internal_exitOnCtrlC: boolean;
  readonly isRawModeSupported: boolean;
  readonly setRawMode: (isRaw: boolean) => void;
  readonly setBracketedPasteMode?: (isOn: boolean) => void;
};

/** Ink's focus context. */
export type InkFocus = { readonly activeId: string | undefined } & Readonly<
  Record<'remove' | 'activate' | 'deactivate' | 'focus', (id: string) => void> &
    Record<'enableFocus' | 'disableFocus' | 'focusNext' | 'focusPrevious', () => void> & {
      add: (id: string, options: { autoFocus: boolean }) => void;
    }
>;

/**
 * Ink does not export its contexts, yet only by providing them again can `useInput` and `useFocus` be kept from a
 * covered screen. So this calls the hook once under a dispatcher that notes which context it reads.
 */
function contextReadBy<T>(hook: () => unknown): Context<T> {
  const internals: { H: unknown } = Reflect.get(
    React,
    '__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE',
  );
  let found: Context<T> | undefined;
  const note = (context: Context<T>): object => {
    found ??= context;
    return {};
  };
  const dispatcher = internals.H;
  internals.H = { use: note, useContext: note };
  try {
    hook();
  } catch {
    // Reported below, with the likely cause.
  } finally {
    internals.H = dispatcher;
  }
  if (!found)
    throw new Error('tapstack cannot reach Ink. Are two copies of React installed? Check with `npm ls react`.');
  return found;
}

export const InkStdinContext: Context<InkStdin> = contextReadBy(useStdin);
export const InkStdoutContext: Context<ReturnType<typeof useStdout>> = contextReadBy(useStdout);
export const InkFocusContext: Context<InkFocus> = contextReadBy(useFocusManager);
