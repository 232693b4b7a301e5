import { useMemo } from 'react';
import type { KeyOf } from '../../../navigation/index.js';
import { type Address, getWalletAddress, rememberedAddress } from '../../../operations/facade.js';
import { problemText } from '../../services/problem.js';
import { useKnownCards, useServices } from '../../services/services.js';
import type { AddressQr, WalletQr } from './keys.js';

export type FoundAddress = Pick<Address, 'address' | 'path' | 'warnings'>;

/** An address, or why there is none. It is derived while rendering, so that no frame pairs it with another's number. */
function useDerived(derive: () => FoundAddress | string, place: object): FoundAddress | string {
  const known = useKnownCards();
  return useMemo(() => {
    try {
      return derive();
    } catch (error) {
      return problemText(error);
    }
  }, [known, JSON.stringify(place)]);
}

export function useCardAddress(place: KeyOf<typeof AddressQr>['args']): FoundAddress | string {
  const { context } = useServices();
  const missing = "The card's public keys are not on this computer yet. Reading them takes its PIN and one tap.";
  return useDerived(() => rememberedAddress(context, place) ?? missing, place);
}

export function useWalletAddress(place: KeyOf<typeof WalletQr>['args']): FoundAddress | string {
  const { context } = useServices();
  return useDerived(() => getWalletAddress(context, place), place);
}
