import { listPane } from '../../../navigation/index.js';
import { aboutCard } from '../../jobs/about-card.js';
import { asDialog, asSheet, detail, type Feature, title } from '../../services/feature.js';
import { ActionsSheet, CardScreen } from './card-screen.js';
import { CardsScreen } from './cards-screen.js';
import { Card, CardActions, Cards, Rename } from './keys.js';
import { PreviewPane } from './preview.js';
import { RenameDialog } from './rename-dialog.js';

export const cards: Feature = {
  entries(entry): void {
    entry(Cards, () => <CardsScreen />, {
      metadata: { ...title('Cards'), ...listPane({ placeholder: <PreviewPane /> }) },
    });
    entry(Card, aboutCard(CardScreen), detail('Card'));
    entry(CardActions, aboutCard(ActionsSheet), asSheet());
    entry(Rename, aboutCard(RenameDialog), asDialog(50));
  },
  routes: [
    { path: 'cards', title: 'Cards', key: () => Cards() },
    { path: 'cards/:ident', title: 'Details', key: (ident) => Card({ ident }) },
    { path: 'cards/:ident/actions', title: 'All actions', key: (ident) => CardActions({ ident }) },
    { path: 'cards/:ident/rename', title: 'Rename', key: (ident) => Rename({ ident }) },
  ],
};
