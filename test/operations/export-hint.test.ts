import { expect, test } from 'vitest';
import { exportWallet } from '../../src/operations/index.js';
import { jobRig } from '../support/job-rig.js';

test.each([
  ['digits 10', 'electrum', true],
  ['digits 10', 'descriptors', false],
  ['letters', 'electrum', false],
])(
  'BlueWallet is named only for an Electrum file whose fingerprint is all digits (%s, %s)',
  async (seed, format, isNamed) => {
    const { context, pin } = jobRig({ seed, setUp: true });
    const { fingerprint, warnings } = await exportWallet(context, { format, pin });
    expect(/^\d+$/.test(fingerprint)).toBe(seed !== 'letters');
    expect(warnings.join().includes('For BlueWallet, export descriptors.')).toBe(isNamed);
  },
);
