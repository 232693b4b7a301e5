import { promisify } from 'node:util';
import type { NativeReader } from 'nfc-pcsc';
import { messageOf } from '../../../base/errors.js';
import { isResult } from './worker-messages.js';

const maxResponseBytes = 4096;
let cardsSeen = 0;

/** One reader, inside the worker. */
export class WorkerReader {
  /** False until the service has said whether it holds a card. */
  known = false;
  /** The service may go on listing a reader that it can no longer reach. */
  reachable = true;
  card: number | undefined;
  readonly #native: NativeReader;
  #events = 0;
  #protocol = 0;

  constructor(native: NativeReader, onChange: () => void) {
    this.#native = native;
    // nfc-pcsc's own listener connects to every card, other programs' too, and swallows the failures.
    native.removeAllListeners('status');
    native.on('status', ({ state }: { state: number }) => {
      // The high word counts insertions and removals, which shows a swap too quick to be seen as empty.
      const events = state >>> 16;
      if (!(state & native.SCARD_STATE_PRESENT)) this.card = undefined;
      else if (this.card === undefined || events !== this.#events) this.card = ++cardsSeen;
      this.#events = events;
      this.reachable = !(state & (native.SCARD_STATE_UNAVAILABLE | native.SCARD_STATE_UNKNOWN));
      this.known = true;
      onChange();
    });
  }

  /** Takes the card for ourselves if we can: another program's command between two of ours could cost a PIN try. */
  async connect(): Promise<{ readonly shared: boolean }> {
    const native = this.#native;
    const connect = promisify(native.connect).bind(native);
    await this.disconnect();
    try {
      this.#protocol = await connect({ share_mode: native.SCARD_SHARE_EXCLUSIVE });
      return { shared: false };
    } catch (error) {
      if (!isResult(messageOf(error), 'sharingViolation')) throw error;
      // Desktops keep an idle, shared connection to every card.
      this.#protocol = await connect({ share_mode: native.SCARD_SHARE_SHARED });
      return { shared: true };
    }
  }

  transmit(apdu: Uint8Array): Promise<Uint8Array> {
    return promisify(this.#native.transmit).call(this.#native, Buffer.from(apdu), maxResponseBytes, this.#protocol);
  }

  async disconnect(): Promise<void> {
    await new Promise((done) => this.#native.disconnect(this.#native.SCARD_LEAVE_CARD, done));
    // After a failure the addon would go on using the dead handle.
    this.#native.connected = false;
  }
}
