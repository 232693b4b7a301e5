import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as jobs from '../../../src/operations/facade.js';
import { printedPin } from '../../support/job-rig.js';
import { base64, buildPsbt, payee, signer, singleKey } from '../../support/psbt-builder.js';
import { nodeInPty, Pty } from '../../support/pty.js';
import { cliRig, cliWithCard, executable } from '../../support/run-cli.js';
import { expectSpend } from '../../support/two-of-three.js';

const [first, second, third] = jobs.demoTapsigners().map(({ ident }) => ident);
const pins = { [first]: '654321', [second]: '123456', [third]: '123456' };
const question = 'Sign with another card now? [Y/n]';

/** The demo's three cards in a 2-of-3, and a payment from it in `pay.psbt`. */
async function demoWallet() {
  const rig = cliRig(['--demo']);
  const context = jobs.createContext({ demo: true, home: rig.home });
  await jobs.setUpCard(context, {
    pin: () => '123456',
    newPin: () => pins[first],
    backupFile: join(rig.folder, 'a.aes'),
  });
  for (const ident of [second, third]) await jobs.scanCard(context, { ident });
  const keys = [first, second, third].map((card) => ({ card }));
  await jobs.createWallet(context, { name: 'Family', threshold: 2, keys, pin: ({ ident }) => pins[ident] });
  const psbt = jobs.sampleWalletPsbt(context, 'Family');
  writeFileSync(join(rig.folder, 'pay.psbt'), psbt);
  const read = (name) => readFileSync(join(rig.folder, name), 'utf8');
  function sign(args, env = {}) {
    const pty = nodeInPty([executable, '--demo', 'sign', ...args], {
      cwd: rig.folder,
      rows: 120,
      columns: 2000,
      env: { ...rig.env, ...env },
    });
    const answer = async (asked, text) => {
      await pty.waitFor(() => pty.text().endsWith(asked));
      const shown = pty.text();
      pty.write(`${text}\r`);
      await pty.waitFor(() => pty.text() !== shown);
    };
    return { pty, answer };
  }
  const signedBy = (text) =>
    jobs
      .startSitting(context, jobs.inspectPsbt(context, text))
      .signers.flatMap(({ ident, hasSigned }) => (hasSigned ? [ident] : []));
  return { ...rig, psbt: Buffer.from(psbt, 'base64'), read, sign, signedBy };
}

function psbtFor(card) {
  const inputs = [{ ...singleKey(signer(card.masterXprv), 'm/84h/0h/0h/0/0'), sats: 2000 }];
  return base64(buildPsbt({ inputs, outputs: [{ ...payee, sats: 1000 }] }));
}

describe.skipIf(process.platform === 'win32')('sign on a terminal', () => {
  test("takes a second card after one review, and gives none of several the environment's PIN", async () => {
    const { sign, read, signedBy, psbt } = await demoWallet();
    const { pty, answer } = sign(['pay.psbt', '-o', 'out.psbt', '--finalize'], { TAPSTACK_PIN: pins[third] });
    await answer('[y/N]', 'y');
    await answer(`PIN of ${first}:`, pins[first]);
    await pty.waitFor(question);
    expect(signedBy(read('out.psbt'))).toEqual([first]);
    await answer(question, '');
    await answer(`PIN of ${second}:`, '000000');
    await answer(question, 'y');
    await answer(`PIN of ${second}:`, pins[second]);
    expect(await pty.exited()).toMatchObject({ exitCode: 0 });
    expect(pty.text().match(/Sign this transaction/g)).toHaveLength(1);
    expect(pty.text().match(/Warning:/g)).toHaveLength(1);
    expectSpend(Buffer.from(/^Hex +(\w+)/m.exec(pty.text())[1], 'hex'), psbt);
  });

  test('prints what was signed when the owner breaks off, and a later run carries on', async () => {
    const { sign, signedBy, folder, read } = await demoWallet();
    const broken = sign(['pay.psbt']);
    await broken.answer('[y/N]', 'y');
    await broken.answer(`PIN of ${first}:`, pins[first]);
    await broken.answer(question, '');
    await broken.answer(`PIN of ${second}:`, '\x03');
    await broken.pty.exited();
    writeFileSync(join(folder, 'half.psbt'), /^cHNidP8[\w+/=\n]+/m.exec(broken.pty.text())[0]);

    const later = sign(['half.psbt', '-o', 'out.psbt']);
    await later.pty.waitFor(new RegExp(`Signed by +${first}`));
    await later.answer('[y/N]', 'y');
    await later.answer(`PIN of ${second}:`, pins[second]);
    await later.pty.exited();
    expect(signedBy(read('out.psbt'))).toEqual([first, second]);
  });

  test('without -o, saves beside the PSBT after each card, and replaces no other file', async () => {
    const { sign, signedBy, folder, read } = await demoWallet();
    writeFileSync(join(folder, 'pay-signed.psbt'), 'earlier');
    const { pty, answer } = sign(['pay.psbt']);
    await answer('[y/N]', 'y');
    await answer(`PIN of ${first}:`, pins[first]);
    await pty.waitFor(question);
    expect(signedBy(read('pay-signed-2.psbt'))).toEqual([first]);
    await answer(question, '');
    await answer(`PIN of ${second}:`, pins[second]);
    await pty.exited();
    expect(signedBy(read('pay-signed-2.psbt'))).toEqual([first, second]);
    expect(read('pay-signed.psbt')).toBe('earlier');
  });

  test("with --card, that card gets the environment's PIN, and no other is asked for", async () => {
    const { sign, signedBy, read } = await demoWallet();
    const { pty, answer } = sign(['pay.psbt', '--card', 'SZAYV', '-o', 'out.psbt'], { TAPSTACK_PIN: pins[third] });
    await answer('[y/N]', 'y');
    expect(await pty.exited()).toMatchObject({ exitCode: 0 });
    expect(signedBy(read('out.psbt'))).toEqual([third]);
  });

  test('with --yes, one card signs and nothing is asked', async () => {
    const { sign, signedBy, read } = await demoWallet();
    const { pty } = sign(['pay.psbt', '--yes', '--card', 'SZAYV', '-o', 'out.psbt'], { TAPSTACK_PIN: pins[third] });
    expect(await pty.exited()).toMatchObject({ exitCode: 0 });
    expect(signedBy(read('out.psbt'))).toEqual([third]);
  });
});

test('a yes that was typed before the transaction was shown signs nothing', async () => {
  const { card, env, folder, globals } = await cliWithCard({ setUp: true });
  writeFileSync(join(folder, 'a.psbt'), psbtFor(card));
  const terminal = new Pty(process.execPath, [executable, ...globals, 'sign', 'a.psbt'], { cwd: folder, env });
  await terminal.waitFor('PIN of');
  terminal.write(`${printedPin}\ry\r`);
  await terminal.waitFor('[y/N]');
  terminal.write('n\r');
  expect((await terminal.exited()).exitCode).toBe(1);
  expect(card.commands).not.toContain('sign');
});
