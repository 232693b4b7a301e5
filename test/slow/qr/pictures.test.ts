// Draws QR codes as a terminal shows them, has zbar read the pictures, and joins what it read.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { p2wpkh, TEST_NETWORK, WIF } from '@scure/btc-signer';
import { exportWallet, readQrText } from 'tapstack/card';
import { describe, expect, test } from 'vitest';
import { IDENT, PRINTED_PIN, quickApp } from '../../app/quick-app.js';
import { shellInPty } from '../../support/pty.js';
import { cliRig, executable } from '../../support/run-cli.js';
import { tempFolder } from '../../support/temp-folder.js';

const [WIDTH, HEIGHT] = [4, 8];
const grey = (colour) => Number.parseInt(colour.slice(3, 5), 16);

/** What zbar reads in screens, each given as rows of cells with `text`, `inverse`, and `ink` and `paper` as grey levels. */
function scan(screens) {
  const folder = tempFolder();
  const files = screens.map((rows, at) => {
    const pixels = rows.flatMap((cells) =>
      Array.from({ length: HEIGHT }, (_, y) =>
        Buffer.from(
          cells.flatMap(({ text, ink, paper, inverse }) =>
            Array(WIDTH).fill(
              (text === '█' || text === (y < HEIGHT / 2 ? '▀' : '▄')) !== Boolean(inverse) ? ink : paper,
            ),
          ),
        ),
      ),
    );
    const file = join(folder, `${at}.pgm`);
    writeFileSync(file, Buffer.concat([Buffer.from(`P5 ${pixels[0].length} ${pixels.length} 255\n`), ...pixels]));
    return file;
  });
  return execFileSync('zbarimg', ['--quiet', '--nodbus', '-Sdisable', '-Sqrcode.enable', ...files], {
    encoding: 'utf8',
  });
}

const pictureOf = ({ screen }) =>
  screen.cells().map((row) =>
    row.map(({ text, inverse, color, backgroundColor }) => ({
      text,
      inverse,
      ink: grey(color ?? '#808080'),
      paper: grey(backgroundColor),
    })),
  );
const cellsOf = (line) => [...line].map((text) => ({ text, ink: 0, paper: 255 }));

/** The address of the private key in a scan, as another library finds it. */
const sweptAddress = (scanned) =>
  p2wpkh(secp256k1.getPublicKey(WIF(TEST_NETWORK).decode(/^QR-Code:(\w+)\n$/.exec(scanned)[1])), TEST_NETWORK).address;

const settings = { qrWallet: 'other' };
const joined = (scans) => Buffer.from(readQrText(scans).payload.bytes);

test.each([
  ['dark', 80, 24, 'B$'],
  ['light', 80, 24, 'UR:BYTES/'],
  ['dark', 50, 30, 'UR:BYTES/'],
  ['light', 160, 50, 'B$'],
])("the app's %s screen at %i×%i can be scanned as %s", async (theme, columns, rows, start) => {
  const app = await quickApp({ isSetUp: true, open: `cards/${IDENT}/export`, theme, columns, rows, settings });
  await app.press('down', 'enter', 'enter');
  await app.loaded('saved');
  await app.press('v', ...(start === 'B$' ? [] : ['f']));
  const screens = [];
  for (let left = Number(/Frame 1 of (\d+)/.exec(app.screen.text())?.[1] ?? 1); left > 0; left--) {
    screens.push(pictureOf(app));
    await app.press('left');
  }
  const scans = scan(screens);
  const { text } = await exportWallet(app.context, { format: 'core' });
  // A window that is large enough needs no format.
  if (screens.length === 1 && !scans.includes(start)) expect(scans).toBe(`QR-Code:${text}\n`);
  else
    expect({ codesScanned: scans.split(`QR-Code:${start}`).length - 1, text: joined(scans).toString() }).toEqual({
      codesScanned: screens.length,
      text,
    });
});

test.each([
  { theme: 'dark', columns: 80, rows: 24 },
  { theme: 'dark', columns: 80, rows: 21 },
  { theme: 'light', columns: 120, rows: 36 },
  { theme: 'dark', columns: 50, rows: 30 },
])("a slot's private key can be swept from the app's $theme screen at $columns×$rows", async (window) => {
  const app = await quickApp({ ...window, card: { product: 'SATSCARD', slots: ['unsealed'] } });
  await app.press('s');
  await app.until('Move coins out');
  await app.press('enter', 'enter');
  await app.type(PRINTED_PIN);
  await app.press('enter');
  await app.until('Hide the key');
  expect(sweptAddress(scan([pictureOf(app)]))).toBe(p2wpkh(app.card.slotKeys[0], TEST_NETWORK).address);
});

describe('the command line', () => {
  async function demo() {
    const rig = cliRig(['--demo']);
    await rig.run(['setup', '--backup-file', 'demo.aes'], {
      env: { TAPSTACK_PIN: '123456', TAPSTACK_NEW_PIN: '654321' },
    });
    await rig.run(['sample-psbt', '-o', 'sample.psbt']);
    return { ...rig, saved: () => Buffer.from(readFileSync(join(rig.folder, 'signed.psbt'), 'utf8'), 'base64') };
  }
  const env = { TAPSTACK_PIN: '654321' };

  test("leads from unsealing to one plain code of the slot's key, but only with --reveal", async () => {
    const { run } = cliRig(['--demo']);
    const printed = { env: { TAPSTACK_PIN: PRINTED_PIN } };
    const unsealed = (await run(['unseal', '--yes'], printed)).stdout;
    expect(unsealed).toContain('slot-key --slot 1 --reveal --qr');
    expect(unsealed).not.toContain('new-slot');
    const command = ['slot-key', '--slot', '1', '--qr'];
    expect(await run(command, printed)).toMatchObject({ status: 2, stdout: '' });

    const { json } = await run([...command, '--reveal', '--json'], printed);
    expect(json.qr).toEqual({ format: 'plain', frames: [json.wif] });
    const { stdout } = await run([...command, '--reveal', '--theme', 'light'], printed);
    const lines = stdout.split('\n').filter((line) => /^[ ▀▄█]+$/.test(line));
    expect(sweptAddress(scan([lines.map(cellsOf)]))).toBe(json.address);
  });

  test('gives the code that the named wallet reads, and refuses a bad name before it signs', async () => {
    const { run, saved, folder } = await demo();
    const sign = ['sign', 'sample.psbt', '--yes', '-o', 'signed.psbt', '--force', '--json'];
    for (const bad of [
      ['--qr-for', 'kepler'],
      ['--qr-for', 'keeper', '--qr', 'bbqr'],
    ]) {
      expect((await run([...sign, ...bad], { env })).json.error.code).toBe('usage');
    }
    expect(existsSync(join(folder, 'signed.psbt'))).toBe(false);
    const { qr } = (await run([...sign, '--qr-for', 'Specter'], { env })).json;
    expect({ format: qr.format, psbt: joined(qr.frames.join('\n')) }).toEqual({ format: 'ur', psbt: saved() });

    // BlueWallet needs it in one code, which is larger than a pipe's usual one.
    const final = ['sign', 'sample.psbt', '--yes', '--finalize', '--qr-for', 'bluewallet', '--theme', 'light'];
    const [hex, ...picture] = (await run(final, { env })).stdout.split('\n').slice(0, -1);
    expect(scan([picture.map(cellsOf)])).toBe(`QR-Code:${hex}\n`);
  });

  test('prints every frame to a pipe, and reads them back as a PSBT', async () => {
    const { run, saved } = await demo();
    const { stdout } = await run(['sign', '--qr', 'sample.psbt', '--yes', '-o', 'signed.psbt', '--theme', 'light'], {
      env,
    });
    const pictures = stdout.split(/^Frame \d+ of \d+\n/m).slice(1);
    const scans = scan(pictures.map((picture) => picture.split('\n').slice(0, -1).map(cellsOf)));
    expect(joined(scans)).toEqual(saved());

    const { json } = await run(['sign', '-', '--yes', '--finalize', '--qr', 'ur', '--json'], { env, input: scans });
    expect({ format: json.qr.format, hex: joined(json.qr.frames.join('\n')).toString('hex') }).toEqual({
      format: 'ur',
      hex: json.hex,
    });
    const short = await run(['inspect', '-'], { input: scans.replace(/.*\n/, '') });
    expect({ status: short.status, stderr: short.stderr }).toEqual({
      status: 2,
      stderr: expect.stringContaining('part 1 is missing'),
    });
  });

  test('on a terminal, prints a single frame and ends, but lets one for a wallet change its format', async () => {
    const { folder, home } = await demo();
    const shell = await shellInPty({
      cwd: folder,
      env: { ...env, TAPSTACK_HOME: home, APP: executable },
      columns: 140,
      rows: 50,
    });
    shell.write('"$NODE" "$APP" --demo export --format descriptors --qr; echo "ended $?"\r');
    await shell.waitFor('ended 0');
    shell.write('"$NODE" "$APP" --demo export --format descriptors --qr-for sparrow\r');
    await shell.waitFor('as plain');
    shell.write('f');
    await shell.waitFor('as BBQr');
    expect(shell.text()).not.toContain('Frame 1');
    shell.write('q');
    await shell.waitFor(/sh>$/);
  });

  test('animates on a terminal, even with the PSBT in a pipe, and takes scans from the keyboard', async () => {
    const { folder, home, saved } = await demo();
    const shell = await shellInPty({ cwd: folder, env: { ...env, TAPSTACK_HOME: home, APP: executable } });
    shell.write('cat sample.psbt | "$NODE" "$APP" --demo sign - --yes -o signed.psbt --qr ur\r');
    await shell.waitFor('Frame 2 of');
    shell.write(' ');
    await shell.waitFor('paused');
    const screens = [];
    for (;;) {
      const [, at, count] = /Frame (\d+) of (\d+)/.exec(shell.text()).map(Number);
      const buffer = shell.screen.buffer.active;
      const cellAt = (y, x) => {
        const cell = buffer.getLine(y).getCell(x);
        return {
          text: cell.getChars(),
          inverse: cell.isInverse(),
          ink: (cell.getFgColor() >> 8) & 255,
          paper: (cell.getBgColor() >> 8) & 255,
        };
      };
      screens.push(Array.from({ length: 24 }, (_, y) => Array.from({ length: 80 }, (_, x) => cellAt(y, x))));
      if (screens.length === count) break;
      shell.write('\x1b[C');
      await shell.waitFor(`Frame ${(at % count) + 1} of`);
    }
    shell.write('q');
    await shell.waitFor(/Saved .*\n(.*\n)?sh>$/);
    const scans = scan(screens);
    expect(joined(scans)).toEqual(saved());

    shell.write('clear; "$NODE" "$APP" --demo inspect -\r');
    await shell.waitFor("Scan the wallet's QR code");
    const [first, ...others] = scans.trim().split('\n');
    for (const [at, line] of others.entries()) {
      shell.write(`${line}\r`);
      await shell.waitFor(() => shell.output.split('missing.').length > at + 1);
    }
    shell.write(`${first}\r`);
    await shell.waitFor(() => shell.output.includes('You spend'));
  });
});
