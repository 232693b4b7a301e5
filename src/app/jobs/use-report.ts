import { type KeyOf, useNavEntry } from '../../navigation/index.js';
import type { AccountKey, Warned } from '../../operations/facade.js';
import { Report } from '../features/common/keys.js';
import { useServices } from '../services/services.js';

/** What a job came to. */
export type JobReport = Omit<KeyOf<typeof Report>['args'], 'facts' | 'warnings'> & {
  readonly facts: Values;
  readonly warnings?: readonly string[];
};

/** A function that puts a job's outcome in this screen's place, or in a notice if the user has left meanwhile. */
export function useReport(): (outcome: JobReport) => void {
  const { close, notify } = useServices();
  const { key } = useNavEntry();
  return ({ facts, warnings = [], ...rest }) => {
    if (!close(key, Report({ ...rest, facts: factsOf(facts), warnings })))
      notify([rest.message, ...warnings].join(' '));
  };
}

export type Values = Readonly<Record<string, string | null | undefined>>;

/** Rows for `Facts`, without those that have no value. */
export function factsOf(values: Values): { name: string; value: string }[] {
  return Object.entries(values).flatMap(([name, value]) => (value ? [{ name, value }] : []));
}

export function keyReport(message: string, { fingerprint, path, xpub, warnings }: AccountKey & Warned): JobReport {
  const facts = { Fingerprint: fingerprint, Path: path, 'Public key': xpub };
  return { message, facts, warnings, copy: { what: 'key', text: xpub } };
}
