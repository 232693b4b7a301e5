import { commandWording } from '../../base/command-wording.js';
import { exitCodes } from '../../base/error-codes.js';
import { type Check, diagnose } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';

export async function run({ globals, job }: Invocation): Promise<Outcome> {
  const { reader, emulator } = globals.connection;
  const checks = await diagnose({ ...job, reader, emulator }, commandWording(globals.connection));
  const ok = checks.every((check) => check.ok);
  const fix = checks.find((check) => !check.ok)?.fix;
  const text = [...checks.map(lineOf), ...(fix ? ['', `Fix: ${fix}`] : [])].join('\n');
  return { json: { ok, checks }, text, exitCode: ok ? 0 : exitCodes['no-reader'] };
}

function lineOf({ name, ok, skipped, detail }: Check): string {
  const verdict = ok ? 'ok' : skipped ? '-' : 'FAIL';
  return `${verdict.padEnd(4)}  ${name.padEnd(7)}  ${detail}`;
}
