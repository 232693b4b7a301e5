/** The families of accent colours. `success` and `warning` are ours; the rest are Material's. */
export const accents = ['primary', 'secondary', 'tertiary', 'error', 'success', 'warning'] as const;

/** The accents that also come in tones shared by light and dark. */
export const fixedAccents = ['primary', 'secondary', 'tertiary'] as const;

/** The neutral backgrounds on which any accent or plain text may be drawn. */
export const surfaceRoles = [
  'background',
  'surface',
  'surfaceDim',
  'surfaceBright',
  'surfaceVariant',
  'surfaceContainerLowest',
  'surfaceContainerLow',
  'surfaceContainer',
  'surfaceContainerHigh',
  'surfaceContainerHighest',
] as const;

const otherNeutralRoles = [
  'onBackground',
  'onSurface',
  'onSurfaceVariant',
  'inverseSurface',
  'inverseOnSurface',
  'outline',
  'outlineVariant',
  'shadow',
  'scrim',
] as const;

/** A family of accent colours. */
export type Accent = (typeof accents)[number];

/** A neutral background. */
export type SurfaceRole = (typeof surfaceRoles)[number];

type FixedAccent = (typeof fixedAccents)[number];

/** A role that can lie behind text. */
export type BackgroundRole =
  SurfaceRole | 'inverseSurface' | `${Accent}${'' | 'Container'}` | `${FixedAccent}Fixed${'' | 'Dim'}`;

/** The name of a colour, by the job that it does. */
export type ColorRole =
  | BackgroundRole
  | (typeof otherNeutralRoles)[number]
  | `on${Capitalize<Accent>}${'' | 'Container'}`
  | `on${Capitalize<FixedAccent>}Fixed${'' | 'Variant'}`
  | 'inversePrimary'
  | 'surfaceTint';

/** The name of the text role that Material pairs with `name`: `primary` gives `onPrimary`. */
export function on<Name extends string>(name: Name): `on${Capitalize<Name>}` {
  return `on${name.charAt(0).toUpperCase()}${name.slice(1)}` as `on${Capitalize<Name>}`;
}

/** Every role. */
export const colorRoles: readonly ColorRole[] = [
  ...accents.flatMap((name) => [name, on(name), `${name}Container`, `${on(name)}Container`] as const),
  ...fixedAccents.flatMap(
    (name) => [`${name}Fixed`, `${name}FixedDim`, `${on(name)}Fixed`, `${on(name)}FixedVariant`] as const,
  ),
  'inversePrimary',
  'surfaceTint',
  ...surfaceRoles,
  ...otherNeutralRoles,
];

/** The family that a role belongs to, or `undefined` if it is neutral. */
export function accentOf(role: ColorRole): Accent | undefined {
  return role === 'surfaceTint' ? 'primary' : accents.find((accent) => role.toLowerCase().includes(accent));
}

/** Whether a role is a neutral background. */
export function isSurface(role: ColorRole): role is SurfaceRole {
  return surfaceRoles.some((surface) => surface === role);
}
