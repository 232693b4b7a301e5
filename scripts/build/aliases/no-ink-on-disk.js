// The library looks on disk for the Ink of the program that uses it. The executable has Ink inside it, and must not
// load any other.
export function createRequire() {
  throw new Error('Ink is in this bundle.');
}
