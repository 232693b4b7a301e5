import { hierarchyOf, type KeyDefinition } from './define-key.js';
import { keyFromText } from './key-from-text.js';
import type { NavKey } from './nav-key.js';

type PathNames<Path extends string> = Path extends `${infer Head}/${infer Tail}`
  ? PathNames<Head> | PathNames<Tail>
  : Path extends `${':' | '*'}${infer Name}`
    ? Exclude<Name, ''>
    : never;

type QueryNames<Query extends string> = Query extends `${infer Head}&${infer Tail}`
  ? QueryNames<Head> | QueryNames<Tail>
  : Query extends `${string}=:${infer Name}`
    ? Name
    : never;

type ParametersOf<Pattern extends string> = Pattern extends `${infer Path}?${infer Query}`
  ? Readonly<Record<PathNames<Path>, string> & Partial<Record<QueryNames<Query>, string>>>
  : Readonly<Record<PathNames<Pattern>, string>>;

/** A route that leads to a key. */
export type DeepLink = {
  /** Such as `notes/:id`, `files/*path` or `https://example.com/search?q=:text`. */
  readonly pattern: string;
  /** The key for a route, or `undefined` if the route does not fit. */
  match(route: string): NavKey | undefined;
};

const MAX_ROUTE_LENGTH = 8192;

/** The host of a full URL is its first segment. */
type Route = { readonly scheme: string | undefined; readonly segments: readonly string[]; readonly query: string };
type Pairs = [name: string, value: string][];

function parseRoute(text: string): Route {
  const [, scheme, path = '', query = ''] = /^(?:([a-z][a-z\d+.-]*):\/\/)?([^?#]*)\??([^#]*)/i.exec(text.trim()) ?? [];
  return { scheme: scheme?.toLowerCase(), segments: path.split('/').filter(Boolean), query };
}

function matchPath(pattern: Route, route: Route): Pairs | undefined {
  if (pattern.scheme && pattern.scheme !== route.scheme) return undefined;
  // In `notes://inbox/7` the host names a place in the app. In a web address it names only the site.
  const skipsHost = !pattern.scheme && /^https?$/.test(route.scheme ?? '');
  const given = route.segments.slice(skipsHost ? 1 : 0).map(decodeURIComponent);
  const count = pattern.segments.length;
  if (pattern.segments.at(-1)?.startsWith('*')) given.push(given.splice(count - 1).join('/'));
  if (given.length !== count) return undefined;
  const pairs: Pairs = [];
  for (const [at, segment] of pattern.segments.entries()) {
    const value = given[at] ?? '';
    if (/^[:*]./.test(segment)) pairs.push([segment.slice(1), value]);
    else if (segment !== '*' && ![value, encodeURIComponent(value)].some((form) => isSameWord(segment, form)))
      return undefined;
  }
  return pairs;
}

const isSameWord = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** In a pattern's query, `q=:text` names a parameter and `mode=edit` must be there as written. */
function matchQuery(pattern: URLSearchParams, query: URLSearchParams): Pairs | undefined {
  const pairs: Pairs = [];
  for (const [name, wanted] of pattern) {
    if (wanted.startsWith(':')) for (const value of query.getAll(name)) pairs.push([wanted.slice(1), value]);
    else if (query.get(name) !== wanted) return undefined;
  }
  return pairs;
}

/**
 * Links a pattern to a key. In the pattern, `:name` takes one segment and a final `*name` takes the rest. A `*` that is
 * not last takes one segment, and a `*` needs no name. Fixed words match in any letter case.
 */
export function deepLink<const Pattern extends string>(
  pattern: Pattern,
  toKey: (parameters: ParametersOf<Pattern>, query: URLSearchParams) => NavKey,
): DeepLink;
/**
 * Given a key type, it converts the values of the path and the query into arguments that the key's schema takes. Each
 * becomes text, a number, a boolean or a list. A repeated name makes a list, and the path wins over the query.
 */
export function deepLink(pattern: string, type: KeyDefinition & { readonly isUnchecked?: false }): DeepLink;
export function deepLink(
  pattern: string,
  target: KeyDefinition | ((parameters: never, query: URLSearchParams) => NavKey),
): DeepLink {
  const expected = parseRoute(pattern);
  const expectedQuery = new URLSearchParams(expected.query);
  const keyFor = (route: Route): NavKey | undefined => {
    // `URLSearchParams` would turn a broken escape into other text, where this throws.
    decodeURIComponent(route.query);
    const query = new URLSearchParams(route.query);
    const [fromPath, fromQuery] = [matchPath(expected, route), matchQuery(expectedQuery, query)];
    if (!fromPath || !fromQuery) return undefined;
    const named = [...fromQuery, ...fromPath];
    if (!('parse' in target)) return target(Object.fromEntries(named) as never, query);
    const others = [...query].filter(([name]) => !expectedQuery.has(name) && !named.some(([used]) => used === name));
    return keyFromText(target, named, others);
  };
  const match = (route: string): NavKey | undefined => {
    try {
      return route.length > MAX_ROUTE_LENGTH ? undefined : keyFor(parseRoute(route));
    } catch {
      // A route is outside input: a value that cannot be decoded, or that the key refuses, just does not fit.
      return undefined;
    }
  };
  return { pattern, match };
}

/** The stack that a user would have built on the way to a route or a URL, or `undefined` if no link fits it. */
export function resolveDeepLink(links: readonly DeepLink[], route: string | URL): NavKey[] | undefined {
  for (const link of links) {
    const key = link.match(String(route));
    try {
      if (key) return hierarchyOf(key);
    } catch (error) {
      // The schema of a parent may refuse a value that the key's own schema took.
      if (!(error instanceof TypeError)) throw error;
    }
  }
  return undefined;
}
