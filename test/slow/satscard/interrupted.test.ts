import { describe, expect, test } from 'vitest';
import { setUpSlot, unsealSlot } from '../../../src/operations/index.js';
import { satscardRig as rig, unsealed } from '../../support/satscard-rig.js';

describe.each(['0.9.0', '1.0.3'])('on firmware %s', (firmware) => {
  const steps = [
    { name: 'unseal', job: unsealSlot, slots: ['sealed'], slot: 1, after: 'unsealed' },
    {
      name: 'the last unseal',
      job: unsealSlot,
      slots: [...unsealed(9), 'sealed'],
      slot: 10,
      after: unsealed(10).join(' '),
    },
    { name: 'new-slot', job: setUpSlot, slots: ['unsealed'], slot: 2, after: 'unsealed sealed' },
  ] as const;
  test.each(steps)(
    '$name is finished by doing it again, wherever the card is lifted',
    async ({ job, slots, slot, after }) => {
      const whole = rig({ firmware, slots });
      await job(whole.context, { pin: whole.pin });
      for (const skip of whole.card.commands.keys()) {
        for (const kind of ['lift', 'lost-reply']) {
          const { context, card, pin, states, addressOf, wrongTries } = rig({ firmware, slots });
          card.inject({ kind, skip });
          await expect(job(context, { pin })).rejects.toMatchObject({ code: 'card-lifted' });
          card.layDown();
          expect(await job(context, { pin }), `${kind} at ${skip}`).toMatchObject({ slot, address: addressOf(slot) });
          expect({ states: states(), wrongTries: wrongTries() }).toEqual({ states: after, wrongTries: 0 });
        }
      }
    },
  );
});
