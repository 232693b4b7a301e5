import type { ReactElement } from 'react';
import { useNavigator, useSaveable } from '../../../navigation/index.js';
import { List, Screen } from '../../../ui/index.js';
import { type Feature, title } from '../../services/feature.js';
import { DemoScreen } from './demo-screen.js';
import { DoctorScreen } from './doctor-screen.js';
import { Demo, Doctor, Owns, Recover, TapUrl, Tools, Unlock, VerifyMessage } from './keys.js';
import { OwnsScreen } from './owns-screen.js';
import { RecoverScreen } from './recover-screen.js';
import { UnlockScreen } from './unlock-screen.js';
import { UrlScreen } from './url-screen.js';
import { VerifyMessageScreen } from './verify-message-screen.js';

const items = [
  { type: Doctor, Tool: DoctorScreen, title: 'Check the reader', detail: 'Find out why no card is seen' },
  {
    type: VerifyMessage,
    Tool: VerifyMessageScreen,
    title: 'Verify a message',
    detail: 'Check a signature by an address',
  },
  { type: TapUrl, Tool: UrlScreen, title: 'Check a tap URL', detail: 'The link that a phone opens' },
  { type: Unlock, Tool: UnlockScreen, title: 'Unlock a card', detail: 'Wait out three wrong PINs' },
  { type: Recover, Tool: RecoverScreen, title: 'Recover a lost card', detail: 'Open its backup file' },
  { type: Demo, Tool: DemoScreen, title: 'Demo card', detail: 'Try everything without a card' },
  { type: Owns, Tool: OwnsScreen, title: 'Is this address mine?', detail: 'Search your accounts and wallets' },
].map((item) => ({ ...item, id: item.type.type }));

export const tools: Feature = {
  entries(entry): void {
    entry(Tools, () => <ToolsScreen />, { metadata: title('Tools') });
    for (const { type, Tool, ...item } of items) entry(type, () => <Tool />, { metadata: title(item.title) });
  },
  routes: [
    { path: 'tools', title: 'Tools', key: () => Tools() },
    ...items.map((item) => ({ path: `tools/${item.id}`, title: item.title, key: () => item.type() })),
  ],
};

function ToolsScreen(): ReactElement {
  const { navigateTo } = useNavigator();
  const [selectedId, setSelectedId] = useSaveable('selected', '');
  return (
    <Screen fixed>
      <List items={items} selectedId={selectedId} onSelect={setSelectedId} onOpen={({ type }) => navigateTo(type())} />
    </Screen>
  );
}
