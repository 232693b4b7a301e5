// The library looks on disk for the host's Ink. The executable has Ink inside it, and must not load any other.
export function createRequire() {
  throw new Error('Ink is in this bundle.');
}
