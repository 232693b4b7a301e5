import type { BoxProps } from 'ink';
import type { ReactElement } from 'react';
import { useGlyphs } from '../../terminal/glyphs.js';
import { useHearsKeys } from '../../terminal/input/input-scope.js';
import { useKeys } from '../../terminal/input/use-keys.js';
import type { BackgroundRole } from '../../theme/color-role.js';
import { useTheme } from '../../theme/theme-context.js';
import { keyLabel } from '../foundation/key-label.js';
import { Surface } from '../foundation/surface.js';
import { Text } from '../foundation/text.js';

/** Something that the user can do. */
export type Action = {
  readonly label: string;
  /** The key that does it, which is shown beside the label. */
  readonly key?: string | undefined;
  readonly run: () => void;
};

/** Props of `Button`. */
export type ButtonProps = {
  readonly action: Action;
  /** `filled` is for a screen's one primary action. Default `tonal`. */
  readonly variant?: 'filled' | 'tonal' | 'text';
  /** A key to show that something else handles, in place of the action's own. */
  readonly hint?: string;
  /** The label is centred in it. The default fits the label. */
  readonly width?: BoxProps['width'];
};

const backgrounds: Readonly<Record<NonNullable<ButtonProps['variant']>, BackgroundRole | undefined>> = {
  filled: 'primary',
  tonal: 'secondaryContainer',
  text: undefined,
};

/** A button, pressed by its key or a click. */
export function Button({ action, variant = 'tonal', hint: shownKey = action.key, width }: ButtonProps): ReactElement {
  const { label, key, run } = action;
  // Of two panes, only the one with the keyboard shows its primary action filled.
  const background = backgrounds[useHearsKeys() || variant === 'text' ? variant : 'tonal'];
  const { colors } = useTheme();
  const hint = keyLabel(shownKey === undefined ? [] : [shownKey], useGlyphs());
  useKeys([key !== undefined && { key, label, run, rank: variant === 'filled' ? 10 : 1 }]);
  // Without a background to give it a shape, brackets do.
  const [open, close] = background && colors[background] === undefined ? '[]' : '  ';
  return (
    <Surface color={background} onClick={run} width={width} flexShrink={0} alignItems="center">
      <Text color="primary" spoken={`Button: ${label}${hint && `, key ${hint}`}`}>
        {variant === 'filled' ? `${open} ` : open}
        {hint && `${hint} `}
        <Text variant="title" color="primary">
          {label}
        </Text>
        {variant === 'filled' ? ` ${close}` : close}
      </Text>
    </Surface>
  );
}
