import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string): string => fileURLToPath(new URL(`src/${path}/index.ts`, import.meta.url));
const project = (name: string, include: string, exclude: string[] = []) => ({
  extends: true as const,
  test: { name, include: [`${include}/**/*.test.{ts,tsx}`], exclude },
});

/** The suites that `npm test` leaves to `.ci/run`, each with its folder. */
const suites = {
  slow: 'test/slow',
  system: 'test/system',
  vectors: 'test/vectors',
  install: 'test/package/install',
  docs: 'test/docs/samples',
};

export default defineConfig({
  oxc: { jsx: { runtime: 'automatic' } },
  resolve: {
    alias: {
      'tapstack/navigation': source('navigation'),
      'tapstack/ui': source('ui'),
      'tapstack/card': source('operations'),
      'tapstack/testing': source('testing'),
    },
  },
  test: {
    // A bound on hangs, wide enough for a loaded machine. No test measures time.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Most tests wait on a child process, so no core need be spared.
    maxWorkers: '100%',
    // A line for each file, and none for a test that passes, however long it takes.
    reporters: ['default'],
    slowTestThreshold: Number.POSITIVE_INFINITY,
    projects: [
      project(
        'unit',
        'test',
        Object.values(suites).map((folder) => `${folder}/**`),
      ),
      ...Object.entries(suites).map(([name, folder]) => project(name, folder)),
    ],
  },
});
