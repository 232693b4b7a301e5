import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const outcomes = new Map();

function filesIn(folder) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }).sort() : [];
  return names
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => ({ name, base64: readFileSync(join(folder, name), 'base64') }));
}

export function writePrivate(path, bytes) {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  writeFileSync(path, bytes, { mode: 0o600 });
}

/**
 * Runs `prepare` once for each `kind` and each content of the state folder. Later calls get a copy of the files that it
 * left, and its result, which spares them the card's cryptography. So it must change nothing else that a test can see.
 */
export async function prepareOnce(home, kind, prepare) {
  const key = JSON.stringify({ kind, files: filesIn(home) });
  const known = outcomes.get(key);
  if (known) {
    for (const { name, base64 } of known.files) writePrivate(join(home, name), Buffer.from(base64, 'base64'));
    return structuredClone(known.result);
  }
  const result = await prepare();
  outcomes.set(key, { files: filesIn(home), result: structuredClone(result) });
  return result;
}
