import { bare, detail, type Feature } from '../../services/feature.js';
import { MoveCoins, NewSlot, RevealKey, Satscard, SatscardQr, SlotKey, Slots, Unseal } from './keys.js';
import { MoveCoinsScreen } from './move-coins-screen.js';
import { RevealKeyScreen } from './reveal-key-screen.js';
import { SatscardEntry, SatscardQrScreen } from './satscard-screen.js';
import { WithScan } from './scan.js';
import { NewSlotScreen, SlotKeyScreen, UnsealScreen } from './slot-jobs.js';
import { SlotsScreen } from './slots-screen.js';

export const satscard: Feature = {
  entries(entry): void {
    entry(Satscard, () => <SatscardEntry />, detail('SATSCARD'));
    entry(SatscardQr, () => <SatscardQrScreen />, { metadata: bare(true) });
    entry(Slots, () => <WithScan screen={SlotsScreen} />, detail('Slots'));
    entry(Unseal, (args) => <UnsealScreen {...args} />, detail('Unseal'));
    entry(NewSlot, (args) => <NewSlotScreen {...args} />, detail('New slot'));
    entry(MoveCoins, (args) => <MoveCoinsScreen {...args} />, detail('Move coins'));
    entry(RevealKey, (args) => <RevealKeyScreen {...args} />, detail('Private key'));
    entry(SlotKey, (args) => <SlotKeyScreen {...args} />, detail('Descriptor'));
  },
  routes: [{ path: 'satscard', title: 'Scan a SATSCARD', key: () => Satscard() }],
};
