import { type ChildProcess, fork } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type Clock, systemClock } from '../../../base/clock.js';
import { messageOf, TapstackError } from '../../../base/errors.js';
import { plainText } from '../../../base/plain-text.js';
import { throwIfAborted, timeLimit } from '../../cancellation.js';
import { ChangeSignal } from '../waiting.js';
import { type DriverName, driverNames, driversToTry } from './driver.js';
import { noAddon, noReader, noService, noSuchReader } from './pcsc-errors.js';
import type { ReaderState, WorkerMessage, WorkerReply, WorkerRequest } from './worker-messages.js';

/** Which readers to use. */
export type PcscOptions = {
  /** Only readers whose name holds this, in any letter case. Default: all of them. */
  readonly reader?: string;
  /** Default: `TAPSTACK_DRIVER`, or else the first that loads. */
  readonly driver?: DriverName;
  readonly clock?: Clock;
  /** Where `pcsc-worker.js` is, for a program whose bundler has moved it away from this module. */
  readonly workerPath?: string;
};

const loadLimitMs = 10_000;
/** A missing service shows only as silence. This leaves time for one that starts on demand. */
const serviceLimitMs = 2500;
const socketlessLimitMs = 400;
/** The worker needs no secret, and no certificates, which can double the time that Node takes to start. */
const withheld = /^(TAPSTACK_|NODE_EXTRA_CA_CERTS$)/;

/** The system's smart card service, reached through a child process that lives until {@link close}. */
export class PcscService {
  /** Notified when the readers change, and when the service is lost. */
  readonly change = new ChangeSignal();
  readonly clock: Clock;
  readonly #filter: string;
  readonly #onDriver: (driver: DriverName) => void;
  readonly #child: ChildProcess;
  readonly #exited: Promise<unknown>;
  readonly #calls = new Map<number, { readonly reader: string; readonly settle: (reply: WorkerReply) => void }>();
  #lastId = 0;
  #loaded = false;
  #readers: readonly ReaderState[] | undefined;
  #failure: TapstackError | undefined;
  #cancelLimit: () => void;

  private constructor(options: PcscOptions, onDriver: (driver: DriverName) => void) {
    const { reader = '', driver = driverSetting(), clock = systemClock } = options;
    const { workerPath = fileURLToPath(new URL('pcsc-worker.js', import.meta.url)) } = options;
    this.clock = clock;
    this.#filter = reader;
    this.#onDriver = onDriver;
    this.#child = fork(workerPath, [`${process.pid}`, ...driversToTry(driver, process.platform)], {
      // Out of the terminal's process group, so that Ctrl+C and Ctrl+Z reach only us.
      detached: true,
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      serialization: 'advanced',
      execArgv: [],
      env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !withheld.test(name))),
    });
    this.#exited = new Promise((resolve) => this.#child.once('exit', resolve).once('close', resolve));
    this.#child.on('message', (message: WorkerMessage) => this.#hear(message));
    this.#child.on('error', (error) => this.#fail(workerFailed(messageOf(error))));
    // The addon may crash when the service goes away under it.
    this.#child.on('exit', () => this.#fail(this.#loaded ? noService() : noAddon({})));
    this.#cancelLimit = timeLimit(clock, loadLimitMs, () => this.#fail(workerFailed('it took too long')));
  }

  /** Resolves once the readers are known. Fails with `no-addon`, or after `onDriver` with `no-service`. */
  static async open(
    options: PcscOptions,
    signal?: AbortSignal,
    onDriver: (driver: DriverName) => void = () => {},
  ): Promise<PcscService> {
    throwIfAborted(signal);
    const service = new PcscService(options, onDriver);
    try {
      while (!service.#readers) {
        await service.change.next(signal);
        service.throwIfLost();
      }
      return service;
    } catch (error) {
      await service.close();
      throw error;
    }
  }

  /** The readers that pass the filter. */
  get readers(): readonly ReaderState[] {
    return (this.#readers ?? []).filter(({ name }) =>
      plainText(name).toLowerCase().includes(this.#filter.toLowerCase()),
    );
  }

  /** Why {@link readers} is empty. */
  whyNoReader(): TapstackError {
    const names = (this.#readers ?? []).map(({ name }) => name);
    return names.length > 0 ? noSuchReader(this.#filter, names) : noReader();
  }

  throwIfLost(): void {
    if (this.#failure) throw this.#failure;
  }

  /** Never fails, but may never settle while the service is up. */
  call(request: WorkerRequest): Promise<WorkerReply> {
    if (this.#failure) return Promise.resolve({ error: this.#failure.message });
    const id = ++this.#lastId;
    return new Promise((resolve) => {
      this.#calls.set(id, { reader: request.reader, settle: resolve });
      // A broken pipe is followed by the exit event.
      this.#child.send({ id, ...request }, () => {});
    });
  }

  /** Like {@link call}, but gives `undefined` once the limit has passed. */
  callWithin(limitMs: number, request: WorkerRequest): Promise<WorkerReply | undefined> {
    return new Promise((resolve) => {
      const cancel = timeLimit(this.clock, limitMs, () => resolve(undefined));
      void this.call(request).then(resolve).finally(cancel);
    });
  }

  async close(): Promise<void> {
    this.#fail(new TapstackError('card-lifted', 'The contact with the card has ended.'));
    await this.#exited;
  }

  #hear(message: WorkerMessage): void {
    if (this.#failure) return;
    if (message.type === 'reply') {
      this.#calls.get(message.id)?.settle(message);
      this.#calls.delete(message.id);
      return;
    }
    this.#cancelLimit();
    if (message.type === 'loaded') {
      this.#loaded = true;
      this.#onDriver(message.driver);
      const limitMs = lacksSocket() ? socketlessLimitMs : serviceLimitMs;
      this.#cancelLimit = timeLimit(this.clock, limitMs, () => this.#fail(noService()));
    } else if (message.type === 'readers') {
      this.#readers = message.readers;
      // A driver may never answer a call that was under way when its reader went.
      for (const [id, { reader, settle }] of this.#calls) {
        if (message.readers.some(({ name }) => name === reader)) continue;
        settle({ error: 'The reader was removed.' });
        this.#calls.delete(id);
      }
      this.change.notify();
    } else {
      this.#fail(message.type === 'no-addon' ? noAddon(message.errors) : noService(message.error));
    }
  }

  #fail(failure: TapstackError): void {
    if (this.#failure) return;
    this.#failure = failure;
    this.#cancelLimit();
    this.#child.kill('SIGKILL');
    for (const { settle } of this.#calls.values()) settle({ error: failure.message });
    this.#calls.clear();
    this.change.notify();
  }
}

function driverSetting(): DriverName | undefined {
  const setting = process.env.TAPSTACK_DRIVER?.trim().toLowerCase() ?? '';
  const driver = driverNames.find((name) => name === setting);
  if (driver || setting === '' || setting === 'auto') return driver;
  const fix = `Set it to ${driverNames.join(' or ')}, or leave it unset.`;
  throw new TapstackError('usage', `TAPSTACK_DRIVER names no driver: "${plainText(setting)}".`, fix);
}

/** Without pcscd's socket there is nothing to start on demand, so the answer need not wait. */
function lacksSocket(): boolean {
  return process.platform === 'linux' && !existsSync(process.env.PCSCLITE_CSOCK_NAME ?? '/run/pcscd/pcscd.comm');
}

function workerFailed(reason: string): TapstackError {
  return new TapstackError('no-addon', `The reader process did not start: ${plainText(reason)}.`, 'Try again.');
}
