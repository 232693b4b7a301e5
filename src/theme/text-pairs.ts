import { accents, type BackgroundRole, type ColorRole, fixedAccents, on, surfaceRoles } from './color-role.js';

/** A text colour and a background that it can be read on. */
export type TextPair = { readonly text: ColorRole; readonly background: BackgroundRole };

/**
 * Every pair that a component may draw. Each has a contrast of at least 4.5:1, or 7:1 in high contrast, in true colour
 * and in 256 colours. The first pair of a background names its content colour.
 */
export const textPairs: readonly TextPair[] = [
  ...pairs(['onBackground'], ['background']),
  ...pairs(['onSurfaceVariant'], ['surfaceVariant']),
  ...pairs(['onSurface'], surfaceRoles),
  ...pairs(
    ['onSurfaceVariant'],
    surfaceRoles.filter((role) => role !== 'surfaceVariant'),
  ),
  ...pairs(accents, surfaceRoles),
  ...pairs(['inverseOnSurface', 'inversePrimary'], ['inverseSurface']),
  ...accents.flatMap((name) => [
    ...pairs([on(name)], [name]),
    ...pairs([`${on(name)}Container`], [`${name}Container`]),
  ]),
  ...fixedAccents.flatMap((name) =>
    pairs([`${on(name)}Fixed`, `${on(name)}FixedVariant`], [`${name}Fixed`, `${name}FixedDim`]),
  ),
];

/** The role for plain text on `background`. */
export function contentRoleFor(background: BackgroundRole): ColorRole {
  const pair = textPairs.find((candidate) => candidate.background === background);
  if (pair) return pair.text;
  throw new RangeError(`"${background}" is not a background role. Use a surface, an accent or an accent's container.`);
}

/** The backgrounds on which `text` must be readable. */
export function backgroundsOf(text: ColorRole): BackgroundRole[] {
  return textPairs.filter((pair) => pair.text === text).map(({ background }) => background);
}

/** Whether text may be drawn on `role`. */
export function isBackground(role: ColorRole): boolean {
  return textPairs.some(({ background }) => background === role);
}

function pairs(texts: readonly ColorRole[], backgrounds: readonly BackgroundRole[]): TextPair[] {
  return texts.flatMap((text) => backgrounds.map((background) => ({ text, background })));
}
