import { Text } from 'ink';
import { bottomSheet, type EntryBuilder } from 'tapstack/navigation';
import { Basket } from './keys.js';

export const basketEntries: EntryBuilder = (entry) =>
  entry(Basket, ({ item }) => <Text>In your basket: {item}. Press Esc.</Text>, { metadata: bottomSheet() });
