import type { ReactElement, ReactNode } from 'react';
import type { RememberedCard, Unfinished } from '../../operations/facade.js';
import { Notice, Paragraph, Screen } from '../../ui/index.js';
import { Setup } from '../features/setup/keys.js';
import { Sign } from '../features/sign/keys.js';
import { Scan } from '../features/tap/keys.js';
import type { KnownCard } from '../services/known-cards.js';
import { useKnownCards, useSelectRow, useServices } from '../services/services.js';

/** Props of a screen about one card. */
export type CardProps = { readonly card: KnownCard; readonly unfinished: Unfinished | undefined };

/** Makes a screen about one card into the content of an entry whose key holds the ident. */
export function aboutCard(
  CardScreen: (props: CardProps) => ReactNode,
): (args: { readonly ident: string }) => ReactElement {
  return function CardEntry({ ident }) {
    const { cards, unfinished } = useKnownCards();
    useSelectRow(ident);
    const card = cards.find((known) => known.ident === ident);
    return card ? (
      <CardScreen card={card} unfinished={unfinished.find((job) => job.ident === ident)} />
    ) : (
      <UnknownCard ident={ident} />
    );
  };
}

/** {@link aboutCard} for a screen that needs the card's key. A link may lead to it before there is one. */
export function aboutSetUpCard(CardScreen: (props: CardProps) => ReactNode): ReturnType<typeof aboutCard> {
  return aboutCard((props) => (isSetUp(props.card) ? <CardScreen {...props} /> : <BlankCard {...props} />));
}

/** {@link aboutSetUpCard} for a screen that gives out an address or a key. For an unsafe card, it says why there is none. */
export function aboutSafeCard(CardScreen: (props: CardProps) => ReactNode): ReturnType<typeof aboutCard> {
  return aboutCard((props) => {
    const { refusal } = props.card;
    if (refusal !== undefined) return <RefusedCard refusal={refusal} />;
    return isSetUp(props.card) ? <CardScreen {...props} /> : <BlankCard {...props} />;
  });
}

function RefusedCard({ refusal }: { readonly refusal: string }): ReactElement {
  const { open } = useServices();
  return (
    <Screen primary={{ label: 'Sign a transaction', key: 'enter', run: () => open(Sign()) }}>
      <Notice tone="error">{refusal}</Notice>
    </Screen>
  );
}

function BlankCard({ card: { ident } }: CardProps): ReactElement {
  const { open } = useServices();
  return (
    <Screen primary={{ label: 'Set up', key: 'enter', run: () => open(Setup({ ident })) }}>
      <Paragraph>{`${ident} has no key yet. Set it up first.`}</Paragraph>
    </Screen>
  );
}

function UnknownCard({ ident }: { readonly ident: string }): ReactElement {
  const { open } = useServices();
  return (
    <Screen primary={{ label: 'Scan a card', key: 's', run: () => open(Scan()) }}>
      <Paragraph>{`${ident} is not among your cards. Scan it to add it.`}</Paragraph>
    </Screen>
  );
}

export function nameOf({ label, product }: RememberedCard): string {
  return label ?? product;
}

export function givesKeys(card: KnownCard): boolean {
  return isSetUp(card) && card.refusal === undefined;
}

export function isSetUp({ path }: RememberedCard): boolean {
  return path !== null;
}
