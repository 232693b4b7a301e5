import { type ReactElement, type ReactNode, useContext, useLayoutEffect, useMemo, useState } from 'react';
import { Observable } from '../../base/observable.js';
import { useLatest, useObservable } from '../across-renders.js';
import { type InkFocus, inkContexts } from './ink-contexts.js';
import type { KeyPress } from './input-event.js';
import { KeyScopeContext, useHearsKeys } from './input-scope.js';

/** Where the focus was. Ink makes up a new id at each mount unless given one, so the position stands in for it. */
export type FocusPlace = { readonly id: string; readonly index: number };

type FocusControls = Omit<InkFocus, 'activeId'> & {
  readonly focused: Observable<string | undefined>;
  readonly kept: Set<string>;
  readonly onKey: (key: KeyPress) => void;
};

function createControls(remembered: FocusPlace | undefined, onMove: (place: FocusPlace) => void): FocusControls {
  const items = new Map<string, boolean>();
  const focused = new Observable<string | undefined>(undefined);
  const kept = new Set<string>();
  let isEnabled = true;
  let wanted = remembered;
  const focus = (id: string | undefined): void => {
    if (id === undefined || !items.has(id)) return;
    wanted = undefined;
    focused.set(id);
    onMove({ id, index: [...items.keys()].indexOf(id) });
  };
  const step = (by: 1 | -1): void => {
    const ids = [...items.keys()].filter((id) => items.get(id));
    const at = ids.indexOf(focused.get() ?? '');
    if (isEnabled) focus(ids.at(at < 0 ? Math.min(0, by) : (at + by) % ids.length));
  };
  const drop = (id: string): void => {
    if (focused.get() === id) focused.set(undefined);
  };
  return {
    focused,
    kept,
    onKey({ name }: KeyPress): void {
      if (name === 'tab' || name === 'shift+tab') step(name === 'tab' ? 1 : -1);
      else if (name === 'escape' && !kept.has(focused.get() ?? '')) focused.set(undefined);
    },
    focus,
    add(id: string, { autoFocus }: { autoFocus: boolean }): void {
      items.set(id, true);
      const isRemembered = id === wanted?.id || items.size - 1 === wanted?.index;
      if (isRemembered || (autoFocus && focused.get() === undefined)) focused.set(id);
      if (id === wanted?.id) wanted = undefined;
    },
    remove(id: string): void {
      items.delete(id);
      drop(id);
    },
    activate: (id: string): void => void (items.has(id) && items.set(id, true)),
    deactivate(id: string): void {
      if (items.has(id)) items.set(id, false);
      drop(id);
    },
    enableFocus(): void {
      isEnabled = true;
    },
    disableFocus(): void {
      isEnabled = false;
      focused.set(undefined);
    },
    focusNext: (): void => step(1),
    focusPrevious: (): void => step(-1),
  };
}

type FocusScopeProps = {
  readonly initial?: FocusPlace | undefined;
  readonly onMove?: (place: FocusPlace) => void;
  readonly children: ReactNode;
};

/** Gives Ink's `useFocus` a Tab order of its own, which rests while the scope is covered. */
export function FocusScope({ initial, onMove, children }: FocusScopeProps): ReactElement {
  const latest = useLatest(onMove);
  const [controls] = useState(() => createControls(initial, (place) => latest.current?.(place)));
  const focused = useObservable(controls.focused);
  const activeId = useHearsKeys() ? focused : undefined;
  const value = useMemo(() => ({ ...controls, activeId }), [controls, activeId]);
  const emitter = useContext(KeyScopeContext)?.emitter;
  useLayoutEffect(() => {
    emitter?.on('key', controls.onKey);
    return () => void emitter?.off('key', controls.onKey);
  }, [emitter, controls]);
  const { Focus } = inkContexts();
  return <Focus value={value}>{children}</Focus>;
}
