import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string): string => fileURLToPath(new URL(`src/${path}/index.ts`, import.meta.url));
const project = (name: string, include: string, exclude: string[] = []) => ({
  extends: true as const,
  test: { name, include: [`${include}/**/*.test.{ts,tsx}`], exclude },
});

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
    projects: [
      project('unit', 'test', ['test/system/**', 'test/vectors/**', 'test/package/install/**', 'test/docs/samples/**']),
      project('system', 'test/system'),
      project('vectors', 'test/vectors'),
      project('install', 'test/package/install'),
      project('docs', 'test/docs/samples'),
    ],
  },
});
