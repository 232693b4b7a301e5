import { Text as InkText } from 'ink';
import { Children, Fragment, isValidElement, type ReactElement, type ReactNode, useContext } from 'react';
import { markControlsInLines } from '../../base/plain-text.js';
import { TerminalContext } from '../../terminal/terminal-hooks.js';
import type { ColorRole } from '../../theme/color-role.js';
import { contentRoleFor, textPairs } from '../../theme/text-pairs.js';
import { useTheme } from '../../theme/theme-context.js';
import { SurfaceContext } from './surface.js';

/** A terminal has one type size, so Material's type scale becomes weight and colour. */
export type TextVariant = 'headline' | 'title' | 'body' | 'label' | 'caption';

const variants: Readonly<Record<TextVariant, { readonly bold: boolean; readonly color?: ColorRole }>> = {
  headline: { bold: true, color: 'primary' },
  title: { bold: true },
  body: { bold: false },
  label: { bold: true, color: 'onSurfaceVariant' },
  caption: { bold: false, color: 'onSurfaceVariant' },
};

const readable = new Set(textPairs.map(({ text, background }) => `${text} ${background}`));
const lineRoles: readonly ColorRole[] = ['outline', 'outlineVariant'];

/** Props of `Text`. */
export type TextProps = {
  /** Default `body`. */
  readonly variant?: TextVariant;
  /** A role that would be hard to read on the surface beneath gives way to that surface's content colour. */
  readonly color?: ColorRole | undefined;
  /** Cuts it to one line with an ellipsis. Never do that to an address, an amount or an ident. */
  readonly truncate?: boolean;
  /** What a screen reader says in its place; an empty string hides it. */
  readonly spoken?: string | undefined;
  readonly children?: ReactNode;
};

/** Text in a role. Control characters in it are shown as `�`, so outside text can be passed as it is. */
export function Text({
  variant = 'body',
  color = variants[variant].color,
  truncate = false,
  spoken,
  children,
}: TextProps): ReactElement {
  const { colors } = useTheme();
  const background = useContext(SurfaceContext);
  // Our painter hands a surface's colours down by itself; Ink's needs them on every text.
  const isPainted = useContext(TerminalContext) !== undefined;
  const role = color && (readable.has(`${color} ${background}`) || lineRoles.includes(color)) ? color : undefined;
  const isOnColor = background !== 'surface' && !isPainted;
  // xterm and others draw bold black as grey, which cannot be read on a colour.
  const isBlack = colors[role ?? contentRoleFor(background)] === 'black';
  return (
    <InkText
      bold={variants[variant].bold && !isBlack}
      color={role ? colors[role] : isPainted ? undefined : colors[contentRoleFor(background)]}
      backgroundColor={isOnColor ? colors[background] : undefined}
      wrap={truncate ? 'truncate' : 'wrap'}
      aria-label={spoken}
      aria-hidden={spoken === ''}
    >
      {plainChildren(children)}
    </InkText>
  );
}

function plainChildren(children: ReactNode): ReactNode {
  return Children.map(children, (child) => {
    if (typeof child === 'string') return markControlsInLines(child);
    const isFragment = isValidElement<{ children?: ReactNode }>(child) && child.type === Fragment;
    return isFragment ? plainChildren(child.props.children) : child;
  });
}
