import type { ReactElement } from 'react';
import { useKeys, useNavigator } from '../../../navigation/index.js';
import { Screen } from '../../../ui/index.js';
import type { CardProps } from '../../jobs/about-card.js';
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
