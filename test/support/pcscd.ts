// A real pcscd with virtual readers, private to one test. It needs root, and Debian's pcscd and vsmartcard-vpcd.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { serveVpcd } from '../../src/card/simulator/serve-vpcd.js';
import type { SimulatedCard } from '../../src/card/simulator/simulated-card.js';

const vpcdDriver = '/usr/lib/pcsc/drivers/serial/libifdvpcd.so';
const vpcdPort = 35963;
const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

export type PcscdOptions = {
  /** vpcd makes two readers of this, "NAME 00 00" and "NAME 00 01". `null` gives none. Default: "Virtual PCD". */
  readonly readerName?: string | null;
  /** Allows `unplug`, at the cost of compiling a small driver. */
  readonly removable?: boolean;
};

export type Pcscd = {
  /** Points a client at this pcscd. It is set in this process too, until the test ends. */
  readonly env: { readonly PCSCLITE_CSOCK_NAME: string };
  /** A loopback port for each reader, for `tapstack simulate --vpcd`. */
  readonly ports: readonly [number, number];
  /** Ties a card to a reader, which then follows its `lift` and `layDown`. pcscd notices within half a second. */
  attach(card: SimulatedCard, reader?: 0 | 1): Promise<void>;
  /** Makes the driver report that the device behind both readers has gone. */
  unplug(): void;
  stop(signal?: NodeJS.Signals): Promise<void>;
  start(): Promise<void>;
};

/** Starts pcscd in network and mount namespaces of its own, and stops it when the calling test ends. */
export async function startPcscd({ readerName = 'Virtual PCD', removable = false }: PcscdOptions = {}): Promise<Pcscd> {
  if (!existsSync(vpcdDriver))
    throw new Error('These tests need root, and: apt install pcscd vsmartcard-vpcd iproute2');
  const folder = mkdtempSync(join(tmpdir(), 'pcscd-'));
  for (const name of ['run', 'conf']) mkdirSync(join(folder, name));
  const env = { PCSCLITE_CSOCK_NAME: join(folder, 'run', 'pcscd.comm') };
  if (readerName !== null) {
    const driver = removable ? compileRemovableDriver(folder) : vpcdDriver;
    const port = `0x${vpcdPort.toString(16)}`;
    const lines = [
      `FRIENDLYNAME "${readerName}"`,
      `DEVICENAME /dev/null:${port}`,
      `LIBPATH ${driver}`,
      `CHANNELID ${port}`,
    ];
    writeFileSync(join(folder, 'conf', 'vpcd'), `${lines.join('\n')}\n`);
  }

  let host: ChildProcess | undefined;
  const start = async (): Promise<void> => {
    const script = [process.execPath, beside('pcscd-host.js'), folder, `${vpcdPort}`];
    const started = spawn('unshare', ['--net', '--mount', ...script], { stdio: ['pipe', 'pipe', 'inherit'] });
    host = started;
    await new Promise((resolve, reject) => {
      started.stdout.once('data', resolve);
      started.once('error', reject).once('exit', () => reject(new Error('pcscd did not start. Are you root?')));
    });
  };
  const stop = async (signal: NodeJS.Signals = 'SIGTERM'): Promise<void> => {
    const running = host;
    host = undefined;
    if (!running || running.exitCode !== null) return;
    running.stdin?.end(signal);
    await once(running, 'exit');
  };

  const relays = [await relayTo(join(folder, 'reader-0')), await relayTo(join(folder, 'reader-1'))] as const;
  const ports = [relays[0].port, relays[1].port] as const;
  const open: { close(): unknown }[] = [...relays];
  vi.stubEnv('PCSCLITE_CSOCK_NAME', env.PCSCLITE_CSOCK_NAME);
  onTestFinished(async () => {
    for (const each of open) await each.close();
    await stop('SIGKILL');
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true, force: true });
  });
  await start();
  return {
    env,
    ports,
    start,
    stop,
    attach: async (card, reader = 0) => void open.push(await serveVpcd(card, ports[reader])),
    unplug: () => writeFileSync(join(folder, 'unplugged'), ''),
  };
}

/** vpcd listens on every address, so it stays in its namespace, and a Unix socket leads to it from loopback. */
async function relayTo(path: string): Promise<{ port: number; close(): unknown }> {
  const server = createServer({ noDelay: true }, (card: Socket) => {
    const reader = connect({ path });
    for (const [from, to] of [
      [card, reader],
      [reader, card],
    ] as const) {
      from
        .on('error', () => {})
        .on('close', () => to.destroy())
        .pipe(to);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: (server.address() as AddressInfo).port, close: () => server.close() };
}

function compileRemovableDriver(folder: string): string {
  const driver = join(folder, 'removable-reader.so');
  const defines = [`-DVPCD="${vpcdDriver}"`, `-DUNPLUGGED="${join(folder, 'unplugged')}"`];
  // Linked to vpcd, it offers all of vpcd's functions. Debian ships no file under the name that the link records.
  symlinkSync(vpcdDriver, join(folder, 'libifdvpcd.so.0'));
  const linkToVpcd = ['-Wl,--no-as-needed', vpcdDriver, `-Wl,-rpath,${folder}`];
  execFileSync('cc', ['-shared', '-fPIC', ...defines, '-o', driver, beside('removable-reader.c'), ...linkToVpcd]);
  return driver;
}
