// The files of `npm test` share a process, so what one of them replaced is put back before the next begins.
import { afterAll, vi } from 'vitest';

afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
});

// A module that was loaded with a mock cannot be put back.
vi.mock = vi.doMock = () => {
  throw new Error('A test that mocks a module needs a process of its own. Move it to test/slow.');
};
