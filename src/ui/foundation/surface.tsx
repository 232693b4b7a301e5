import type { BoxProps, DOMElement } from 'ink';
import { type Context, createContext, type ReactElement, type ReactNode, type Ref, useContext } from 'react';
import { Layer } from '../../terminal/paint/layer.js';
import type { BackgroundRole } from '../../theme/color-role.js';
import { contentRoleFor } from '../../theme/text-pairs.js';
import { useTheme } from '../../theme/theme-context.js';

/** The background that text here stands on. */
export const SurfaceContext: Context<BackgroundRole> = createContext<BackgroundRole>('surface');

const DIMMED_OPACITY = 0.55;

/** Props of `Surface`, besides the layout props of Ink's `Box`. It lays out in a column. */
export type SurfaceProps = Omit<BoxProps, 'backgroundColor' | `aria-${string}`> & {
  /** The background. Without one, the surface beneath shows. */
  readonly color?: BackgroundRole | undefined;
  /** Fades it, background and all, as for something disabled. */
  readonly dimmed?: boolean;
  /** In mouse mode: called with the column and row of a click, counted from its corner. */
  readonly onClick?: ((x: number, y: number) => void) | undefined;
  /** In mouse mode: called with 1 or -1 for each notch of the wheel. */
  readonly onScroll?: ((rows: number) => void) | undefined;
  readonly ref?: Ref<DOMElement> | undefined;
  readonly children?: ReactNode;
};

/** A box with a colour role as its background, which gives the matching content colour to all the text inside. */
export function Surface({ color, dimmed = false, onClick, onScroll, children, ...box }: SurfaceProps): ReactElement {
  const { colors } = useTheme();
  const beneath = useContext(SurfaceContext);
  const contentColor = color && colors[contentRoleFor(color)];
  return (
    <Layer
      {...box}
      backgroundColor={color && colors[color]}
      painting={{ contentColor, opacity: dimmed ? DIMMED_OPACITY : 1, onClick, onScroll }}
    >
      <SurfaceContext value={color ?? beneath}>{children}</SurfaceContext>
    </Layer>
  );
}
