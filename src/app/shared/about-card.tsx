import type { ReactElement, ReactNode } from 'react';
import { useNavigator } from '../../navigation/index.js';
import type { Unfinished } from '../../operations/unfinished.js';
import type { RememberedCard } from '../../store/cards-file.js';
import { Paragraph, Screen } from '../../ui/index.js';
import { Scan } from '../features/tap/keys.js';
import { useKnownCards } from './services.js';

/** Props of a screen about one card. */
export type CardProps = { readonly card: RememberedCard; readonly unfinished: Unfinished | undefined };

/** Makes a screen about one card into the content of an entry whose key holds the ident. */
export function aboutCard(
  CardScreen: (props: CardProps) => ReactNode,
): (args: { readonly ident: string }) => ReactElement {
  return function CardEntry({ ident }) {
    const { cards, unfinished } = useKnownCards();
    const card = cards.find((known) => known.ident === ident);
    return card ? (
      <CardScreen card={card} unfinished={unfinished.find((job) => job.ident === ident)} />
    ) : (
      <UnknownCard ident={ident} />
    );
  };
}

function UnknownCard({ ident }: { readonly ident: string }): ReactElement {
  const { navigateTo } = useNavigator();
  return (
    <Screen primary={{ label: 'Scan a card', key: 's', run: () => navigateTo(Scan()) }}>
      <Paragraph>{`${ident} is not among your cards. Scan it to add it.`}</Paragraph>
    </Screen>
  );
}

export function nameOf({ label, product }: RememberedCard): string {
  return label ?? product;
}

export function isSetUp({ path }: RememberedCard): boolean {
  return path !== null;
}
