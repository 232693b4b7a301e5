import { EventEmitter } from 'node:events';
import {
  type Context,
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useLayoutEffect,
  useMemo,
  useState,
} from 'react';
import { useTerminal } from '../terminal-context.js';
import { InkStdinContext } from './ink-contexts.js';

const HearsKeysContext: Context<boolean> = createContext(true);
const ignore = (): void => {};

/** Whether this component is in the part of the screen that the keyboard reaches. */
export function useHearsKeys(): boolean {
  return useContext(HearsKeysContext);
}

/** While it is not active, nothing inside hears a key: no `useKeys`, no `useInput` and no back handler. */
export function InputScope({
  active,
  children,
}: {
  readonly active: boolean;
  readonly children: ReactNode;
}): ReactElement {
  const { router } = useTerminal();
  const hearsKeys = useHearsKeys() && active;
  const outer = useContext(InkStdinContext);
  const [emitter] = useState(() => new EventEmitter().setMaxListeners(0));
  // The terminal stays in raw mode throughout, whichever hooks come and go.
  const stdin = useMemo(
    () => ({
      ...outer,
      internal_eventEmitter: emitter,
      isRawModeSupported: true,
      setRawMode: ignore,
      setBracketedPasteMode: ignore,
    }),
    [outer, emitter],
  );
  useLayoutEffect(() => {
    if (!hearsKeys) return undefined;
    router.listeners.add(emitter);
    return () => void router.listeners.delete(emitter);
  }, [router, emitter, hearsKeys]);
  return (
    <HearsKeysContext value={hearsKeys}>
      <InkStdinContext value={stdin}>{children}</InkStdinContext>
    </HearsKeysContext>
  );
}
