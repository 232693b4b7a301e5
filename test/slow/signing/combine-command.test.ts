import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { field } from '../../../src/bitcoin/psbt/fields.js';
import { base64, edit, u32 } from '../../support/psbt-builder.js';
import { cliRig } from '../../support/run-cli.js';
import { cosigners, finalized, inLibrary, paying, sharedCoin, signedBy, trimmed } from '../../support/signed-copies.js';

const [alice, bob] = cosigners;
const psbt = paying([sharedCoin()]);
const both = signedBy(psbt, alice, bob);
const { hex, id: txid } = inLibrary(finalized(both));

function withCopies() {
  const rig = cliRig();
  const files = {
    'a.psbt': signedBy(psbt, alice),
    'b.txt': base64(trimmed(signedBy(psbt, bob))),
    'both.psbt': both,
    'other.psbt': paying([sharedCoin(1)]),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(rig.folder, name), content);
  return { ...rig, files };
}

test('combine gives the PSBT in the encoding of the first copy, or the raw transaction', async () => {
  const { run, files, folder } = withCopies();
  const merged = await run(['combine', 'a.psbt', '-'], { input: files['b.txt'] });
  expect(inLibrary(merged.bytes).getInput(0).partialSig).toHaveLength(2);
  expect(merged.stderr).toBe('Verified 2 signatures. The transaction has all its signatures.\n');
  expect((await run(['combine', 'both.psbt', '--finalize'])).stdout).toBe(`${hex}\n`);

  const { json } = await run(['combine', 'b.txt', 'a.psbt', '--finalize', '-o', 'out', '--qr', '--json']);
  expect(json).toMatchObject({ complete: true, hex, txid, warnings: [], qr: { frames: [expect.any(String)] } });
  expect(readFileSync(join(folder, 'out'), 'utf8')).toBe(json.psbt);
});

test('combine writes nothing when it refuses, and replaces no file', async () => {
  const { run, folder } = withCopies();
  expect(await run(['combine', 'a.psbt', 'other.psbt', '-o', 'out'])).toMatchObject({
    status: 6,
    stderr: expect.stringContaining('a.psbt and other.psbt'),
  });
  expect(existsSync(join(folder, 'out'))).toBe(false);
  expect((await run(['combine', 'a.psbt', 'b.txt', '-o', 'a.psbt', '--json'])).json.error.code).toBe('file-exists');
  expect((await run(['combine', '-', '-'])).status).toBe(2);
});

test('all the copies draw on one work budget', async () => {
  const { run, folder } = withCopies();
  const padded = edit(both, ({ inputs: [map] }) => {
    for (let at = 0; at < 4000; at++) map.push(field(0xfc, new Uint8Array(), u32(at)));
  });
  writeFileSync(join(folder, 'padded'), padded);
  expect((await run(['combine', 'padded', '--json'])).json.complete).toBe(true);
  expect(await run(['combine', ...Array(100).fill('padded')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('too much work'),
  });
});

test('sign finalizes a complete PSBT with no card and no PIN', async () => {
  const { json } = await withCopies().run(['sign', 'both.psbt', '--finalize', '--yes', '--json']);
  expect(json).toMatchObject({ signedInputs: 0, complete: true, hex });
});
