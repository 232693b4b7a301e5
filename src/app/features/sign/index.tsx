import { type Feature, title } from '../../services/feature.js';
import { Review, Sample, Scanner, Sign } from './keys.js';
import { PickerScreen, ScannerScreen } from './picker-screen.js';
import { ReviewScreen } from './review-screen.js';

export const sign: Feature = {
  entries(entry): void {
    entry(Sign, () => <PickerScreen />, { metadata: title('Sign') });
    entry(Review, ({ file }) => <ReviewScreen file={file} />, { metadata: title('Review') });
    entry(Scanner, () => <ScannerScreen />, { metadata: title('Barcode scanner') });
    entry(Sample, () => <ReviewScreen file={undefined} />, { metadata: title('Review') });
  },
  routes: [
    { path: 'sign', title: 'Sign a transaction', key: () => Sign() },
    { path: 'sign/scanner', title: 'Read a PSBT with a barcode scanner', key: () => Scanner() },
    { path: 'sign/sample', title: "Sign the demo card's sample", key: () => Sample() },
  ],
};
