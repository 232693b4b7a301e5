import { plainText } from '../../../base/plain-text.js';
import { throwIfAborted, unlessAborted } from '../../cancellation.js';
import type { CardLink, CardSearch, Transport } from '../../transport.js';
import { Deadline } from '../waiting.js';
import { readerBusy } from './pcsc-errors.js';
import { PcscLink } from './pcsc-link.js';
import { type PcscOptions, PcscService } from './pcsc-service.js';
import type { ReaderState } from './worker-messages.js';

/** How long to wait for a busy or missing reader. Another program's tap, or a replug, takes about this long. */
const graceMs = 2000;
const retryMs = 200;

/** Reaches cards on every PC/SC reader. */
export class PcscTransport implements Transport {
  readonly #options: PcscOptions;

  constructor(options: PcscOptions = {}) {
    this.#options = options;
  }

  /**
   * Fails within seconds, whatever the wait, with `no-addon`, `no-service` or `no-reader`, and with `reader-busy` if
   * every reader is. While one reader is free the wait goes on, and a busy one is reported at its end.
   */
  async *cards(search: CardSearch): AsyncGenerator<CardLink> {
    search.messages?.setMessage('Looking for a reader.');
    const service = await PcscService.open(this.#options, search.signal);
    const deadline = new Deadline(service.clock, search.waitMs, service.change.notify);
    try {
      yield* follow(service, deadline, search);
    } finally {
      deadline.cancel();
      await service.close();
    }
  }
}

async function* follow(service: PcscService, deadline: Deadline, search: CardSearch): AsyncGenerator<CardLink> {
  const { clock } = service;
  const { signal, messages } = search;
  const offered = new Set<ReaderState['card']>([undefined]);
  const cameWith = new Map<string, ReaderState['card']>();
  let troubleSince: number | undefined;
  let shown: string | undefined;
  for (;;) {
    throwIfAborted(signal);
    service.throwIfLost();
    const { readers } = service;
    for (const name of cameWith.keys()) if (!readers.some((reader) => reader.name === name)) cameWith.delete(name);
    for (const { name, card } of readers) if (!cameWith.has(name)) cameWith.set(name, card);
    const roundStart = clock.now();
    const busy: string[] = [];
    let mute = false;
    for (const { name, card } of readers.filter((reader) => !offered.has(reader.card))) {
      const bystander = readers.length > 1 && cameWith.get(name) === card;
      const link = await unlessAborted(PcscLink.open(service, name, bystander), signal);
      if (link === 'busy') busy.push(name);
      else if (link === 'mute') mute = true;
      else {
        offered.add(card);
        shown = undefined;
        yield link;
      }
    }

    const [firstBusy] = busy;
    const troubled = readers.length === 0 || firstBusy !== undefined;
    troubleSince = troubled ? (troubleSince ?? roundStart) : undefined;
    const graceOver = troubleSince !== undefined && clock.now() - troubleSince >= graceMs;
    if (readers.length === 0 && (graceOver || deadline.passed)) throw service.whyNoReader();
    if (firstBusy !== undefined && graceOver && (deadline.passed || busy.length === readers.length)) {
      throw readerBusy(firstBusy);
    }
    if (deadline.passed && !troubled) return;

    const message = waitingMessage(readers, firstBusy);
    if (message !== shown) messages?.setMessage(message);
    shown = message;
    const cancelRetry = troubled || mute ? clock.after(retryMs, service.change.notify) : undefined;
    await service.change.next(signal).finally(cancelRetry);
  }
}

function waitingMessage(readers: readonly ReaderState[], busy: string | undefined): string {
  if (busy !== undefined) return `${readerBusy(busy).message} Waiting.`;
  const [first, second] = readers;
  if (!first) return 'Looking for a reader.';
  return second ? 'Lay the card on a reader.' : `Lay the card on ${plainText(first.name)}.`;
}
