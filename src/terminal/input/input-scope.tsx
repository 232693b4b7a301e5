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
import { CursorAnchorContext } from '../paint/cursor.js';
import { useTerminal } from '../terminal-hooks.js';
import { inkContexts } from './ink-contexts.js';
import { KeyScope } from './key-scope.js';

const HearsKeysContext: Context<boolean> = createContext(true);
export const KeyScopeContext: Context<KeyScope | undefined> = createContext<KeyScope | undefined>(undefined);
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
  const { Cursor, Stdin } = inkContexts();
  const { router, handOver } = useTerminal();
  const hearsKeys = useHearsKeys() && active;
  const parent = useContext(KeyScopeContext);
  const [scope] = useState(() => new KeyScope(parent, () => router.demand.keep()));
  const outer = useContext(Stdin);
  const stdin = useMemo(() => {
    const setRawMode = (isRaw: boolean): void => {
      router.demand.countRawMode(isRaw);
      handOver.setRawMode(isRaw);
    };
    return {
      ...outer,
      stdin: standInFor(outer.stdin, scope, setRawMode),
      internal_eventEmitter: scope.emitter,
      isRawModeSupported: true,
      setRawMode,
      setBracketedPasteMode: ignore,
    };
  }, [outer, scope, router, handOver]);
  const anchor = useContext(CursorAnchorContext);
  const cursor = useMemo(
    () => ({ setCursorPosition: hearsKeys && anchor ? anchor.place : ignore }),
    [hearsKeys, anchor],
  );
  useLayoutEffect(() => {
    if (!hearsKeys) return undefined;
    router.listeners.add(scope);
    return () => void router.listeners.delete(scope);
  }, [router, scope, hearsKeys]);
  return (
    <HearsKeysContext value={hearsKeys}>
      <KeyScopeContext value={scope}>
        <Stdin value={stdin}>
          <Cursor value={cursor}>{children}</Cursor>
        </Stdin>
      </KeyScopeContext>
    </HearsKeysContext>
  );
}

/** Dresses a scope's stream as the terminal's. With its `fd`, a child process that is given it gets the real one. */
function standInFor(
  real: NodeJS.ReadStream,
  { stream }: KeyScope,
  setRawMode: (isRaw: boolean) => void,
): NodeJS.ReadStream {
  const itself = (): unknown => stream;
  return Object.assign(stream, {
    fd: Reflect.get(real, 'fd'),
    isTTY: real.isTTY,
    isRaw: real.isTTY,
    ref: itself,
    unref: itself,
    setRawMode(isRaw: boolean): unknown {
      setRawMode(isRaw);
      return stream;
    },
  }) as unknown as NodeJS.ReadStream;
}
