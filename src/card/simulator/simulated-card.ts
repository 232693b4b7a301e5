import { toHex } from '../../base/bytes.js';
import { type Clock, systemClock } from '../../base/clock.js';
import { throwIfAborted, unlessAborted } from '../cancellation.js';
import { cardLifted } from '../card-errors.js';
import { identOf } from '../card-status.js';
import type { CommandName } from '../protocol.js';
import type { CardLink } from '../transport.js';
import type { AppletOptions } from './applet.js';
import { keyFor } from './factory.js';
import { type Fault, FaultPlan } from './fault.js';
import { SatscardApplet } from './satscard-applet.js';
import type { SimulatorState } from './simulator-state.js';
import { TapsignerApplet } from './tapsigner-applet.js';
import { decodeRequest, encodeReply, type Message, Refusal, type Request } from './wire.js';

/** Milliseconds that each command takes. */
export type CommandDelays = Readonly<Partial<Record<CommandName, number>>>;

/** A pace that feels like a real card: 300 ms for a signature, a second for `wait`. */
export const lifelikeDelays: CommandDelays = {
  select: 300,
  certs: 100,
  check: 300,
  new: 800,
  read: 300,
  derive: 500,
  xpub: 200,
  sign: 300,
  backup: 800,
  change: 200,
  wait: 1000,
  nfc: 300,
  unseal: 500,
  dump: 50,
};

/** What kind of card to simulate, and how it behaves on the reader. */
export type SimulatorOptions = AppletOptions & {
  /** Whether the card starts on the reader. Default: true. */
  readonly present?: boolean;
  /** Default: every reply comes at once. */
  readonly delays?: CommandDelays;
  readonly clock?: Clock;
  /** Called before the reply to each command that changed `state`. */
  readonly onChange?: (state: SimulatorState) => void;
};

/** A card in software, with real cryptography. None of its keys is secret. Its certificates lead to `simulatorRoot`. */
export class SimulatedCard {
  /** The name of each command that reached the card, oldest first. */
  readonly commands: string[] = [];
  readonly #applet: TapsignerApplet | SatscardApplet;
  readonly #options: SimulatorOptions;
  readonly #faults = new FaultPlan();
  readonly #watchers = new Set<() => void>();
  /** Exists while the card is on the reader, and aborts when it is lifted. */
  #presence: AbortController | undefined;

  constructor(options: SimulatorOptions = {}) {
    this.#applet = options.product === 'SATSCARD' ? new SatscardApplet(options) : new TapsignerApplet(options);
    this.#options = options;
    if (options.present !== false) this.layDown();
  }

  /** The name that would be printed on the card. */
  get ident(): string {
    return identOf(this.#applet.identity.publicKey);
  }

  /** The 32 hex digits that would be printed on the card. */
  get backupKey(): string {
    return toHex(this.#applet.identity.backupKey);
  }

  /** A TAPSIGNER's master key in mainnet form, once there is one. It is not secret, so never send real coins to it. */
  get masterXprv(): string | undefined {
    return this.#applet instanceof TapsignerApplet ? this.#applet.master?.privateExtendedKey : undefined;
  }

  /** The public key of each slot that a SATSCARD has used. */
  get slotKeys(): Uint8Array[] {
    return this.#applet instanceof SatscardApplet ? this.#applet.publicKeys : [];
  }

  /** What the card remembers. Give it to a new card with the same seed to carry on. */
  get state(): SimulatorState {
    return this.#applet.state;
  }

  /** Whether the card is on the reader. */
  get present(): boolean {
    return this.#presence !== undefined;
  }

  /** Puts the card on the reader. */
  layDown(): void {
    if (this.#presence) return;
    this.#presence = new AbortController();
    this.#applet.powerUp();
    for (const watcher of [...this.#watchers]) watcher();
  }

  /** Takes the card away. Its links fail with `card-lifted` for good. */
  lift(): void {
    if (!this.#presence) return;
    this.#presence.abort(cardLifted());
    this.#presence = undefined;
    for (const watcher of [...this.#watchers]) watcher();
  }

  /** Calls `watcher` whenever the card is laid down or lifted, until the returned function is called. */
  watch(watcher: () => void): () => void {
    this.#watchers.add(watcher);
    return () => void this.#watchers.delete(watcher);
  }

  /** Plans a fault. After `lift` or `lost-reply` the card stays away until {@link layDown}. */
  inject(fault: Fault): void {
    this.#faults.add(fault);
  }

  /** Drops the faults that have not struck yet. */
  clearFaults(): void {
    this.#faults.clear();
  }

  /** A contact that lasts until it is closed or the card is lifted. */
  link(): CardLink {
    const presence = this.#presence?.signal ?? AbortSignal.abort(cardLifted());
    const closed = new AbortController();
    const send = (name: string, request: Request | undefined, signal?: AbortSignal): Promise<Uint8Array> =>
      this.#serve(name, request, [presence, closed.signal, ...(signal ? [signal] : [])]);
    return {
      place: 'Simulator',
      select: (signal) => send('select', { cmd: 'status' }, signal),
      exchange: (bytes, signal) => {
        const request = decodeRequest(bytes);
        return send(request?.cmd ?? 'unreadable', request, signal);
      },
      close: async () => closed.abort(cardLifted()),
    };
  }

  async #serve(name: string, request: Request | undefined, signals: readonly AbortSignal[]): Promise<Uint8Array> {
    signals.forEach(throwIfAborted);
    const faults = this.#faults.strike(name);
    if (faults.has('lift')) this.#leave();
    this.commands.push(name);
    const delayMs = faults.has('silence') ? Infinity : this.#options.delays?.[name as CommandName];
    if (typeof delayMs === 'number') await this.#pause(delayMs, signals);
    const reply = encodeReply(this.#act(request, faults));
    if (faults.has('lost-reply')) this.#leave();
    return faults.has('malformed-cbor') ? reply.slice(0, -1) : reply;
  }

  #act(request: Request | undefined, faults: ReadonlySet<Fault['kind']>): Message {
    const { onChange } = this.#options;
    const before = onChange && JSON.stringify(this.state);
    if (faults.has('lockout')) this.#applet.lockOut();
    if (request && faults.has('ignored-chain-code')) request.chain_code = keyFor('own chain code');
    const reply = faults.has('unlucky')
      ? this.#applet.refuse(new Refusal('unluckyNumber'))
      : this.#applet.answer(request);
    if (onChange && JSON.stringify(this.state) !== before) onChange(this.state);
    return faults.has('bad-signature') ? withBadSignature(reply) : reply;
  }

  async #pause(delayMs: number, signals: readonly AbortSignal[]): Promise<void> {
    let finish = (): void => {};
    const timer = new Promise<void>((resolve) => {
      finish = resolve;
    });
    const cancel = delayMs === Infinity ? undefined : (this.#options.clock ?? systemClock).after(delayMs, finish);
    try {
      await Promise.all(signals.map((signal) => unlessAborted(timer, signal)));
    } finally {
      cancel?.();
      finish();
    }
  }

  #leave(): never {
    this.lift();
    throw cardLifted();
  }
}

function withBadSignature(reply: Message): Message {
  for (const signature of [reply.sig, reply.auth_sig]) if (signature instanceof Uint8Array) signature.fill(1, 48);
  return typeof reply.url === 'string' ? { url: `${reply.url.slice(0, -32)}${'1'.repeat(32)}` } : reply;
}
