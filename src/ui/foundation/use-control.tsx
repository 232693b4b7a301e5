import { Box, type DOMElement, useFocus } from 'ink';
import {
  type Context,
  createContext,
  type ReactElement,
  type RefObject,
  useContext,
  useId,
  useLayoutEffect,
  useRef,
} from 'react';
import { useGlyphs } from '../../terminal/glyphs.js';
import { inkContexts } from '../../terminal/input/ink-contexts.js';
import { Text } from './text.js';

/** What every control that can take the focus accepts. */
export type ControlProps = {
  /** Lets `useFocusManager().focus(id)` reach it, and the focus return to it by name. */
  readonly id?: string;
  readonly autoFocus?: boolean;
  /** Dims it, and takes it out of the Tab order. */
  readonly disabled?: boolean;
};

/** Tells a scroll view of a control, with its box while it has the focus, until the returned function is called. */
export type ReportControl = (focusedBox: DOMElement | undefined) => () => void;

export const ControlsContext: Context<ReportControl | undefined> = createContext<ReportControl | undefined>(undefined);

/** Whether Enter belongs to the screen's primary action, so that a control must leave it alone. */
export const EnterIsTakenContext: Context<boolean> = createContext(false);

type Control = {
  readonly ref: RefObject<DOMElement | null>;
  readonly isFocused: boolean;
  readonly takeFocus: () => void;
  /** The keys that toggle or advance it. */
  readonly toggleKeys: readonly string[];
};

export function useControl({ id, autoFocus = false, disabled = false }: ControlProps): Control {
  const ownId = useId();
  const ref = useRef<DOMElement>(null);
  const { isFocused, focus } = useFocus({ id: id ?? ownId, autoFocus, isActive: !disabled });
  const report = useContext(ControlsContext);
  const toggleKeys = useContext(EnterIsTakenContext) ? ['space'] : ['space', 'enter'];
  useLayoutEffect(
    () => (disabled ? undefined : report?.((isFocused && ref.current) || undefined)),
    [isFocused, disabled, report],
  );
  const { kept } = useContext(inkContexts().Focus);
  useLayoutEffect(() => {
    kept?.add(id ?? ownId);
    return () => void kept?.delete(id ?? ownId);
  }, [kept, id, ownId]);
  return { ref, isFocused, toggleKeys, takeFocus: () => focus(id ?? ownId) };
}

/** The id of the control that has the focus. */
export function useFocusedId(): string | undefined {
  return useContext(inkContexts().Focus).activeId;
}

/** The bar in the margin that shows where the keyboard is, without relying on colour. */
export function FocusMark({ isOn, rows = 1 }: { readonly isOn: boolean; readonly rows?: number }): ReactElement {
  const { bar } = useGlyphs();
  return (
    <Box width={2} flexShrink={0}>
      {isOn && (
        <Text color="primary" spoken="Focused:">
          {Array.from({ length: rows }, () => bar).join('\n')}
        </Text>
      )}
    </Box>
  );
}
