import { useMemo } from 'react';
import { type Address, rememberedAddress } from '../../../operations/facade.js';
import { problemText } from '../../services/problem.js';
import { useKnownCards, useServices } from '../../services/services.js';

export type AddressPlace = { readonly ident: string; readonly index: number; readonly change: boolean };

/** An address, or why there is none. It is derived while rendering, so that no frame pairs it with another's number. */
export function useAddress({ ident, index, change }: AddressPlace): Address | string {
  const { context } = useServices();
  const card = useKnownCards().cards.find((known) => known.ident === ident);
  return useMemo(() => {
    try {
      const found = card && rememberedAddress(context, { ident: card.ident, index, change });
      return found ?? "The card's public keys are not on this computer yet.";
    } catch (error) {
      return problemText(error);
    }
  }, [context, card, index, change]);
}
