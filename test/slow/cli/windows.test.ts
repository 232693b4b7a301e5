// Windows, with stand-ins: a process that is told it is on Windows, and a rename that fails as under a virus scanner.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { pause } from '../../../src/base/clock.js';
import { VersionedFile } from '../../../src/base/versioned-file.js';
import { noService } from '../../../src/card/transports/pcsc/pcsc-errors.js';
import { socketAddress } from '../../../src/card/transports/socket-address.js';
import { writeUserFile } from '../../../src/store/write-user-file.js';
import { cliRig } from '../../support/run-cli.js';
import { tempFolder } from '../../support/temp-folder.js';

vi.mock('node:fs', async (load) => {
  const real = await load();
  return { ...real, renameSync: vi.fn(real.renameSync) };
});
vi.mock('../../../src/base/clock.js', { spy: true });
afterEach(() => {
  vi.restoreAllMocks();
  vi.resetAllMocks();
});

const runOn = (platform) => vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);

test('binary output is never redirected, and the card is not asked first', async () => {
  const { run, folder } = cliRig(['--demo']);
  await run(['setup', '--backup-file', 'first.aes'], { env: { TAPSTACK_PIN: '123456', TAPSTACK_NEW_PIN: '654321' } });
  const windows = "data:text/javascript,Object.defineProperty(process,'platform',{value:'win32'})";
  const env = { TAPSTACK_PIN: '654321', NODE_OPTIONS: `--import=${windows}` };
  const { stdout: base64 } = await run(['sample-psbt'], { env });
  fs.writeFileSync(join(folder, 'binary.psbt'), Buffer.from(base64, 'base64'));

  for (const args of [
    ['backup', '-o', '-'],
    ['sign', 'binary.psbt', '--yes'],
  ]) {
    const { status, stdout, stderr } = await run([...args, '--trace'], { env });
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain('Name a file with -o FILE.');
    expect(stderr).not.toContain('card: ');
  }
  expect((await run(['sign', 'binary.psbt', '--yes', '-o', 'signed.psbt'], { env })).status).toBe(0);
  expect((await run(['sign', 'binary.psbt', '--yes', '--finalize'], { env })).stdout).toMatch(/^[\da-f]+\n$/);
  expect((await run(['sign', '-', '--yes'], { env, input: base64 })).stdout).toMatch(/^cHNidP8/);
});

describe.each([
  ["a user's file", (folder) => writeUserFile(join(folder, 'kept.json'), 'text', { force: true })],
  ['a stored file', (folder) => new VersionedFile({ folder, name: 'kept', version: 1, parse: String }).write('text')],
])('%s that a virus scanner holds', (_, write) => {
  function scan(times: number, platform = 'win32') {
    runOn(platform);
    vi.mocked(pause).mockImplementation(() => {});
    for (let held = 0; held < times; held++) {
      vi.mocked(fs.renameSync).mockImplementationOnce(() => {
        throw Object.assign(new Error(), { code: 'EBUSY' });
      });
    }
    return tempFolder();
  }

  test('is saved once it lets go', () => {
    const folder = scan(8);
    write(folder);
    expect(fs.readFileSync(join(folder, 'kept.json'), 'utf8')).toContain('text');
  });

  test.each([
    [9, 'win32'],
    [1, 'linux'],
  ])('fails cleanly after %d tries on %s', (times, platform) => {
    const folder = scan(times, platform);
    expect(() => write(folder)).toThrow('another program is using it');
    expect(fs.readdirSync(folder)).toEqual([]);
  });
});

test.each([
  [String.raw`\\.\pipe\card`, String.raw`\\.\pipe\card`],
  ['//?/PIPE/card', String.raw`\\.\pipe\card`],
  ['C:/cards/one', String.raw`\\.\pipe\C:\cards\one`],
])('the socket %s is the named pipe %s', (path, pipe) => {
  expect(socketAddress(path, 'win32')).toBe(pipe);
});

test('the advice for a stopped service outlasts a restart, and works in PowerShell, where sc is another command', () => {
  runOn('win32');
  expect(noService().fix).toContain('sc.exe config SCardSvr start= auto');
});
