import { Card } from '../../src/card/card.js';
import type { ConnectOptions } from '../../src/card/session.js';
import { simulatorRoot } from '../../src/card/simulator/factory.js';
import type { CardLink, CardSearch, Transport } from '../../src/card/transport.js';

/** A verified contact with a simulated card. */
export function connectTo(link: CardLink, options: ConnectOptions = {}): Promise<Card> {
  return Card.connect(link, { roots: [simulatorRoot], ...options });
}

/** Runs `work` on the first card that turns up, and gives `undefined` if none does. */
export async function withFirstLink<T>(
  transport: Transport,
  search: CardSearch,
  work: (link: CardLink) => Promise<T>,
): Promise<T | undefined> {
  for await (const link of transport.cards(search)) return await work(link).finally(() => link.close());
  return undefined;
}

/** A message sink that keeps every message that it has shown. */
export function recordMessages(): {
  shown: string[];
  setMessage(text: string): void;
  appendMessage(text: string): void;
} {
  const shown: string[] = [];
  return {
    shown,
    setMessage: (text) => void shown.push(text),
    appendMessage: (text) => void shown.push(`${shown.at(-1)}${text}`),
  };
}
