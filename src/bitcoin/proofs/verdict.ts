/** What a signature proves. `inconclusive` means that tapstack cannot tell, and `reason` says why. */
export type Verdict =
  { readonly verdict: 'valid' | 'invalid' } | { readonly verdict: 'inconclusive'; readonly reason: string };

export const invalid: Verdict = { verdict: 'invalid' };

export const unknownScript: Verdict = inconclusive(
  'The address has a script that tapstack does not evaluate. It evaluates single keys and plain multisig.',
);

export function validIf(isValid: boolean): Verdict {
  return isValid ? { verdict: 'valid' } : invalid;
}

export function inconclusive(reason: string): Verdict {
  return { verdict: 'inconclusive', reason };
}
