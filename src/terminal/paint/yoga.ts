import type { BoxProps, DOMElement } from 'ink';

type YogaNode = NonNullable<DOMElement['yogaNode']>;

type Flex = Required<
  Pick<BoxProps, 'flexDirection' | 'alignItems' | 'justifyContent' | 'flexGrow' | 'flexShrink' | 'flexBasis'> &
    Pick<BoxProps, 'width' | 'height' | 'minWidth' | 'minHeight' | 'rowGap'> &
    Pick<BoxProps, 'marginLeft' | 'marginTop' | 'marginRight' | 'marginBottom'>
> & {
  readonly maxHeight: number | string;
  readonly alignSelf: string;
  /** Moves a box right and down by a part of a cell, which decides how its place is rounded. */
  readonly nudge: number;
  /** Measures the children as if there were no limit to the height, as plain Ink does. */
  readonly isBottomless: boolean;
};

/** Settings to lay a box out with, in place of its own. One that is `undefined` goes back to the box's own. */
export type Overrides = { readonly [Name in keyof Flex]?: Flex[Name] | undefined };

// Yoga's constants, as Ink does not export its copy of Yoga.
const directions = ['column', 'column-reverse', 'row', 'row-reverse'];
const alignments = ['auto', 'flex-start', 'center', 'flex-end', 'stretch', 'baseline'];
const justifications = ['flex-start', 'center', 'flex-end', 'space-between', 'space-around', 'space-evenly'];
const [EDGE_LEFT, EDGE_TOP, EDGE_BOTTOM, EDGE_START, EDGE_END] = [0, 1, 3, 4, 5];
const [GUTTER_ROW, DISPLAY_NONE, OVERFLOW_VISIBLE, OVERFLOW_SCROLL] = [1, 1, 0, 2];

const length = (value: number | string | undefined): number | `${number}%` | undefined =>
  typeof value === 'string' ? `${Number.parseInt(value, 10)}%` : value;

const setters: { readonly [Name in keyof Flex]: (node: YogaNode, style: Overrides) => void } = {
  flexDirection: (node, style) => node.setFlexDirection(directions.indexOf(style.flexDirection ?? 'column')),
  alignItems: (node, style) => node.setAlignItems(alignments.indexOf(style.alignItems ?? 'stretch')),
  alignSelf: (node, style) => node.setAlignSelf(alignments.indexOf(style.alignSelf ?? 'auto')),
  justifyContent: (node, style) => node.setJustifyContent(justifications.indexOf(style.justifyContent ?? 'flex-start')),
  flexGrow: (node, style) => node.setFlexGrow(style.flexGrow ?? 0),
  flexShrink: (node, style) => node.setFlexShrink(style.flexShrink ?? 1),
  flexBasis: (node, style) => node.setFlexBasis(length(style.flexBasis) ?? 'auto'),
  width: (node, style) => node.setWidth(length(style.width) ?? 'auto'),
  height: (node, style) => node.setHeight(length(style.height) ?? 'auto'),
  minWidth: (node, style) => node.setMinWidth(length(style.minWidth)),
  minHeight: (node, style) => node.setMinHeight(length(style.minHeight)),
  maxHeight: (node, style) => node.setMaxHeight(length(style.maxHeight)),
  rowGap: (node, style) => node.setGap(GUTTER_ROW, style.rowGap),
  marginTop: (node, style) => node.setMargin(EDGE_TOP, style.marginTop),
  marginBottom: (node, style) => node.setMargin(EDGE_BOTTOM, style.marginBottom),
  marginLeft: (node, style) => node.setMargin(EDGE_START, style.marginLeft),
  marginRight: (node, style) => node.setMargin(EDGE_END, style.marginRight),
  nudge(node, style): void {
    for (const edge of [EDGE_LEFT, EDGE_TOP]) node.setPosition(edge, style.nudge);
  },
  isBottomless: (node, style) => node.setOverflow(style.isBottomless ? OVERFLOW_SCROLL : OVERFLOW_VISIBLE),
};

const overridden = Symbol('settings that are not its own');
type Overridden = DOMElement & { [overridden]?: Record<string, unknown> };

/** Changes how a box is laid out, with no render. Call it before each layout, as Ink may have applied the style again. */
export function override(box: Overridden, overrides: Overrides): void {
  for (const name of Object.keys(overrides) as (keyof Flex)[]) {
    const value = overrides[name];
    if (!box.yogaNode || (value === undefined && box[overridden]?.[name] === undefined)) continue;
    box[overridden] ??= {};
    if (value === undefined) delete box[overridden][name];
    else box[overridden][name] = value;
    setters[name](box.yogaNode, value === undefined ? box.style : overrides);
  }
}

/** The style that a box is laid out with. */
export function styleOf(box: Overridden): DOMElement['style'] {
  return box[overridden] ? { ...box.style, ...box[overridden] } : box.style;
}

/** Ink's root has no style, and is a column. */
export const isColumn = (box: DOMElement): boolean => styleOf(box).flexDirection?.startsWith('column') ?? true;

/** False if its style hides it, or Suspense does. */
export const isShown = ({ yogaNode }: DOMElement): boolean =>
  yogaNode !== undefined && yogaNode.getDisplay() !== DISPLAY_NONE;

/** Where a box's corner was laid out, counted from that of a box around it, or else of Ink's frame. */
export function cornerOf(box: DOMElement, within?: DOMElement | null): { x: number; y: number } {
  const corner = { x: 0, y: 0 };
  for (let node: DOMElement | undefined = box; node && node !== within; node = node.parentNode) {
    corner.x += node.yogaNode?.getComputedLeft() ?? 0;
    corner.y += node.yogaNode?.getComputedTop() ?? 0;
  }
  return corner;
}
