import { runInNewContext } from 'node:vm';
import { defineKey, isSameKey } from 'tapstack/navigation';
import { expect, test } from 'vitest';

const Note = defineKey('note').withArgs();

test('plain data from another realm, as under Jest, makes the same key as our own', () => {
  const foreign = runInNewContext('({ id: 7, tags: [{ name: "a" }] })');
  expect(isSameKey(Note(foreign), Note({ tags: [{ name: 'a' }], id: 7 }))).toBe(true);
});

test.each([
  ['new Date()', 'Date'],
  ['new Map()', 'Map'],
  ['new (class Point {})()', 'Point'],
  ['Object.create(Object.create(null))', 'an object with a prototype'],
])('%s from another realm is still refused', (source, kind) => {
  expect(() => Note({ value: runInNewContext(source) })).toThrow(`holds ${kind}, which cannot be saved`);
});
