import type { AccountKey } from '../../../operations/account-key.js';
import type { Warned } from '../../../operations/job.js';
import type { Outcome } from '../../support/use-report.js';

export function keyReport(message: string, { fingerprint, path, xpub, warnings }: AccountKey & Warned): Outcome {
  const facts = { Fingerprint: fingerprint, Path: path, 'Public key': xpub };
  return { message, facts, warnings, copy: { what: 'key', text: xpub } };
}
