import { type Clock, systemClock } from '../../base/clock.js';
import { throwIfAborted } from '../cancellation.js';
import type { CardLink, CardSearch, Transport } from '../transport.js';
import { ChangeSignal, Deadline } from '../transports/waiting.js';
import type { SimulatedCard } from './simulated-card.js';

/** Reaches simulated cards, as if each had a reader of its own. Connect to them with `roots: [simulatorRoot]`. */
export class SimulatorTransport implements Transport {
  readonly #cards: readonly SimulatedCard[];
  readonly #clock: Clock;

  constructor(
    cards: SimulatedCard | readonly SimulatedCard[],
    { clock = systemClock }: { readonly clock?: Clock } = {},
  ) {
    this.#cards = [cards].flat();
    this.#clock = clock;
  }

  async *cards({ waitMs, signal, messages }: CardSearch): AsyncGenerator<CardLink> {
    const change = new ChangeSignal();
    const deadline = new Deadline(this.#clock, waitMs, change.notify);
    const offered = new Set<SimulatedCard>();
    const bystanders = new Set(this.#cards.length > 1 ? this.#cards : []);
    const watches = this.#cards.map((card) =>
      card.watch(() => {
        offered.delete(card);
        bystanders.delete(card);
        change.notify();
      }),
    );
    try {
      for (;;) {
        throwIfAborted(signal);
        const card = this.#cards.find((candidate) => candidate.present && !offered.has(candidate));
        if (card) {
          offered.add(card);
          yield { ...card.link(), bystander: bystanders.has(card) };
        } else if (deadline.passed) {
          return;
        } else {
          if (offered.size === 0) messages?.setMessage('Waiting for the simulated card.');
          await change.next(signal);
        }
      }
    } finally {
      deadline.cancel();
      for (const stop of watches) stop();
    }
  }
}
