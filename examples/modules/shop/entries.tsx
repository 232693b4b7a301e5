import { Text } from 'ink';
import type { ReactElement } from 'react';
import { type EntryBuilder, useKeys, useNavigator } from 'tapstack/navigation';
import { Basket } from '../basket/keys.js';
import { Shop } from './keys.js';

function ShopScreen(): ReactElement {
  const { navigateTo } = useNavigator();
  useKeys([{ key: 't', run: () => navigateTo(Basket({ item: 'tea' })) }]);
  return <Text>The shop. Press t to buy tea.</Text>;
}

export const shopEntries: EntryBuilder = (entry) => entry(Shop, () => <ShopScreen />);
