import type { ReactElement } from 'react';
import { type KeyOf, useNavEntry } from '../../navigation/index.js';
import type { AccountKey, QrContent, Warned } from '../../operations/facade.js';
import { Notice } from '../../ui/index.js';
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

/** More than this is not offered to copy or to scan: terminals cut a copy off, and it would be saved with the screen. */
const MAX_COPY_LENGTH = 60_000;

/** How a report hands on a PSBT or a transaction. Of a proof that is complete, the signature is what gets copied. */
export function waysToPassOn(qr: QrContent, signature: string | undefined): Pick<JobReport, 'copy' | 'qr'> {
  const copy = signature
    ? { what: 'signature', text: signature }
    : { what: qr.kind === 'psbt' ? 'PSBT' : 'hex', text: qr.text };
  return qr.text.length <= MAX_COPY_LENGTH ? { copy, qr } : {};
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

/** A job's warnings, each once. */
export function Warnings({ warnings }: { readonly warnings: readonly string[] }): ReactElement[] {
  return [...new Set(warnings)].map((warning) => (
    <Notice key={warning} tone="warning">
      {warning}
    </Notice>
  ));
}
