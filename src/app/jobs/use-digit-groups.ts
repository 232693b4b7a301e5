import { useIsScreenReaderEnabled } from 'ink';

/** How to write what the eye must compare. Only the screen gets the spaces: never pass the result to the clipboard. */
export type DigitGroups = {
  /** `bc1q ar0s rrr7`, which wraps between the groups. */
  address(address: string): string;
  /** The text with each amount of bitcoin in it as `0.00 150 000 BTC`, so that its sats can be read off. */
  amounts(text: string): string;
};

const grouped: DigitGroups = {
  address: (address) => address.replace(/.{4}(?=.)/g, '$& '),
  amounts: (text) =>
    text.replace(
      /(\d+)\.(\d\d)(\d{3})(\d{3}) BTC/g,
      (_amount, whole: string, ...places: string[]) =>
        `${whole.replace(/\B(?=(\d{3})+$)/g, ',')}.${places.slice(0, 3).join(' ')} BTC`,
    ),
};

/** A screen reader would say each group as a word or a number of its own. */
const whole: DigitGroups = { address: (address) => address, amounts: (text) => text };

export function useDigitGroups(): DigitGroups {
  return useIsScreenReaderEnabled() ? whole : grouped;
}
