import { type ReactElement, type ReactNode, useLayoutEffect, useMemo, useState, useSyncExternalStore } from 'react';
import { useLatest } from '../../../terminal/across-renders.js';
import { useFrameClock, useReducedMotion } from '../../../terminal/animation/frame-clock-context.js';
import { useKeys, useKeysUnlessTyping } from '../../../terminal/input/use-keys.js';
import type { InputWatcher } from '../../../terminal/terminal.js';
import { useTerminal } from '../../../terminal/terminal-hooks.js';
import { BackGestures } from '../../core/back-gestures.js';
import { NavigationEventDispatcher } from '../../core/events/navigation-event-dispatcher.js';
import { DispatcherContext } from './dispatcher-context.js';

type BackKeysProps = { readonly onBackFallback: (() => void) | undefined; readonly children: ReactNode };

const dragEdges: Readonly<Record<string, 'left' | 'right'>> = { 'shift+right': 'left', 'shift+left': 'right' };

/** Provides a dispatcher, and feeds it from the keyboard and the mouse. */
export function BackKeys({ onBackFallback, children }: BackKeysProps): ReactElement {
  const terminal = useTerminal();
  const frames = useFrameClock();
  const isAnimated = !useReducedMotion();
  const fallback = useLatest(onBackFallback);
  const [dispatcher] = useState(() => new NavigationEventDispatcher({ onBackFallback: () => fallback.current?.() }));
  const gestures = useMemo(() => new BackGestures(frames, terminal.size.get), [frames, terminal]);
  const canGoBack = useSyncExternalStore(dispatcher.subscribe, () => dispatcher.hasEnabledHandler('back'));

  useLayoutEffect(() => {
    const watch: InputWatcher = (input) => {
      if (input.type !== 'mouse')
        return gestures.interrupt(input.type === 'key' && input.name in dragEdges) ? 'wait' : undefined;
      return (gestures.isDragging || dispatcher.hasEnabledHandler('back')) && gestures.followMouse(input)
        ? 'handled'
        : undefined;
    };
    dispatcher.addInput(gestures.input);
    terminal.watchers.add(watch);
    return () => {
      terminal.watchers.delete(watch);
      dispatcher.removeInput(gestures.input);
    };
  }, [terminal, dispatcher, gestures]);

  useKeys([
    canGoBack && { key: 'escape', label: 'Back', rank: -1, run: () => gestures.pressButton(isAnimated) },
    !canGoBack && onBackFallback && { key: 'escape', run: () => gestures.input.complete('back') },
  ]);
  // In a text field, people press these to select text, and would lose the form.
  useKeysUnlessTyping([
    canGoBack && { key: Object.keys(dragEdges), run: (key) => gestures.dragWithKeys(dragEdges[key] ?? 'left') },
  ]);

  return <DispatcherContext value={dispatcher}>{children}</DispatcherContext>;
}
