import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serveSocket } from '../../../src/card/simulator/serve-socket.js';
import { cardWithOwner } from '../../support/card-with-owner.js';
import { printedPin, simulatorRootHex } from '../../support/job-rig.js';
import { base64, buildPsbt, payee, singleKey } from '../../support/psbt-builder.js';
import { cliRig } from '../../support/run-cli.js';

/** Starts `sign` on three coins. The card leaves after one signature, and its socket with it, as from a reader. */
async function signUntilLifted(wait) {
  const { card, owner, folder } = await cardWithOwner();
  const socket = join(folder, 'card.sock');
  let server = await serveSocket(card, socket);
  onTestFinished(() => server.close());
  const stopWatching = card.watch(() => void server.close());
  card.inject({ kind: 'lift', command: 'sign', skip: 1 });

  const inputs = [0, 1, 2].map((at) => ({ ...singleKey(owner, `m/84h/0h/0h/0/${at}`), sats: 10_000 }));
  const input = base64(buildPsbt({ inputs, outputs: [{ ...payee, sats: 29_000 }] }));
  const { child, ended } = cliRig(['--emulator', socket, '--root-cert-pubkey', simulatorRootHex], folder).start(
    ['sign', '-', '--yes', '--finalize', '--json', '--wait', wait],
    { input, env: { TAPSTACK_PIN: printedPin } },
  );
  async function layDown() {
    stopWatching();
    card.layDown();
    server = await serveSocket(card, socket);
  }
  return { child, ended, layDown, signatures: () => card.commands.filter((name) => name === 'sign').length };
}

test('sign --wait says that the card was lifted, and carries on once it is back', async () => {
  const { child, ended, layDown, signatures } = await signUntilLifted('50');
  const asked = new Promise((resolve) => child.stderr.on('data', (text) => /was lifted/.test(text) && resolve()));
  await Promise.race([asked, ended]);
  expect(signatures()).toBe(1);
  await layDown();
  expect(await ended).toMatchObject({ status: 0, json: { signedInputs: 3, complete: true } });
  expect(signatures()).toBe(3);
});

test.each([
  ['0', 'card-lifted'],
  ['1', 'no-card'],
])('sign --wait %s releases nothing if the card stays away', async (wait, code) => {
  const { status, json } = await (await signUntilLifted(wait)).ended;
  expect({ status, code: json.error.code, psbt: json.psbt }).toEqual({ status: 3, code, psbt: undefined });
});
