import { useContext, useEffect, useLayoutEffect, useState } from 'react';
import { Observable } from '../../base/observable.js';
import { useLatest, useObservable } from '../across-renders.js';
import { TerminalContext } from '../terminal-hooks.js';
import { inkContexts } from './ink-contexts.js';
import { type ActiveKey, actionFor, type KeyBinding, keysOf } from './input-router.js';
import { KeyScopeContext, useHearsKeys } from './input-scope.js';
import { keyFromSequence, withAlt } from './key-sequences.js';

/** Options of `useKeys`. */
export type KeyOptions = {
  /** Default true. */
  readonly enabled?: boolean;
  /** Set it around a text input: printable keys then go to its screen's `useInput`, and not to outer bindings such as `q`. */
  readonly takesText?: boolean;
  /** Receives pasted text whole, line breaks included. */
  readonly onPaste?: ((text: string) => void) | undefined;
};

let claimCount = 0;

/** Binds keys while the component's screen is on top. The innermost binding of a key wins; falsy items are skipped. */
export function useKeys(bindings: readonly (KeyBinding | false | undefined)[], options: KeyOptions = {}): void {
  useKeyClaim(bindings, options, false);
}

/** Binds keys that a text input would use too, and leaves them to it. */
export function useKeysUnlessTyping(bindings: readonly (KeyBinding | false)[]): void {
  useKeyClaim(bindings, {}, true);
}

function useKeyClaim(
  bindings: readonly (KeyBinding | false | undefined)[],
  options: KeyOptions,
  yieldsToText: boolean,
): void {
  const router = useContext(TerminalContext)?.router;
  const scope = useContext(KeyScopeContext);
  const { enabled = true, takesText = false, onPaste } = options;
  const isLive = useHearsKeys() && enabled;
  // Taken while rendering, which goes from parent to child; effects run the other way.
  const [order] = useState(() => ++claimCount);
  const present = bindings.filter((binding) => typeof binding === 'object');
  const latest = useLatest({ present, onPaste });
  const shape = JSON.stringify(present.map(({ key, label, rank }) => [key, label, rank]));
  const takesPaste = onPaste !== undefined;

  // `shape` is a dependency so that a new key or label refreshes the list of active keys.
  useLayoutEffect(() => {
    // A name that is no key throws here, even while its binding is disabled.
    latest.current.present.forEach(keysOf);
    if (!isLive || !scope) return undefined;
    return router?.claim({
      order,
      scope,
      takesText,
      yieldsToText,
      bindings: () => latest.current.present,
      onPaste: takesPaste ? (text: string): void => latest.current.onPaste?.(text) : undefined,
    });
  }, [router, scope, isLive, order, takesText, yieldsToText, takesPaste, latest, shape]);

  // A component rendered by Ink alone, without a root of ours, still gets its keys.
  const { internal_eventEmitter: emitter, isRawModeSupported, setRawMode } = useContext(inkContexts().Stdin);
  useEffect(() => {
    if (router || !isLive || !isRawModeSupported) return undefined;
    const onInput = (sequence: string): void => {
      const key = keyFromSequence(sequence) ?? (sequence.startsWith('\x1b') ? withAlt(sequence.slice(1)) : undefined);
      actionFor(latest.current.present, key?.name)?.();
    };
    setRawMode(true);
    emitter.on('input', onInput);
    return () => {
      emitter.off('input', onInput);
      setRawMode(false);
    };
  }, [router, isLive, emitter, isRawModeSupported, setRawMode, latest]);
}

const noKeys = new Observable<readonly ActiveKey[]>([]);

/** The labelled keys that would respond right now, highest rank first: what a footer shows. */
export function useActiveKeys(): readonly ActiveKey[] {
  return useObservable(useContext(TerminalContext)?.router.activeKeys ?? noKeys);
}
