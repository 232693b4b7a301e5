import { fileURLToPath } from 'node:url';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

const source = (path: string): string => fileURLToPath(new URL(`src/${path}/index.ts`, import.meta.url));
const testsIn = (folder: string): string[] => [`${folder}/**/*.test.{ts,tsx}`];

/** The suites that `npm test` leaves to `.ci/run`, each with its folder. */
const suites = {
  slow: 'test/slow',
  system: 'test/system',
  vectors: 'test/vectors',
  core: 'test/core',
  windows: 'test/windows',
  install: 'test/package/install',
  docs: 'test/docs/samples',
};

/** A project does not extend the root, whose number of workers would then win over `--maxWorkers`. */
const project = (test: NonNullable<ViteUserConfig['test']>): ViteUserConfig => ({
  oxc: { jsx: { runtime: 'automatic', development: test.env?.NODE_ENV !== 'production' } },
  resolve: {
    alias: {
      'tapstack/navigation': source('navigation'),
      'tapstack/ui': source('ui'),
      'tapstack/card': source('operations'),
      'tapstack/testing': source('testing'),
    },
  },
  // The time limits are a bound on hangs, wide enough for a loaded machine. No test measures time.
  test: { testTimeout: 60_000, hookTimeout: 60_000, ...test },
});

/** Loading the modules anew for each file would take longer than the tests of most files. */
const sharingProcesses = { isolate: false, setupFiles: ['test/support/undo-stubs.ts'] };

/** The app runs on React's production build, as it does for users. The development build is much slower. */
const asShipped = { ...sharingProcesses, env: { NODE_ENV: 'production' } };

export default defineConfig({
  test: {
    maxWorkers: '100%',
    // A line for each file, and none for a test that passes, however long it takes.
    reporters: ['default'],
    slowTestThreshold: Number.POSITIVE_INFINITY,
    projects: [
      project({ name: 'app', include: testsIn('test/app'), ...asShipped }),
      project({
        name: 'unit',
        include: testsIn('test'),
        exclude: ['test/app', ...Object.values(suites)].map((folder) => `${folder}/**`),
        ...sharingProcesses,
      }),
      ...Object.entries(suites).map(([name, folder]) => project({ name, include: testsIn(folder) })),
      ...(process.env.TAPSTACK_PICTURES
        ? [project({ name: 'pictures', include: ['test/support/tour/draw-pictures.ts'], ...asShipped })]
        : []),
    ],
  },
});
