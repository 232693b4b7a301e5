import { parseName } from '../base/errors.js';

/** The networks, under the names that Bitcoin Core gives them. */
export const chains = ['main', 'test', 'testnet4', 'signet', 'regtest'] as const;

/** A Bitcoin network. */
export type Chain = (typeof chains)[number];

/** What addresses and paths look like on a chain. */
export type Network = {
  readonly bech32: string;
  readonly pubKeyHash: number;
  readonly scriptHash: number;
  /** The second step of a BIP-44 path. */
  readonly coinType: number;
};

const testNetwork: Network = { bech32: 'tb', pubKeyHash: 0x6f, scriptHash: 0xc4, coinType: 1 };

export const networks: Readonly<Record<Chain, Network>> = {
  main: { bech32: 'bc', pubKeyHash: 0x00, scriptHash: 0x05, coinType: 0 },
  test: testNetwork,
  testnet4: testNetwork,
  signet: testNetwork,
  regtest: { ...testNetwork, bech32: 'bcrt' },
};

const aliases = new Map<string, Chain>([
  ['mainnet', 'main'],
  ['testnet', 'test'],
  ['testnet3', 'test'],
]);

/** Reads a chain's name in any letter case. */
export function parseChain(text: string): Chain {
  return parseName(text, 'chain', chains, aliases);
}
