import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { cliWithCard, executable } from '../support/run-cli.js';

/** Runs a script with a 64 KB disk of its own at `disk`. `t ARGS` prints a command's JSON and its exit status. */
async function onSmallDisk({ folder, env, globals }, script) {
  const prelude = `
    mkdir disk && mount -t tmpfs -o size=64k tmpfs disk || exit 1
    fill() { cat /dev/zero >disk/filler 2>/dev/null; }
    t() { out=$("$NODE" "$TAPSTACK" ${globals.join(' ')} --json "$@"); printf '{"status": %s, "json": %s}\\n' $? "$out"; }`;
  const pins = { TAPSTACK_PIN: '123456', TAPSTACK_NEW_PIN: '654321' };
  const { stdout } = await promisify(execFile)('unshare', ['-m', 'sh', '-c', `${prelude}\n${script}`], {
    cwd: folder,
    env: { ...env, ...pins, NODE: process.execPath, TAPSTACK: executable },
  });
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

const failure = (cause) => ({
  status: 1,
  json: { error: { code: 'file-error', message: expect.stringContaining(cause) } },
});
const disks = [
  ['full', 'fill', 'rm disk/filler'],
  ['read-only', 'mount -o remount,ro disk', 'mount -o remount,rw disk'],
];

test.each(disks)('a %s state folder refuses changes, loses nothing and can be read', async (cause, spoil, mend) => {
  const rig = await cliWithCard({ setUp: true });
  const script = `export TAPSTACK_HOME=disk; t import; t label Kept; ${spoil}
    t label Lost; t change-pin; t xpub --path 48h/0h/0h/2h; t address; ${mend}; t list; echo "\\"$(ls -A disk | xargs)\\""`;
  expect(await onSmallDisk(rig, script)).toMatchObject([
    { status: 0, json: {} },
    { status: 0, json: {} },
    failure(cause),
    failure(cause),
    failure(cause),
    { status: 0, json: { path: 'm/84h/0h/0h/0/0' } },
    { status: 0, json: { cards: [{ label: 'Kept', accounts: [{}] }] } },
    'cards.json records.json',
  ]);
  expect(rig.card.state).toEqual((await cliWithCard({ setUp: true })).card.state);
});

test.each(disks)('a %s place for the backup is found before the card is touched', async (cause, spoil) => {
  const rig = await cliWithCard();
  expect(await onSmallDisk(rig, `${spoil}; t setup --backup-file disk/card.aes`)).toMatchObject([failure(cause)]);
  expect(rig.card.commands).toEqual([]);
});

test('a save that only half fits is not taken for a whole one', async () => {
  const rig = await cliWithCard({ setUp: true });
  // Twenty accounts need two pages of the disk, and one is left.
  const script = `export TAPSTACK_HOME=disk
    for n in $(seq 20); do t import --path 84h/0h/$n\\h >/dev/null; done
    fill; truncate -s -$(getconf PAGESIZE) disk/filler; t label Lost; t list`;
  const [refused, listed] = await onSmallDisk(rig, script);
  expect(refused).toMatchObject(failure('full'));
  expect(listed.json.cards[0].accounts).toHaveLength(20);
});
