import { asDialog, type Feature } from '../../services/feature.js';
import { Keys, Palette } from './keys.js';
import { KeysDialog } from './keys-dialog.js';
import { PaletteDialog } from './palette-dialog.js';

export const help: Feature = {
  entries(entry): void {
    entry(Keys, (args) => <KeysDialog {...args} />, asDialog(56));
    entry(Palette, (args) => <PaletteDialog {...args} />, asDialog(68));
  },
  routes: [{ path: 'keys', title: 'Keys', key: () => Keys({ screen: [] }) }],
};
