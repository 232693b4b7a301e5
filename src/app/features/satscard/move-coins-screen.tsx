import { Box } from 'ink';
import type { ReactElement } from 'react';
import { useNavigator } from '../../../navigation/index.js';
import { Notice, Paragraph } from '../../../ui/index.js';
import { ActionScreen } from '../../jobs/action-screen.js';
import { RevealKey, SlotKey, type SlotProps } from './keys.js';

/** The two ways to get the coins out of an unsealed slot. */
export function MoveCoinsScreen({ ident, slot }: SlotProps): ReactElement {
  const { navigateTo } = useNavigator();
  const actions = [
    { label: 'Phone wallet', key: 'enter', run: () => navigateTo(RevealKey({ ident, slot })) },
    { label: 'Watch-only wallet', key: 'w', run: () => navigateTo(SlotKey({ ident, slot })) },
  ];
  return (
    <ActionScreen actions={actions}>
      <Notice tone="warning">{`Slot ${slot} is unsealed. Move its coins out now, and send no more to it.`}</Notice>
      <Box flexDirection="column">
        <Paragraph variant="headline">With a phone wallet</Paragraph>
        <Paragraph>
          The wallet scans the slot's private key, and takes all the coins. This is called sweeping.
        </Paragraph>
      </Box>
      <Box flexDirection="column">
        <Paragraph variant="headline">With a watch-only wallet</Paragraph>
        <Paragraph>
          A wallet such as Bitcoin Core or Electrum makes a transaction, and the card signs it here. No key is shown.
        </Paragraph>
      </Box>
    </ActionScreen>
  );
}
