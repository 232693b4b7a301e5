import type { EventEmitter } from 'node:events';
import { useApp, useCursor, useFocusManager, useStdin, useStdout } from 'ink';
import React, { type Context } from 'react';

/** Ink's stdin context. */
export type InkStdin = {
  readonly stdin: NodeJS.ReadStream;
  readonly internal_eventEmitter: EventEmitter;
  readonly internal_exitOnCtrlC: boolean;
  readonly isRawModeSupported: boolean;
  readonly setRawMode: (isRaw: boolean) => void;
  /** From Ink 7. */
  readonly setBracketedPasteMode?: (isOn: boolean) => void;
};

/** Ink's focus context. */
export type InkFocus = {
  readonly activeId: string | undefined;
  /** Our addition: the ids that keep the focus when Esc is pressed. */
  readonly kept?: Set<string>;
} & Readonly<
  Record<'remove' | 'activate' | 'deactivate' | 'focus', (id: string) => void> &
    Record<'enableFocus' | 'disableFocus' | 'focusNext' | 'focusPrevious', () => void> & {
      add: (id: string, options: { autoFocus: boolean }) => void;
    }
>;

type InkContexts = {
  /** `suspendTerminal` is from Ink 7. */
  readonly App: Context<Omit<ReturnType<typeof useApp>, 'suspendTerminal'> & { readonly suspendTerminal?: unknown }>;
  readonly Cursor: Context<ReturnType<typeof useCursor>>;
  readonly Focus: Context<InkFocus>;
  readonly Stdin: Context<InkStdin>;
  readonly Stdout: Context<ReturnType<typeof useStdout>>;
};

let found: InkContexts | undefined;

/**
 * Ink does not export its contexts, yet only by providing them again can `useInput` and `useFocus` be kept from a
 * covered screen. They are looked up at the first render, so that importing the library touches nothing private.
 */
export function inkContexts(): InkContexts {
  found ??= {
    App: contextReadBy(useApp),
    Cursor: contextReadBy(useCursor),
    Focus: contextReadBy(useFocusManager),
    Stdin: contextReadBy(useStdin),
    Stdout: contextReadBy(useStdout),
  };
  return found;
}

/** Calls a hook once, under a stand-in for React's dispatcher that notes the first context which it reads. */
export function contextReadBy<T>(hook: () => unknown, react: object = React): Context<T> {
  const internals: unknown = Reflect.get(react, '__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE');
  if (typeof internals !== 'object' || internals === null || !('H' in internals)) {
    throw new Error(
      `tapstack does not work with React ${React.version}, which has changed its hook dispatcher. Update tapstack, or install React 19.`,
    );
  }
  let context: Context<T> | undefined;
  const note = (read: Context<T>): object => {
    context ??= read;
    return {};
  };
  const dispatcher = internals.H;
  internals.H = { use: note, useContext: note };
  try {
    hook();
  } catch {
    // The hook may go on to call others, which the stand-in lacks.
  } finally {
    internals.H = dispatcher;
  }
  if (context) return context;
  throw new Error(
    "tapstack cannot find the contexts behind Ink's hooks. Check with `npm ls react ink` that there is one copy of React, and that Ink is version 6.8, 7 or 8.",
  );
}
