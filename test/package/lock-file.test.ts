import { satisfies } from 'semver';
import { expect, test } from 'vitest';
import lock from '../../package-lock.json' with { type: 'json' };

const packages = Object.entries(lock.packages);

test('every locked package runs on Node 20.19.0', () => {
  const refusing = packages.filter(([, { engines }]) => !satisfies('20.19.0', engines?.node ?? '*'));
  expect(refusing.map(([name]) => name)).toEqual([]);
});

test('the lock file names no registry, and pins each package by its digest', () => {
  const loose = packages.filter(([name, { resolved, integrity }]) => name !== '' && (resolved || !integrity));
  expect(loose.map(([name]) => name)).toEqual([]);
});
