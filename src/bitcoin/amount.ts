const SATS_PER_BTC = 100_000_000;

/** No amount can be larger than all the coins that there will ever be. */
export const MAX_SATS = 21_000_000 * SATS_PER_BTC;

/** `0.00150000 BTC`, always with eight places. */
export function formatBtc(sats: number): string {
  const digits = BigInt(Math.abs(sats)).toString().padStart(9, '0');
  return `${sats < 0 ? '-' : ''}${digits.slice(0, -8)}.${digits.slice(-8)} BTC`;
}

/** `150,000 sats`, the same in every locale. */
export function formatSats(sats: number): string {
  return counted(sats, 'sat');
}

/** `12,960`, the same in every locale. */
export function formatCount(count: number): string {
  return String(BigInt(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 block`, or `12,960 blocks`. */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}
