import type { NavKey } from '../../../navigation/index.js';
import type { AccountKey } from '../../../operations/account-key.js';
import type { Warned } from '../../../operations/job.js';
import { factsOf, Report } from '../common/keys.js';

export function keyReport(message: string, { fingerprint, path, xpub, warnings }: AccountKey & Warned): NavKey {
  const facts = factsOf({ Fingerprint: fingerprint, Path: path, 'Public key': xpub });
  return Report({ message, facts, warnings, copy: { what: 'key', text: xpub } });
}
