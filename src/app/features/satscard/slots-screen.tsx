import type { ReactElement } from 'react';
import { useNavigator, useSaveable } from '../../../navigation/index.js';
import { List, Paragraph, Screen, useSnackbar } from '../../../ui/index.js';
import { MoveCoins, SlotKey } from './keys.js';
import type { ScanProps } from './scan.js';

const stateWords = { unused: 'Unused', sealed: 'Sealed', unsealed: 'Unsealed: send no coins' };

export function SlotsScreen({ card: { ident, states, selfUnsealed } }: ScanProps): ReactElement {
  const { navigateTo } = useNavigator();
  const show = useSnackbar();
  const [selectedId, setSelectedId] = useSaveable('selected', String(states.lastIndexOf('unsealed') + 1));
  const items = states.map((state, index) => ({
    id: String(index + 1),
    slot: index + 1,
    state,
    title: `Slot ${index + 1}`,
    trailing: selfUnsealed.includes(index + 1) ? 'Unsealed itself: move its coins' : stateWords[state],
  }));
  return (
    <Screen fixed>
      <Paragraph>Open a slot to watch its coins in a wallet, or to move them out.</Paragraph>
      <List
        items={items}
        selectedId={selectedId}
        onSelect={setSelectedId}
        onOpen={({ slot, state }) =>
          state === 'unused'
            ? show({ text: `Slot ${slot} has no key yet.` })
            : navigateTo((state === 'sealed' ? SlotKey : MoveCoins)({ ident, slot }))
        }
      />
    </Screen>
  );
}
