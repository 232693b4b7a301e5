import { hierarchyOf } from './define-key.js';
import type { NavKey } from './nav-key.js';

type ParameterNames<Pattern extends string> = Pattern extends `${infer Head}/${infer Tail}`
  ? ParameterNames<Head> | ParameterNames<Tail>
  : Pattern extends `:${infer Name}`
    ? Name
    : never;

/** A route that leads to a key. */
export type DeepLink = {
  /** Such as `notes/:id`. */
  readonly pattern: string;
  /** The key for a route, or `undefined` if the route does not fit. */
  match(route: string): NavKey | undefined;
};

const segmentsOf = (route: string): string[] => route.trim().split('/').filter(Boolean);

/** Links a pattern to a key. A `:name` segment becomes a parameter; the others match in any letter case. */
export function deepLink<const Pattern extends string>(
  pattern: Pattern,
  toKey: (parameters: Readonly<Record<ParameterNames<Pattern>, string>>) => NavKey,
): DeepLink {
  const expected = segmentsOf(pattern);
  const match = (route: string): NavKey | undefined => {
    const given = segmentsOf(route);
    const fits = (segment: string, at: number): boolean =>
      segment.startsWith(':') || segment.toLowerCase() === given[at]?.toLowerCase();
    if (given.length !== expected.length || !expected.every(fits)) return undefined;
    try {
      const pairs = expected.flatMap((segment, at) =>
        segment.startsWith(':') ? [[segment.slice(1), decodeURIComponent(given[at] ?? '')]] : [],
      );
      return toKey(Object.fromEntries(pairs));
    } catch {
      // A route is outside input: parameters that the key's schema refuses just do not fit.
      return undefined;
    }
  };
  return { pattern, match };
}

/** The stack that a user would have built on the way to a route, or `undefined` if no link fits it. */
export function resolveDeepLink(links: readonly DeepLink[], route: string): NavKey[] | undefined {
  for (const link of links) {
    const key = link.match(route);
    if (key) return hierarchyOf(key);
  }
  return undefined;
}
