import { aboutCard, isSetUp } from '../../jobs/about-card.js';
import { detail, type Feature } from '../../services/feature.js';
import { Setup } from './keys.js';
import { SetupScreen } from './setup-screen.js';

export const setup: Feature = {
  entries: (entry) => entry(Setup, aboutCard(SetupScreen), detail('Set up')),
  routes: [
    { path: 'cards/:ident/setup', title: 'Set up', key: (ident) => Setup({ ident }), suits: (card) => !isSetUp(card) },
  ],
};
