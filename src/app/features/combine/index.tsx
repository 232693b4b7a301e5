import { type Feature, title } from '../../services/feature.js';
import { CombineScreen } from './combine-screen.js';
import { Combine } from './keys.js';

export const combine: Feature = {
  entries(entry): void {
    entry(Combine, ({ files }) => <CombineScreen files={files} />, { metadata: title('Combine') });
  },
  routes: [{ path: 'sign/combine', title: 'Combine signed copies', key: () => Combine({ files: [] }) }],
};
