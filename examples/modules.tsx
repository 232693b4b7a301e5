// Each feature adds its own entries, and knows the others only by their keys.
import { BackStack, entryProvider, NavDisplay, renderFullScreen } from 'tapstack/navigation';
import { basketEntries } from './modules/basket/entries.js';
import { shopEntries } from './modules/shop/entries.js';
import { Shop } from './modules/shop/keys.js';

const screens = entryProvider([shopEntries, basketEntries]);

await renderFullScreen(<NavDisplay backStack={new BackStack([Shop()])} entryProvider={screens} />);
