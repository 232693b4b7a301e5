import type { ReactElement, ReactNode } from 'react';
import { type ListedWallet, wordWallet } from '../../operations/facade.js';
import { Facts, Notice, Paragraph, Screen } from '../../ui/index.js';
import { AddWallet } from '../features/wallets/keys.js';
import type { KnownWallet } from '../services/known-cards.js';
import { useKnownCards, useSelectRow, useServices } from '../services/services.js';
import { Warnings } from './job-report.js';
import { NamePlate } from './name-plate.js';
import { useDigitGroups } from './use-digit-groups.js';

/** Props of a screen about one registered wallet. */
export type WalletProps = { readonly wallet: KnownWallet };

/** Makes a screen about one wallet into the content of an entry whose key holds its name. */
export function aboutWallet(
  WalletScreen: (props: WalletProps) => ReactNode,
): (args: { readonly wallet: string }) => ReactElement {
  return function WalletEntry({ wallet: name }) {
    const wallet = useKnownCards().wallets.find((known) => known.name === name);
    const { open } = useServices();
    useSelectRow(walletRowId(name));
    if (wallet) return <WalletScreen wallet={wallet} />;
    return (
      <Screen primary={{ label: 'Register a wallet', key: 'w', run: () => open(AddWallet()) }}>
        <Paragraph>{`No wallet on this network is named "${name}".`}</Paragraph>
      </Screen>
    );
  };
}

/** A card's row has its ident for an id, and that holds no space. */
export function walletRowId(name: string): string {
  return `wallet ${name}`;
}

export function walletStatusOf({ refusal }: KnownWallet): string {
  return refusal === undefined ? 'Wallet' : 'Unsafe';
}

/** Such as `1 of 3 keys is yours`. */
export function shareOf({ keys }: ListedWallet): string {
  const yours = keys.filter(({ ident }) => ident !== null).length;
  return keys.length === 1
    ? 'Its one key is yours'
    : `${yours} of ${keys.length} keys ${yours === 1 ? 'is' : 'are'} yours`;
}

/** All that is known of a wallet, for its page and its preview. */
export function WalletSummary({
  wallet,
  hasPlate = true,
}: WalletProps & { readonly hasPlate?: boolean }): ReactElement {
  const { refusal, warnings } = wallet;
  return (
    <>
      {hasPlate && <NamePlate name={wallet.name} status={walletStatusOf(wallet)} detail={shareOf(wallet)} />}
      {refusal === undefined ? <Warnings warnings={warnings} /> : <Notice tone="error">{refusal}</Notice>}
      <WalletFacts wallet={wallet} />
    </>
  );
}

/** Who can spend, the first address, and whose keys are whose. */
export function WalletFacts({ wallet }: { readonly wallet: ListedWallet }): ReactElement {
  const groups = useDigitGroups();
  const [, policy, ...rows] = wordWallet(wallet);
  const address = rows.pop();
  const facts = [
    policy,
    // Above the keys, which may be many.
    address && wallet.address !== null ? { ...address, value: groups.address(wallet.address) } : address,
    ...rows.map((row, at) => (wallet.keys[at]?.ident ? ({ ...row, color: 'success' } as const) : row)),
  ];
  return <Facts facts={facts.filter((fact) => fact !== undefined)} />;
}
