import { defineKey, entryProvider, metadataKey } from 'tapstack/navigation';
import * as v from 'valibot';
import { describe, expect, it, vi } from 'vitest';
import { A, B, Dialog, Page } from './harness.js';

const nothing = () => null;

describe('entry provider', () => {
  it('8. Given a registered key, then the provider returns an entry carrying the contentKey it was registered with', () => {
    const provider = entryProvider((entry) => {
      entry(A, nothing, { contentKey: 'first' });
      entry(Dialog, nothing, { contentKey: (name) => `ask ${name}` });
    });
    expect(provider(A)).toMatchObject({ key: A, contentKey: 'first' });
    expect(provider(Dialog('why')).contentKey).toBe('ask why');
  });

  it('9. Given one key registered twice, or one key type registered twice, then building the provider throws', () => {
    expect(() => entryProvider([(entry) => entry(A, nothing), (entry) => entry(Page('A'), nothing)])).toThrow(
      '"page" has two entries',
    );
    const builder = (entry) => entry(Page, nothing);
    expect(() => entryProvider([builder, builder])).toThrow('"page" has two entries');
  });

  it('10. Given an unregistered key, then the provider throws an error naming it, unless a custom fallback supplies an entry', () => {
    expect(() => entryProvider([])(A)).toThrow('"page" has no entry');
    const fallback = (key) => ({ key, contentKey: 'missing', metadata: {}, render: nothing });
    expect(entryProvider([], { fallback })(A).contentKey).toBe('missing');
  });

  it('11. Given a key matched both by its type and by its exact value, then the type registration is used', () => {
    const builders = [(entry) => entry(A, () => 'by value'), (entry) => entry(Page, () => 'by type')];
    expect(entryProvider(builders)(A).render()).toBe('by type');
    expect(entryProvider(builders.toReversed())(A).render()).toBe('by type');
  });

  it('12. Given no explicit contentKey, then keys with different arguments, or different types that print alike, get different contentKeys', () => {
    const types = [Page, Dialog, defineKey('page"A"'), defineKey('n', v.any()), defineKey('n1')];
    const provider = entryProvider(types.map((type) => (entry) => entry(type, nothing)));
    const keys = [A, B, Dialog('A'), types[2](), types[3](1), types[3]('1'), types[3]([1]), types[4]()];
    expect(new Set(keys.map((key) => provider(key).contentKey)).size).toBe(keys.length);
  });

  it('13. Given metadata supplied as a function of the key, then one provider evaluates it once per distinct key', () => {
    const metadata = vi.fn((name) => ({ name }));
    const provider = entryProvider((entry) => entry(Page, nothing, { metadata }));
    expect([A, Page('A'), B, A].map((key) => provider(key).metadata.name)).toEqual(['A', 'A', 'B', 'A']);
    expect(metadata.mock.calls).toEqual([['A'], ['B']]);
  });

  it('14. Given two metadata sets merged, then the later value wins on a clash and an absent name reads as nothing', () => {
    const [title, width, absent] = ['title', 'width', 'toString'].map(metadataKey);
    const merged = { ...title('first'), ...width(3), ...title('second') };
    expect(title.read(merged)).toBe('second');
    expect(width.read(merged)).toBe(3);
    expect(absent.read(merged)).toBeUndefined();
  });
});
