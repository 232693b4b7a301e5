import { satisfies } from 'semver';
import { expect, test } from 'vitest';
import lock from '../../package-lock.json' with { type: 'json' };

const packages = Object.entries(lock.packages);

test('every locked package runs on Node 20.19.0', () => {
  const refusing = packages.filter(([, { engines }]) => !satisfies('20.19.0', engines?.node ?? '*'));
  expect(refusing.map(([name]) => name)).toEqual([]);
});

test('the lock file names no registry, and pins each package by its digest', () => {
  // pcsc-mini's binaries for systems that we have not tried are pinned by version alone.
  const isUntried = (name) => /^node_modules\/@pcsc-mini\/(?!linux-x86_64)/.test(name);
  const loose = packages.filter(
    ([name, { resolved, integrity }]) => name && (resolved || !(integrity || isUntried(name))),
  );
  expect(loose.map(([name]) => name)).toEqual([]);
});

test('the lock file holds every optional package, or npm ci would refuse it', () => {
  const wanted = packages.flatMap(([, { optionalDependencies = {} }]) => Object.keys(optionalDependencies));
  expect(wanted.filter((name) => !packages.some(([path]) => path.endsWith(`node_modules/${name}`)))).toEqual([]);
});

test('the cryptography is a dependency at an exact version, and is installed once', () => {
  const installed = packages.filter(([path, { dev }]) => /@(noble|scure)\/[^/]+$/.test(path) && !dev);
  const declared = Object.entries(lock.packages[''].dependencies).filter(([name]) => /^@(noble|scure)\//.test(name));
  expect(installed.map(([path, { version }]) => ({ name: path.replace('node_modules/', ''), version }))).toEqual(
    declared.map(([name, version]) => ({ name, version })),
  );
  expect(declared.length).toBeGreaterThanOrEqual(4);
});
