import type { ReactElement } from 'react';
import { useKeys, useNavigator, useSaveable } from '../../../navigation/index.js';
import { DialogContent, List, Screen } from '../../../ui/index.js';
import { type CardProps, nameOf } from '../../jobs/about-card.js';
import { Buttons } from '../../jobs/action-screen.js';
import { Scan } from '../tap/keys.js';
import { CardSummary } from './card-summary.js';
import { CardActions } from './keys.js';
import { useCardActions } from './use-card-actions.js';

const SHOWN_ACTIONS = 3;

export function CardScreen(props: CardProps): ReactElement {
  const { navigateTo } = useNavigator();
  const { next, others } = useCardActions(props);
  const [shown, hidden] = [others.slice(0, SHOWN_ACTIONS), others.slice(SHOWN_ACTIONS)];
  const more = { label: 'More', key: 'm', run: () => navigateTo(CardActions({ ident: props.card.ident })) };
  useKeys([...hidden, { key: 's', label: 'Scan a card', run: () => navigateTo(Scan()) }]);
  return (
    <Screen primary={next}>
      <CardSummary {...props} />
      <Buttons actions={hidden.length > 0 ? [...shown, more] : shown} />
    </Screen>
  );
}

export function ActionsSheet(props: CardProps): ReactElement {
  const { others } = useCardActions(props);
  const { goBack } = useNavigator();
  const [selectedId, setSelectedId] = useSaveable('selected', '');
  useKeys(others.map(({ key, run }) => ({ key, run })));
  const items = others.map(({ label, key, run }) => ({ id: key, title: label, trailing: key, run }));
  return (
    <DialogContent title={nameOf(props.card)} dismiss={{ label: 'Close', run: goBack }} fixed>
      <List items={items} selectedId={selectedId} onSelect={setSelectedId} onOpen={({ run }) => run()} />
    </DialogContent>
  );
}
