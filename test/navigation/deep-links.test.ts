import fc from 'fast-check';
import { deepLink, defineKey, resolveDeepLink } from 'tapstack/navigation';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';

const Home = defineKey('home');
const Note = defineKey('note', v.object({ id: v.number(), tab: v.optional(v.picklist(['text', 'tags'])) }));
const Search = defineKey(
  'search',
  v.object({
    text: v.optional(v.string()),
    exact: v.optional(v.boolean()),
    tag: v.optional(v.array(v.string())),
    year: v.optional(v.array(v.number())),
  }),
);
const File = defineKey('file', v.object({ path: v.string() }));
const Planet = defineKey('planet', v.number());

const links = [
  deepLink('', Home),
  deepLink('notes/:id', Note),
  deepLink('search?q=:text', Search),
  deepLink('files/*path', File),
  deepLink('users/*/planets/:index', Planet),
  deepLink('https://example.com/n/:id?mode=read', Note),
];
const keyOf = (route, among = links) => resolveDeepLink(among, route)?.at(-1);

describe('a link to a key type', () => {
  it.each([
    ['notes/7', Note({ id: 7 })],
    ['notes/7?tab=tags', Note({ id: 7, tab: 'tags' })],
    ['notes/7?id=8&utm_source=mail#top', Note({ id: 7 })],
    ['notes/-1.5', Note({ id: -1.5 })],
    ['search?q=007', Search({ text: '007' })],
    ['search?q=green+tea%3F&exact', Search({ text: 'green tea?', exact: true })],
    ['search?exact=FALSE', Search({ exact: false })],
    ['search?tag=1&year=1999&year=2001', Search({ tag: ['1'], year: [1999, 2001] })],
    ['files/a/b%20c/d.txt', File({ path: 'a/b c/d.txt' })],
    ['files', File({ path: '' })],
    ['users/ada/planets/3', Planet(3)],
    ['/?from=mail', Home()],
    ['https://anywhere.example:8080/notes/7/?tab=text', Note({ id: 7, tab: 'text' })],
    ['notebook://notes/7', Note({ id: 7 })],
    ['notebook:///notes/7', Note({ id: 7 })],
    [new URL('https://example.com/notes/7'), Note({ id: 7 })],
    ['HTTPS://Example.com/n/7?mode=read', Note({ id: 7 })],
  ])('reads %s', (route, key) => {
    expect(keyOf(route)).toEqual(key);
  });

  it.each([
    'notes/seven',
    'notes/0x10',
    'notes/%20',
    'notes/9007199254740993',
    'notes/7?tab=other',
    'notes/7?tab=text&tab=tags',
    'notes/7/more',
    'search?exact=maybe',
    'search?q=tea&exact=maybe',
    'search?q=%E0%A4',
    'users/planets/3',
    'n/7?mode=read',
    'https://example.com/n/7',
    'http://example.com/n/7?mode=read',
    'https://example.com.other.example/n/7?mode=read',
  ])('finds nothing for %s', (route) => {
    expect(keyOf(route)).toBeUndefined();
  });

  it('keeps a query out of a text parameter', () => {
    const Named = defineKey('named', v.object({ id: v.string() }));
    expect(keyOf('notes/7?tab=2', [deepLink('notes/:id', Named)])).toEqual(Named({ id: '7' }));
  });

  it('converts for a union, and for a field with a fallback', () => {
    const Either = defineKey('either', v.union([v.object({ id: v.number() }), v.object({ name: v.string() })]));
    const Paged = defineKey('paged', v.object({ page: v.fallback(v.number(), 1) }));
    expect(keyOf('7', [deepLink(':id', Either)])).toEqual(Either({ id: 7 }));
    expect(keyOf('?page=3', [deepLink('', Paged)])).toEqual(Paged({ page: 3 }));
  });

  it('goes on to the next link when a parent refuses a value', () => {
    const Folder = defineKey('folder', v.pipe(v.string(), v.maxLength(3)));
    const Page = defineKey('page', v.object({ folder: v.string() }), { parent: ({ folder }) => Folder(folder) });
    expect(resolveDeepLink([deepLink(':folder', Page), deepLink('*', Home)], 'too-long')).toEqual([Home()]);
  });

  it('refuses a route of more than 8,192 characters', () => {
    expect(keyOf(`files/${'a'.repeat(8186)}`)?.type).toBe('file');
    expect(keyOf(`files/${'a'.repeat(8187)}`)).toBeUndefined();
  });

  it('never throws', () => {
    const piece = fc.constantFrom(...'notes search files / ? & = # % %2 :// * 7 __proto__ tag \n \ud800'.split(' '));
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        expect(() => keyOf(pieces.join(''))).not.toThrow();
      }),
      { seed: 1 },
    );
  });
});

it('gives a function the parameters as text, and the whole query', () => {
  const link = deepLink('a/:id/*rest?q=:text', (parameters, query) =>
    File({ path: JSON.stringify({ parameters, x: query.get('x') }) }),
  );
  expect(JSON.parse(link.match('a/7/b/c?q=1&x=2').args.path)).toEqual({
    parameters: { id: '7', rest: 'b/c', text: '1' },
    x: '2',
  });
});
