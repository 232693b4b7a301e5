import { useEffect, useState } from 'react';
import { type Address, getAddress } from '../../../operations/address.js';
import { problemText } from '../../shared/problem.js';
import { useServices } from '../../shared/services.js';

export type AddressPlace = { readonly ident: string; readonly index: number; readonly change: boolean };

/** An address from remembered keys, or why there is none. Both are undefined for the moment that it takes. */
export function useAddress({ ident, index, change }: AddressPlace): {
  readonly found?: Address;
  readonly problem?: string;
} {
  const { context } = useServices();
  const [outcome, setOutcome] = useState<ReturnType<typeof useAddress>>({});
  useEffect(() => {
    getAddress(context, { ident, index, change }).then(
      (found) => setOutcome({ found }),
      (error: unknown) => setOutcome({ problem: problemText(error) }),
    );
  }, [context, ident, index, change]);
  return outcome;
}
