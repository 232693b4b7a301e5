import type { ReactElement } from 'react';
import { useLifecycleEffect, useNavigator, useSaveable, useWindowSize } from '../../../navigation/index.js';
import { List, Screen, sizeClassOf, Text } from '../../../ui/index.js';
import { nameOf } from '../../jobs/about-card.js';
import { useKnownCards, useServices } from '../../services/services.js';
import { Scan } from '../tap/keys.js';
import { Card } from './keys.js';
import { stageLabels, stageOf } from './stage.js';
import { Welcome } from './welcome.js';

export function CardsScreen(): ReactElement {
  const { open, refresh } = useServices();
  const { cards, unfinished } = useKnownCards();
  const { navigateTo } = useNavigator();
  const [selectedId, setSelectedId] = useSaveable('selected', '');
  const hasDetailPane = sizeClassOf(useWindowSize().columns) === 'expanded';
  // Another process may have added a card meanwhile.
  useLifecycleEffect('resumed', () => void refresh());

  const items = cards.map((card) => ({
    id: card.ident,
    title: nameOf(card),
    detail: card.ident,
    trailing: stageLabels[stageOf({ card, unfinished: unfinished.find(({ ident }) => ident === card.ident) })],
  }));
  const empty = hasDetailPane ? <Text variant="caption">Cards that you scan are listed here.</Text> : <Welcome />;
  return (
    <Screen fixed primary={{ label: 'Scan a card', key: 's', run: () => navigateTo(Scan()) }}>
      {items.length === 0 ? (
        empty
      ) : (
        <List
          items={items}
          selectedId={selectedId}
          onSelect={setSelectedId}
          onOpen={({ id }) => open(Card({ ident: id }))}
        />
      )}
    </Screen>
  );
}
