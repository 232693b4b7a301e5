import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'uqr';
import { expect, test } from 'vitest';
import { demoCard } from '../../../src/operations/demo/demo-card.js';
import { cliRig, cliWithCard } from '../../support/run-cli.js';

const pins = { env: { TAPSTACK_PIN: '123456', TAPSTACK_NEW_PIN: '654321' } };
const newPin = { env: { TAPSTACK_PIN: '654321' } };
const setup = ['setup', '--backup-file', 'card.aes', '--json'];

test("the demo card's whole life lasts across runs, apart from real cards, and always says it is simulated", async () => {
  const { run, folder } = cliRig();
  const demo = async (args, options) => {
    const { status, json, stderr } = await run(['--demo', '--json', ...args], options);
    expect({ status, simulated: json.simulated, stderr }).toEqual({
      status: 0,
      simulated: true,
      stderr: expect.stringContaining('simulated'),
    });
    return json;
  };
  const ident = '5ZWJ4-EBQ2P-42XFZ-ZZW2Q';
  const { xpub, ...made } = await demo(setup, pins);
  expect(made).toMatchObject({ ident, fingerprint: 'ea606ba0', path: 'm/84h/1h/0h' });
  expect(await demo(['xpub'], newPin)).toMatchObject({ xpub });
  expect(await demo(['address'])).toMatchObject({ address: 'tb1qxh7v595hve76cdhqzscwgqugf4w572v00fywja' });
  await demo(['label', 'Play money']);
  expect((await demo(['list'])).cards).toMatchObject([{ ident, label: 'Play money', accounts: [{ xpub }] }]);
  expect((await run(['list', '--json'])).json.cards).toEqual([]);
  expect((await demo(['export', '--format', 'electrum'])).keystore.label).toBe('Simulated Play money');
  await demo(['backup', '-o', 'second.aes'], newPin);
  expect(readFileSync(join(folder, 'second.aes'))).toEqual(readFileSync(made.backupFile));
  const key = { env: { TAPSTACK_BACKUP_KEY: demoCard.backupKey } };
  expect(await demo(['recover', 'card.aes'], key)).toMatchObject({ xpub });
  expect(await demo(['url', (await demo(['url'])).url])).toMatchObject({ ident });
  await demo(['change-pin'], { env: { TAPSTACK_PIN: '654321', TAPSTACK_NEW_PIN: '111222' } });
  expect(await demo(['forget'])).toMatchObject({ ident });
  expect(await demo(['import'], { env: { TAPSTACK_PIN: '111222' } })).toMatchObject({ xpub });
  await demo(['reset-demo']);
  expect({ initialized: (await demo(['status'])).initialized, cards: (await demo(['list'])).cards }).toEqual({
    initialized: false,
    cards: [],
  });
});

/** Kills the next process to send `command`, before the card acts on it or before its reply is delivered. */
function killAt(card, command, moment, kill) {
  const { link } = card;
  card.link = () => {
    const real = link.call(card);
    card.link = link;
    const exchange = async (request) => {
      if (!Buffer.from(request).includes(`cmd${String.fromCharCode(0x60 + command.length)}${command}`)) {
        return real.exchange(request);
      }
      if (moment === 'after') await real.exchange(request);
      kill();
      return new Promise(() => {});
    };
    return { ...real, exchange };
  };
}

const moments = (commands) => commands.flatMap((command) => ['before', 'after'].map((moment) => [moment, command]));

test.each(moments(['check', 'new', 'xpub', 'backup', 'derive', 'sign', 'change']))(
  'set-up killed %s "%s" is finished by the same command',
  async (moment, command) => {
    const { card, start, run } = await cliWithCard();
    killAt(card, command, moment, () => first.child.kill('SIGKILL'));
    const first = start(setup, pins);
    expect((await first.ended).signal).toBe('SIGKILL');
    const { status, stderr } = await run([...setup, '--trace'], pins);
    const wrongTries = stderr.match(/wrong-pin/g)?.length ?? 0;
    expect({ status, wrongTries }).toEqual({
      status: 0,
      wrongTries: Number(moment === 'after' && command === 'change'),
    });
    expect(card.state).toMatchObject({ pinHash: expect.any(String), wrongPins: 0 });
  },
);

test.each(moments(['change']))('change-pin killed %s "%s" is finished, and says what it found', async (moment) => {
  const { card, start, run } = await cliWithCard({ setUp: true });
  killAt(card, 'change', moment, () => first.child.kill('SIGKILL'));
  const first = start(['change-pin'], pins);
  await first.ended;
  expect((await run(['list'])).stderr).toContain(`"change-pin" was interrupted on ${card.ident}`);
  expect((await run(['change-pin'], pins)).stderr).toMatch(moment === 'after' ? /one wrong try/ : /no wrong try/);
  expect((await run(['xpub', '--master'], newPin)).status).toBe(0);
});

test('a lifted card exits with 3 and says how to finish, and a finished one is refused', async () => {
  const { card, run } = await cliWithCard();
  card.inject({ kind: 'lost-reply', command: 'change' });
  const error = { code: 'card-lifted', fix: expect.stringMatching(/either PIN.*same command/) };
  expect(await run(setup, pins)).toMatchObject({ status: 3, json: { error } });
  card.layDown();
  expect((await run(setup, pins)).json.resumed).toBe(true);
  expect(await run([...setup, '--force'], pins)).toMatchObject({
    status: 6,
    json: { error: { code: 'already-set-up' } },
  });
});

test('the lockout counts down on stderr', async () => {
  const { run } = await cliWithCard({ state: { version: 1, backups: 0, wrongPins: 3, authDelay: 15 } });
  const { stderr, json } = await run(['unlock', '--json']);
  expect({ countdown: stderr.match(/\d+(?= s left)/g).join(' '), waitedSeconds: json.waitedSeconds }).toEqual({
    countdown: '15 14 13 12 11 10 9 8 7 6 5 4 3 2 1',
    waitedSeconds: 15,
  });
});

test('three processes that import three cards at once lose none', async () => {
  const { home, run } = cliRig();
  const rigs = await Promise.all(['a', 'b', 'c'].map((seed) => cliWithCard({ seed, setUp: true })));
  await Promise.all(rigs.map((rig) => rig.run(['import'], { env: { TAPSTACK_PIN: '123456', TAPSTACK_HOME: home } })));
  const idents = (cards) => cards.map(({ ident }) => ident).sort();
  expect(idents((await run(['list', '--json'])).json.cards)).toEqual(idents(rigs.map(({ card }) => card)));
});

test('an export replaces a file only with --force', async () => {
  const { run, folder } = await cliWithCard({ setUp: true });
  const args = ['export', '--format', 'core', '-o', 'wallet.json'];
  writeFileSync(join(folder, 'wallet.json'), 'mine');
  expect((await run(args, pins)).status).toBe(6);
  await run([...args, '--force'], pins);
  expect(readFileSync(join(folder, 'wallet.json'), 'utf8')).toBe((await run(args.slice(0, 3))).stdout);
});

test('a backup can be piped into recover, which shows the private key only with --reveal', async () => {
  const { card, run } = await cliWithCard({ setUp: true });
  const options = {
    input: (await run(['backup', '-o', '-'], pins)).bytes,
    env: { TAPSTACK_BACKUP_KEY: card.backupKey },
  };
  const hidden = await run(['recover', '-'], options);
  expect({ status: hidden.status, showsPrivateKey: hidden.stdout.includes('prv') }).toEqual({
    status: 0,
    showsPrivateKey: false,
  });
  expect(hidden.stderr).toContain('lost or broken card only');
  expect((await run(['recover', '-', '--reveal'], options)).stdout).toContain(card.masterXprv);
});

test('without colour, the QR code is dark on light for either theme, inside a margin of four', async () => {
  const { run } = await cliWithCard({ setUp: true });
  for (const [theme, isDark] of [
    ['light', (inked) => inked],
    ['dark', (inked) => !inked],
  ]) {
    const lines = (await run(['address', '--qr', '--theme', theme], pins)).stdout.split('\n').slice(0, -1);
    const { data } = encode(lines.pop(), { ecc: 'L', boostEcc: true, border: 4 });
    const rows = lines.flatMap((line) =>
      ['▀█', '▄█'].map((ink) => [...line].map((cell) => isDark(ink.includes(cell)))),
    );
    expect(rows.slice(0, data.length)).toEqual(data);
  }
});
