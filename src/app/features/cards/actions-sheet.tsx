import type { ReactElement } from 'react';
import { useKeys, useNavigator, useSaveable } from '../../../navigation/index.js';
import { DialogContent, List } from '../../../ui/index.js';
import { type CardProps, nameOf } from '../../jobs/about-card.js';
import { useCardActions } from './use-card-actions.js';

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
