import { Box } from 'ink';
import { type Context, createContext, type ReactElement, type ReactNode, useContext, useEffect, useState } from 'react';
import { useFrameClock } from '../../terminal/animation/frame-clock-context.js';
import { useGlyphs } from '../../terminal/glyphs.js';
import { useKeys } from '../../terminal/input/use-keys.js';
import type { Action } from '../controls/button.js';
import { keyLabel } from '../foundation/key-label.js';
import { Paragraph } from '../foundation/paragraph.js';
import { Surface } from '../foundation/surface.js';
import { Text } from '../foundation/text.js';

/** Brief news that goes away by itself. */
export type SnackbarMessage = {
  readonly text: string;
  /** Such as Undo. With one, the message stays longer. */
  readonly action?: Action & { readonly key: string };
};

type Show = (message: SnackbarMessage | undefined) => void;

const SHORT_MS = 4000;
const LONG_MS = 10_000;

const MessageContext: Context<SnackbarMessage | undefined> = createContext<SnackbarMessage | undefined>(undefined);
const ShowContext: Context<Show | undefined> = createContext<Show | undefined>(undefined);

/** Holds the one current message, for the `Snackbar` inside it. */
export function SnackbarProvider({ children }: { readonly children?: ReactNode }): ReactElement {
  const { clock } = useFrameClock();
  const [message, show] = useState<SnackbarMessage>();
  useEffect(() => message && clock.after(message.action ? LONG_MS : SHORT_MS, () => show(undefined)), [clock, message]);
  return (
    <ShowContext value={show}>
      <MessageContext value={message}>{children}</MessageContext>
    </ShowContext>
  );
}

/** A function that shows a message in place of the current one; `undefined` dismisses it. */
export function useSnackbar(): Show {
  const show = useContext(ShowContext);
  if (!show) throw new Error('useSnackbar() needs a <SnackbarProvider> above it.');
  return show;
}

/** Where the current message is drawn. It takes no room without one. */
export function Snackbar(): ReactElement | undefined {
  const message = useContext(MessageContext);
  const show = useSnackbar();
  const glyphs = useGlyphs();
  const action = message?.action;
  const run = (): void => {
    show(undefined);
    action?.run();
  };
  useKeys([action && { key: action.key, label: action.label, rank: 9, run }]);
  if (!message) return undefined;
  return (
    <Surface color="inverseSurface" onClick={run} flexDirection="row" flexShrink={0} paddingX={1} columnGap={1}>
      <Text spoken="">{glyphs.pointer}</Text>
      <Box flexGrow={1} flexBasis={0}>
        <Paragraph>{message.text}</Paragraph>
      </Box>
      {action && (
        <Box flexShrink={0}>
          <Text variant="title" color="inversePrimary">{`${keyLabel([action.key], glyphs)} ${action.label}`}</Text>
        </Box>
      )}
    </Surface>
  );
}
