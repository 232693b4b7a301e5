import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { spawn } from '@lydell/node-pty';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { decodeXpub, derivePublicKey } from '../../../src/bitcoin/account.js';
import { OUTPUT } from '../../../src/bitcoin/psbt/fields.js';
import { edit, hex } from '../../support/psbt-builder.js';
import { executable } from '../../support/run-cli.js';

const folder = mkdtempSync(join(tmpdir(), 'tapstack-'));
const at = (name) => join(folder, name);
const noPin = { env: { TAPSTACK_PIN: '' } };
const demo = { fingerprint: '', xpub: '', psbt: '', falseChange: '', highFee: '' };

/** Runs a command on the one demo card that these tests share, with every stream a pipe. */
function tapstack(args, { input = '', env = {} } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [executable, '--demo', ...args], {
    cwd: folder,
    input,
    env: { PATH: process.env.PATH, TAPSTACK_HOME: folder, TAPSTACK_PIN: '654321', ...env },
  });
  return { status, bytes: stdout, stdout: String(stdout), stderr: String(stderr), json: () => JSON.parse(stdout) };
}

beforeAll(() => {
  const env = { TAPSTACK_PIN: '123456', TAPSTACK_NEW_PIN: '654321' };
  Object.assign(demo, tapstack(['setup', '--backup-file', 'demo.aes', '--json'], { env }).json());
  tapstack(['sample-psbt', '-o', 'sample.psbt']);
  demo.psbt = readFileSync(at('sample.psbt'), 'utf8');
  const tampered = (change) => edit(Buffer.from(demo.psbt, 'base64'), change).toString('base64');
  demo.falseChange = tampered(({ outputs }) => outputs[1].find(({ type }) => type === OUTPUT.keyOrigin).value[20]++);
  // The payment's amount follows the version, three inputs and two counts.
  demo.highFee = tampered(({ global }) => global[0].value.writeUInt32LE(1000, 4 + 1 + 3 * 41 + 1));
});
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs a shell line on a terminal, and types each answer when its question appears. */
function onTerminal(line, answers) {
  const env = { PATH: process.env.PATH, TAPSTACK_HOME: folder, NODE: process.execPath, TAPSTACK: executable };
  const shell = spawn('sh', ['-c', `tapstack() { "$NODE" "$TAPSTACK" --demo "$@"; }; ${line}`], { cwd: folder, env });
  let screen = '';
  shell.onData((data) => {
    screen += data;
    if (answers.length > 0 && screen.includes(answers[0][0])) shell.write(`${answers.shift()[1]}\r`);
  });
  return new Promise((resolve) => shell.onExit(({ exitCode }) => resolve({ exitCode, screen })));
}
const terminalTest = test.skipIf(process.platform === 'win32');

describe('inspect', () => {
  test('shows the sample without a PIN, for people and for scripts', () => {
    const review = tapstack(['inspect', 'sample.psbt', '--json'], noPin).json();
    expect(review).toMatchObject({
      outputs: [
        { sats: 900_000, change: false },
        { sats: 98_600, change: true },
      ],
      feeSats: 1400,
      warnings: [],
    });
    const { stdout } = tapstack(['inspect', '-'], { input: demo.psbt });
    for (const text of [review.outputs[0].address, '0.00900000 BTC (900,000 sats)', 'sat/vB'])
      expect(stdout).toContain(text);
  });

  test('lists a refusal among the warnings', () => {
    const { warnings, findings } = tapstack(['inspect', '-', '--json'], { input: demo.falseChange }).json();
    expect(findings).toMatchObject([{ code: 'false-change', refusal: true, message: warnings[0] }]);
  });

  test('refuses a file over 32 MB', () => {
    writeFileSync(at('huge'), '');
    truncateSync(at('huge'), 33 * 2 ** 20);
    expect(tapstack(['inspect', 'huge'])).toMatchObject({ status: 2, stderr: expect.stringContaining('32 MB') });
  });
});

describe('sign', () => {
  test.each(['binary', 'hex', 'base64'])('answers %s in kind', (encoding) => {
    const bytes = Buffer.from(demo.psbt, 'base64');
    const signed = tapstack(['sign', '-', '--yes'], {
      input: encoding === 'binary' ? bytes : bytes.toString(encoding),
    });
    const answer = encoding === 'binary' ? signed.bytes : Buffer.from(signed.stdout.trim(), encoding);
    expect({ status: signed.status, magic: hex(answer.subarray(0, 5)) }).toEqual({ status: 0, magic: '70736274ff' });
    expect(answer.length).toBeGreaterThan(bytes.length + 3 * 100);
  });

  test('gives the raw transaction with --finalize, and overwrites only with --force', () => {
    const args = ['sign', 'sample.psbt', '--yes', '--finalize', '-o', 'final.psbt', '--json'];
    const signed = tapstack(args).json();
    expect(signed).toMatchObject({ signedInputs: 3, complete: true, psbt: readFileSync(at('final.psbt'), 'utf8') });
    expect({ hexStart: signed.hex.slice(0, 12), txidLength: signed.txid.length }).toEqual({
      hexStart: '020000000001',
      txidLength: 64,
    });
    expect({ withoutForce: tapstack(args).status, withForce: tapstack([...args, '--force']).status }).toEqual({
      withoutForce: 6,
      withForce: 0,
    });
  });

  test.each([
    ['a script without --yes', 'psbt', [], /--yes/],
    ['false change', 'falseChange', ['--yes', '--allow-high-fee'], /claims to be your change/],
    ['a high fee', 'highFee', ['--yes'], /--allow-high-fee/],
  ])('refuses %s, touching no card and writing nothing', (_, name, flags, reason) => {
    const { status, stderr } = tapstack(['sign', '-', '-o', 'never', '--trace', ...flags], { input: demo[name] });
    expect({ status, touchedCard: stderr.includes('card: '), wroteFile: existsSync(at('never')) }).toEqual({
      status: 6,
      touchedCard: false,
      wroteFile: false,
    });
    expect(stderr).toMatch(reason);
  });

  test('signs a high fee when allowed to', () => {
    const { status, stderr } = tapstack(['sign', '-', '--yes', '--allow-high-fee'], { input: demo.highFee });
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining('Warning: The fee is') });
  });

  terminalTest('a high fee that is allowed is shown as a warning, not as a refusal', async () => {
    writeFileSync(at('high.psbt'), demo.highFee);
    const { screen } = await onTerminal('tapstack sign high.psbt --allow-high-fee', [['[y/N]', 'n']]);
    expect(screen).toContain('Warning: The fee is');
    expect(screen).not.toContain('Refused');
  });

  terminalTest('on a terminal, shows the transaction and signs only after a yes', async () => {
    const no = await onTerminal('tapstack sign sample.psbt -o asked.psbt', [['[y/N]', '']]);
    expect({ exitCode: no.exitCode, wroteFile: existsSync(at('asked.psbt')) }).toEqual({
      exitCode: 1,
      wroteFile: false,
    });
    const answers = [
      ['[y/N]', 'y'],
      ['PIN of', '654321'],
    ];
    const yes = await onTerminal('tapstack sign sample.psbt -o asked.psbt', answers);
    expect({ exitCode: yes.exitCode, wroteFile: existsSync(at('asked.psbt')) }).toEqual({
      exitCode: 0,
      wroteFile: true,
    });
    expect(yes.screen).toMatch(/900,000 sats\) {2}Payment[\s\S]*\[y\/N\]/);
  });
});

test('a signed message verifies, and another text exits with 5', () => {
  const { address, signature } = tapstack(['sign-message', '--index', '2', '--json', '--', '-héllo']).json();
  const good = tapstack(['verify-message', address, signature, '--file', '-', '--json'], { input: '-héllo' });
  const bad = tapstack(['verify-message', address, signature, 'hello', '--json']);
  expect({
    goodStatus: good.status,
    goodValid: good.json().valid,
    badStatus: bad.status,
    badValid: bad.json().valid,
  }).toEqual({ goodStatus: 0, goodValid: true, badStatus: 5, badValid: false });
});

describe("Bitcoin Core's external signer", () => {
  const core = (args, options, fingerprint = demo.fingerprint) => {
    const { status, stdout } = tapstack(['--fingerprint', fingerprint, '--chain', 'regtest', ...args], options);
    expect(status).toBe(0);
    return JSON.parse(stdout.split('\n')[0]);
  };
  const error = (message) => ({ error: expect.stringMatching(message), code: expect.any(Number) });

  test('enumerate needs no PIN for a card that we know, and asks for it otherwise', () => {
    const listed = [{ fingerprint: demo.fingerprint, model: 'Simulated TAPSIGNER' }];
    expect(tapstack(['enumerate'], noPin).json()).toMatchObject(listed);
    expect(tapstack(['enumerate', '--card', 'AAAAAAAA']).json()).toEqual([]);
    tapstack(['forget']);
    expect(tapstack(['enumerate', '--pin-command', 'exit 1']).json()).toMatchObject([error(/--pin-command/)]);
    expect(tapstack(['enumerate']).json()).toMatchObject(listed);
  });

  test('getdescriptors gives both ranges of any account', () => {
    const ranges = (account, key) => {
      const range = (branch) => [
        expect.stringMatching(`^wpkh\\(\\[${demo.fingerprint}/84h/1h/${account}h]${key}/${branch}/\\*\\)#.{8}$`),
      ];
      return { receive: range(0), internal: range(1) };
    };
    const first = core(['getdescriptors', '--account', '0'], noPin);
    expect({ receive: first.receive, internal: first.internal }).toEqual(ranges(0, demo.xpub));
    const fifth = core(['getdescriptors', '--account', '5']);
    expect({ receive: fifth.receive, internal: fifth.internal }).toEqual(ranges(5, 'tpub\\w+'));
    expect(core(['getdescriptors', '--account', '0'], {}, '00000000')).toMatchObject(error(/not 00000000/));
  });

  test("displayaddress answers only for the card's own key", () => {
    const { address } = tapstack(['address', '--index', '7', '--chain', 'regtest', '--json']).json();
    const key = hex(derivePublicKey(decodeXpub(demo.xpub), [0, 7]));
    const display = (expression) =>
      core(['displayaddress', '--desc', `wpkh([${demo.fingerprint}/84h/1h/0h${expression})`], noPin);
    expect({ fromKey: display(`/0/7]${key}`).address, fromXpub: display(`]${demo.xpub}/0/7`).address }).toEqual({
      fromKey: address,
      fromXpub: address,
    });
    expect(display(`/0/8]${key}`)).toMatchObject(error(/not this card's/));
  });

  test.each(['', '"'])('signtx reads its command from standard input, quoted with %j', (quote) => {
    const { psbt } = core(['--stdin'], { input: `signtx ${quote}${demo.psbt}${quote}` });
    expect(tapstack(['sign', '-', '--yes', '--json'], { input: psbt }).json()).toMatchObject({
      signedInputs: 0,
      complete: true,
    });
  });

  test('signtx is no way round --yes for a caller that is not Core', () => {
    expect(tapstack(['signtx', demo.psbt]).json()).toMatchObject(error(/--yes/));
    expect(tapstack(['signtx', demo.psbt, '--yes']).json()).toHaveProperty('psbt');
  });

  test('signtx refuses what sign refuses, in the form that Core shows', () => {
    expect(core(['--stdin'], { input: `signtx ${demo.falseChange}` })).toMatchObject(error(/your change/));
    expect(core(['--stdin'], { input: `signtx ${demo.highFee}` })).toMatchObject(error(/fee/));
    expect(core(['--stdin'], { input: `signtx ${demo.psbt}` }, '00000000')).toMatchObject(error(/fingerprint/));
    expect(core(['--allow-high-fee', '--stdin'], { input: `signtx ${demo.highFee}` })).toHaveProperty('psbt');
  });

  terminalTest(
    'with every stream a pipe, signtx shows the transaction and asks on the controlling terminal',
    async () => {
      const line = 'printf "signtx %s" "$(cat sample.psbt)" | tapstack --stdin >reply.json 2>/dev/null';
      const { screen } = await onTerminal(line, [['PIN of', '654321']]);
      expect(screen).toContain('Payment');
      expect(JSON.parse(readFileSync(at('reply.json'), 'utf8')).signed).toBe(true);
    },
  );
});
