import { useMemo } from 'react';
import { type Address, addressOf } from '../../../operations/address.js';
import { findRemembered } from '../../../operations/find-account.js';
import { problemText } from '../../support/problem.js';
import { useKnownCards, useServices } from '../../support/services.js';

export type AddressPlace = { readonly ident: string; readonly index: number; readonly change: boolean };

/** An address, or why there is none. It is derived while rendering, so that no frame pairs it with another's number. */
export function useAddress({ ident, index, change }: AddressPlace): Address | string {
  const { context } = useServices();
  const card = useKnownCards().cards.find((known) => known.ident === ident);
  return useMemo(() => {
    const account = card && findRemembered(context, card, { kind: 'single-key' });
    if (!account) return "The card's public keys are not on this computer yet.";
    try {
      return addressOf(context, account, { index, change });
    } catch (error) {
      return problemText(error);
    }
  }, [context, card, index, change]);
}
