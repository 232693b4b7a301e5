import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { foreignCard } from '../../src/card/card-errors.js';
import { lifelikeDelays } from '../../src/card/simulator/simulated-card.js';
import { noService } from '../../src/card/transports/pcsc/pcsc-errors.js';
import { IDENT, quickApp } from './quick-app.js';

/** Counts the searches for a card that are under way. */
function watchSearches({ context: { transport } }) {
  const searches = { begun: 0, open: 0 };
  const cards = transport.cards.bind(transport);
  transport.cards = async function* (search) {
    searches.begun++;
    searches.open++;
    try {
      yield* cards(search);
    } finally {
      searches.open--;
    }
  };
  return searches;
}

const failing = (error) => ({
  cards: () => ({ [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(error) }) }),
});

it('waits for a card with moving dots, tells each step, and opens the card after three commands', async () => {
  const app = await quickApp({ reducedMotion: false, card: { present: false, delays: lifelikeDelays } });
  await app.screen.press('s');
  const dots = new Set();
  for (let step = 0; step < 5; step++) {
    await app.screen.advance(350);
    dots.add(/Scanning(\.*)/.exec(app.screen.text())[1]);
  }
  expect([...dots].sort()).toEqual(['', '.', '..', '...']);
  expect(app.words()).toContain('Waiting for the simulated card.');
  app.card.layDown();
  await app.screen.waitFor('Found a TAPSIGNER. Checking its certificate.');
  await app.until(IDENT);
  expect(app.trail()).toBe('Cards › Card');
  expect(app.card.commands).toEqual(['select', 'certs', 'check']);
});

it.each([true, false])(
  'Esc lets go of the reader, and a late card is not read (reduced motion: %s)',
  async (reducedMotion) => {
    const app = await quickApp({ reducedMotion, card: { present: false } });
    const searches = watchSearches(app);
    await app.screen.press('s');
    expect(searches).toEqual({ begun: 1, open: 1 });
    await app.press('escape');
    app.card.layDown();
    await app.screen.advance(500);
    expect(searches).toEqual({ begun: 1, open: 0 });
    expect(app.card.commands).toEqual([]);
    expect(app.words()).not.toContain('Scanning');
  },
);

it('scans again when s follows Esc at once', async () => {
  const app = await quickApp({ reducedMotion: false, card: { present: false } });
  await app.screen.press('s', 'escape', 's');
  await app.screen.advance(600);
  app.card.layDown();
  await app.until(IDENT);
  expect(app.trail()).toBe('Cards › Card');
});

it('does not pop the card when a scan ends while Esc is still animating', async () => {
  const app = await quickApp({ reducedMotion: false, card: { present: false } });
  await app.press('s');
  await app.screen.press('escape');
  await app.screen.advance(40);
  app.card.layDown();
  await app.screen.advance(1000);
  expect(app.trail()).toBe('Cards › Card');
});

it.each([
  ['a lifted card', { kind: 'lift', command: 'certs' }, 'lifted'],
  ['a card that never answers', { kind: 'silence', command: 'check' }, 'did not answer'],
  ['a garbled reply', { kind: 'malformed-cbor', command: 'certs' }, '✗'],
])('reports %s, and Enter tries again', async (_name, fault, text) => {
  const app = await quickApp();
  app.card.inject(fault);
  await app.press('s');
  await app.screen.advance(30_000);
  expect(app.words()).toContain(text);
  app.card.layDown();
  await app.press('enter');
  await app.until(IDENT);
});

it('gives up after the time that Settings names, and tries again', async () => {
  const app = await quickApp({ card: { present: false } });
  await app.press('4', 'shift+tab', 'left', '1', 's');
  await app.screen.advance(50_000);
  expect(app.words()).toContain('No card was found within 50 seconds.');
  app.card.layDown();
  await app.press('enter');
  await app.until(IDENT);
});

it.each([
  ['a foreign card', { options: { transport: failing(foreignCard()) } }, foreignCard().message],
  ['a fake', { demo: false, options: { rootCertPubkey: undefined } }, 'Do not send coins to it.'],
])('names %s, and does not remember it', async (_name, options, text) => {
  const app = await quickApp(options);
  await app.press('s');
  await app.until('Try again');
  expect(app.words()).toContain(text);
  await app.press('escape');
  expect(app.words()).toContain('No cards yet');
});

it('offers the demo without a reader, and keeps its state apart', async () => {
  const app = await quickApp({ demo: false, options: { rootCertPubkey: undefined, transport: failing(noService()) } });
  await app.press('s');
  expect(app.words()).toContain('The smart card service is not running.');
  expect(app.words()).not.toContain('DEMO');
  await app.press('d');
  await app.loaded(IDENT);
  expect(app.words()).toMatch(/DEMO.*testnet/);
  await app.command('demo card');
  await app.press('enter');
  expect(app.words()).toMatch(/^ Cards mainnet .*No cards yet/);
  const hasCards = (folder) => existsSync(join(folder, 'cards.json'));
  expect({ real: hasCards(app.home), demo: hasCards(join(app.home, 'demo')) }).toEqual({ real: false, demo: true });
});

it('never resumes a scan after a restart', async () => {
  const app = await quickApp({ card: { present: false } });
  await app.press('s');
  await app.kill();
  app.card.layDown();
  await app.screen.advance(500);
  expect(app.words()).toContain('No cards yet');
  expect(app.card.commands).toEqual([]);
});

it("keeps control characters in a reader's name off the terminal", async () => {
  const transport = {
    async *cards({ messages }) {
      messages.setMessage('Waiting on \x1b]0;owned\x07\x1b[31mACME\u202e.');
      yield await new Promise(() => {});
    },
  };
  const { screen, press } = await quickApp({ options: { transport } });
  await press('s');
  expect(screen.find('ACME').color).toBe(screen.find('Waiting').color);
  expect(screen.text() + screen.sent).not.toMatch(/\u202e|\]0;owned\p{Cc}/u);
});
