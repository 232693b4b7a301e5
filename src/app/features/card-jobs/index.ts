import type { RememberedCard } from '../../../operations/facade.js';
import { aboutSafeCard, aboutSetUpCard, givesKeys, isSetUp } from '../../jobs/about-card.js';
import { detail, type Feature } from '../../services/feature.js';
import { AddAccountScreen } from './add-account-screen.js';
import { BackupScreen } from './backup-screen.js';
import { ChangePinScreen } from './change-pin-screen.js';
import { ExportScreen } from './export-screen.js';
import { AddAccount, Backup, ChangePin, Export, Import, ReadKey, SignMessage } from './keys.js';
import { ImportScreen, ReadKeyScreen } from './read-key-screen.js';
import { SignMessageScreen } from './sign-message-screen.js';

const canBackUp = (card: RememberedCard): boolean => isSetUp(card) && card.backups !== null;

const jobs = [
  { type: Import, title: 'Read its keys', screen: aboutSafeCard(ImportScreen), suits: givesKeys },
  { type: AddAccount, title: 'Add account', screen: aboutSafeCard(AddAccountScreen), suits: givesKeys },
  { type: Export, title: 'Export wallet', screen: aboutSafeCard(ExportScreen), suits: givesKeys },
  { type: Backup, title: 'Back up', screen: aboutSetUpCard(BackupScreen), suits: canBackUp },
  { type: ChangePin, title: 'Change PIN', screen: aboutSetUpCard(ChangePinScreen), suits: isSetUp },
  { type: SignMessage, title: 'Sign a message', screen: aboutSetUpCard(SignMessageScreen), suits: isSetUp },
  { type: ReadKey, title: 'Show an xpub', screen: aboutSafeCard(ReadKeyScreen), suits: givesKeys },
];

/** The jobs that take a card that is set up, and mostly its PIN and one tap. */
export const cardJobs: Feature = {
  entries(entry): void {
    for (const { type, title, screen } of jobs) entry(type, screen, detail(title));
  },
  routes: jobs.map(({ type, title, suits }) => ({
    path: `cards/:ident/${type.type}`,
    title,
    suits,
    key: (ident) => type({ ident }),
  })),
};
