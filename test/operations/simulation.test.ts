import { expect, test } from 'vitest';
import * as library from '../../src/operations/index.js';
import { tempFolder } from '../support/temp-folder.js';

test('a program can rehearse a lifted card with the public exports alone', async () => {
  const card = library.createSimulation({ home: tempFolder(), setUp: true });
  const request = { review: library.inspectPsbt(card.context, card.samplePsbt()), pin: card };
  card.inject({ kind: 'lift', command: 'sign', skip: 1 });
  await expect(library.signUnattended(card.context, request)).rejects.toMatchObject({ code: 'card-lifted' });
  card.layDown();
  expect(await library.signUnattended(card.context, request)).toMatchObject({ complete: true, warnings: [] });
  expect((await library.getAddress(card.context)).address).toMatch(/^tb1q/);
});

test("a simulation never falls back on the user's state folder", () => {
  expect(() => library.createSimulation({})).toThrow(/state folder of its own/);
});
