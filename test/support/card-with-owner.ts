import { importCard } from '../../src/operations/index.js';
import { jobRig } from './job-rig.js';
import { signer } from './psbt-builder.js';

/** A card that is set up on m/84h/0h/0h, with the same keys in software as `owner`, and these accounts remembered. */
export async function cardWithOwner({ remember = [], seed = 'signer', ...options } = {}) {
  const rig = jobRig({ seed, setUp: true }, options);
  for (const path of remember) await importCard(rig.context, { pin: rig.pin, path });
  rig.sent();
  return { ...rig, owner: signer(rig.card.masterXprv) };
}
