import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { startApp } from '../support/app-rig.js';

export { NEW_PIN, PRINTED_PIN } from '../support/app-rig.js';

export const IDENT = new SimulatedCard().ident;

/** Another owner's card, off the reader. */
export const otherCard = (options = {}) =>
  new SimulatedCard({ seed: 'other', present: false, unlucky: false, ...options });

export const inGroups = (address) => address.match(/.{1,4}/g).join(' ');

/** What was last sent to the clipboard. */
export const copied = ({ screen }) =>
  Buffer.from([...screen.sent.matchAll(/\]52;c;([\w+/=]*)/g)].at(-1)[1], 'base64').toString();

/** The app without motion, and a card that answers at once. */
export async function quickApp({ card = {}, prepare = async (_rig) => {}, ...options } = {}) {
  const app = await startApp({
    reducedMotion: true,
    card: { delays: undefined, unlucky: false, ...card },
    async prepare(rig) {
      await prepare(rig);
      rig.card.commands.length = 0;
    },
    ...options,
  });
  const { screen } = app;
  return {
    ...app,
    /** The screen's words in one line, without the frames and bars that come between them when they wrap. */
    words: () =>
      screen
        .text()
        .replace(/^.?[1-4] (Cards|Sign|Tools|Settings)( |$)/gm, '')
        .replace(/[│▌┃\s]+/g, ' '),
    /** The breadcrumb. */
    trail: () => /^[ ‹]*(.*?) +(testnet|mainnet|regtest)/m.exec(screen.text())?.[1],
    async type(text) {
      await screen.type(text);
      await screen.settle();
    },
    /** Runs the palette's first match. */
    async command(text) {
      await app.press('ctrl+k');
      await screen.paste(text);
      await app.press('enter');
    },
    /** All that is in the state folder, once the place is saved. */
    async stored() {
      await screen.advance(200);
      const files = readdirSync(app.home, { recursive: true, withFileTypes: true }).filter((file) => file.isFile());
      return files.map((file) => readFileSync(join(file.parentPath, file.name), 'latin1')).join('\n');
    },
  };
}
