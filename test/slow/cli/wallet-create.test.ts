import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bip129 } from '../../support/bip129.js';
import { Pty } from '../../support/pty.js';
import { cliRig, cliWithCard, executable } from '../../support/run-cli.js';

const withPin = { env: { TAPSTACK_PIN: '123456' } };
const [ann, bob] = bip129.signers;

async function withCosigners() {
  const rig = await cliWithCard({ setUp: true });
  await rig.run(['import'], withPin);
  writeFileSync(join(rig.folder, 'ann.bsms'), ann.record);
  const card = rig.card.ident.slice(0, 5);
  const create = ['wallet', 'create', 'family', '--threshold', '2', '--key', card, '--key', 'ann.bsms', bob.key];
  return { ...rig, create, short: card };
}

test('a script makes a wallet of a card, a key file and a key, and hands it on', async () => {
  const { run, create, folder, card } = await withCosigners();
  expect(await run(create, withPin)).toMatchObject({ status: 6, stderr: expect.stringContaining('Add --yes') });
  expect((await run(['wallet', 'list', '--json'])).json.wallets).toEqual([]);

  const unsaved = await run([...create, '--yes']);
  expect(unsaved.stdout).toMatch(
    /Save its descriptor now, with "tapstack .*wallet export family --format descriptor -o/,
  );
  const { json } = await run([...create, '--yes', '-o', 'family.txt', '--json']);
  expect(json).toMatchObject({
    name: 'family',
    type: 'p2wsh',
    file: join(folder, 'family.txt'),
    keys: [{ ident: card.ident }, { fingerprint: '1cf0bf7e' }, { fingerprint: '4fc1dd4a' }],
  });
  expect(unsaved.stdout).toContain(json.descriptor);
  expect((await run(['wallet', 'export', 'family'])).stdout).toBe(readFileSync(json.file, 'utf8'));

  const exportTo = ['wallet', 'export', 'family', '--format', 'bsms', '-o', 'family.txt'];
  expect(await run(exportTo)).toMatchObject({ status: 6, stderr: expect.stringContaining('--force') });
  const forced = await run([...exportTo, '--force', '--qr', '--json']);
  expect(forced.json).toMatchObject({ text: readFileSync(json.file, 'utf8'), qr: { frames: expect.any(Array) } });
  expect(forced.json.text).toMatch(new RegExp(`^BSMS 1.0\\n.*\\n${json.address}\\n$`, 's'));
});

test('a slip on the command line is named, and makes nothing', async () => {
  const { run, create, folder, short } = await withCosigners();
  const make = (...keys) => ['wallet', 'create', 'family', '--threshold', '2', '--yes', '--key', ...keys];
  for (const [args, words] of [
    [['wallet', 'create', 'family', '--key', short, 'ann.bsms'], /needs --threshold/],
    [['wallet', 'create', '--threshold', '2', '--key', short, 'ann.bsms', 'family'], /put <name> before it/],
    [make(short, 'missing.json'), /missing\.json/],
    [make(short, bob.xpub), /key 2: it lacks its fingerprint/],
    [make('-', '-'), /Standard input can give only one/],
    [['wallet', 'list', '--format', 'core'], /--format is only for .*"wallet export"/],
    [['wallet', 'export', 'family', '--format', 'trezor'], /no wallet format named/],
  ]) {
    expect(await run(args, withPin), args.join(' ')).toMatchObject({ status: 2, stderr: expect.stringMatching(words) });
  }
  writeFileSync(join(folder, short), bob.key);
  expect((await run([...create, '--yes'], withPin)).stderr).toMatch(/names both a file and a card/);
  expect(existsSync(join(folder, 'home', 'wallets.json'))).toBe(false);
});

test('on a terminal, the wallet is made only once its descriptor has a file', async () => {
  const { create, folder, env, globals, card, run } = await withCosigners();
  const pty = new Pty(process.execPath, [executable, ...globals, ...create], { cwd: folder, env, columns: 120 });
  for (const [question, answer] of [
    [`PIN of ${card.ident}`, '123456'],
    ['Make this wallet?', 'y'],
    ['Save the descriptor as [family-descriptor.txt]', 'ann.bsms'],
  ]) {
    await pty.waitFor(question);
    pty.write(`${answer}\r`);
  }
  await pty.waitFor('already exists');
  expect((await run(['wallet', 'list', '--json'])).json.wallets).toEqual([]);
  pty.write('\r');
  await pty.waitFor('Made "family"');
  const { descriptor } = (await run(['wallet', 'show', 'family', '--json'])).json;
  expect(readFileSync(join(folder, 'family-descriptor.txt'), 'utf8')).toBe(`${descriptor}\n`);
});

test('a stored PIN goes to none of several cards, unless its command is told which card asks', async () => {
  const { run, folder } = cliRig(['--demo']);
  const cards = ['HIQSZ', 'SZAYV'];
  for (const card of cards) await run(['--card', card, 'import'], withPin);
  writeFileSync(join(folder, 'wrong'), '000000');
  const create = ['wallet', 'create', 'pair', '--threshold', '2', '--key', ...cards, '--yes', '--json'];
  // Had this PIN reached a card, the code would be wrong-pin.
  const unsent = { error: { code: 'usage', message: expect.stringContaining("may be another card's") } };
  expect((await run(create, { env: { TAPSTACK_PIN: '000000' } })).json).toMatchObject(unsent);
  expect((await run([...create, '--pin-file', 'wrong'])).json).toMatchObject(unsent);
  expect((await run([...create, '--pin-command', 'echo 000000'])).json).toMatchObject(unsent);
  const told = `"${process.execPath}" -p "process.env.TAPSTACK_CARD && '123456'"`;
  expect((await run([...create, '--pin-command', told])).json).toMatchObject({ name: 'pair' });
});
