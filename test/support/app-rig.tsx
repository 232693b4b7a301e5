import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ManualClock, renderScreen } from 'tapstack/testing';
import { onTestFinished, vi } from 'vitest';
import { App } from '../../src/app/app.js';
import { resolveRoute } from '../../src/app/resolve-route.js';
import { simulatorRoot } from '../../src/card/simulator/factory.js';
import { lifelikeDelays, SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { SimulatorTransport } from '../../src/card/simulator/simulator-transport.js';
import { createContext, labelCard, setUpCard } from '../../src/operations/index.js';
import { scanCard } from '../../src/operations/jobs/status.js';
import { settingsFile } from '../../src/store/settings-file.js';
import { prepareOnce, writePrivate } from './prepare-once.js';
import { tempFolder } from './temp-folder.js';

export const PRINTED_PIN = '123456';
export const NEW_PIN = '90817263';

/** Sets a card up in this state folder, and gives the card's state and its backup. */
const setUpOnce = (home, mode, cardOptions) =>
  prepareOnce(home, { name: 'set-up', mode, cardOptions }, async () => {
    const clock = new ManualClock();
    const card = new SimulatedCard({ clock, ...cardOptions });
    const context = createContext({ ...mode, home, clock, transport: new SimulatorTransport(card, { clock }) });
    const backupFile = join(tempFolder(), 'first.aes');
    await setUpCard(context, { pin: () => PRINTED_PIN, newPin: () => NEW_PIN, backupFile });
    return { state: card.state, backup: readFileSync(backupFile) };
  });

/**
 * The app's tree and what it runs on: a simulated card on a hand-stepped clock, and a folder of its own. With `isKnown`
 * the blank card has been scanned already, and with `isSetUp` it has a key and `NEW_PIN`. Either may have a `label`.
 */
export async function appRig({
  demo = true,
  isKnown = false,
  isSetUp = false,
  label = '',
  settings = {},
  card: cardOptions = {},
  others = [],
  options: more = {},
  depth = 'truecolor',
} = {}) {
  const clock = new ManualClock();
  // A home folder of its own, so that the paths on screen are the same on every machine.
  const userHome = tempFolder();
  vi.stubEnv(process.platform === 'win32' ? 'USERPROFILE' : 'HOME', userHome);
  onTestFinished(() => void vi.unstubAllEnvs());
  const [cwd, home] = [join(userHome, 'bitcoin'), join(userHome, '.config', 'tapstack')];
  mkdirSync(cwd);
  const mode = demo ? { demo } : { rootCertPubkey: Buffer.from(simulatorRoot).toString('hex') };
  let { state, pin } = cardOptions;
  if (isSetUp) {
    const setUp = await setUpOnce(home, mode, cardOptions);
    writePrivate(join(cwd, '.first.aes'), setUp.backup);
    // The card is told its PIN, since checking one against the stored hash is slow on purpose.
    state = { ...setUp.state, pinHash: undefined };
    pin = NEW_PIN;
  }
  if (isKnown) {
    const transport = new SimulatorTransport(new SimulatedCard({ clock, ...cardOptions, state, pin }), { clock });
    await scanCard(createContext({ ...mode, home, clock, transport }));
  }
  if (Object.keys(settings).length > 0) settingsFile(home, () => {}).write(settings);
  const card = new SimulatedCard({ clock, delays: lifelikeDelays, ...cardOptions, state, pin });
  const options = { ...mode, home, clock, transport: new SimulatorTransport([card, ...others], { clock }), ...more };
  const surroundings = { cwd, depth, isAsciiOnly: false, today: () => new Date('2026-01-02T03:04:00Z') };
  const context = createContext(options);
  if (label) labelCard(context, { label });
  const tree = (route) => (
    <App options={options} surroundings={surroundings} link={route && resolveRoute(context, route)} />
  );
  return { clock, cwd, home, folder: demo ? join(home, 'demo') : home, card, context, tree };
}

/** The app on the testing kit's terminal. */
export async function startApp({
  open,
  prepare = async (_rig) => {},
  columns = 80,
  rows = 24,
  theme = 'dark',
  screenReader = false,
  reducedMotion = false,
  ...rigOptions
} = {}) {
  const rig = await appRig(rigOptions);
  await prepare(rig);
  const screen = await renderScreen(rig.tree(open), {
    columns,
    rows,
    theme,
    screenReader,
    reducedMotion,
    clock: rig.clock,
  });
  onTestFinished(() => screen.unmount());
  return {
    ...rig,
    screen,
    /** Presses keys, and lets the animations end. */
    async press(...keys) {
      await screen.press(...keys);
      await screen.settle();
    },
    /** Waits for the card, which takes the clock's time, until some text shows and the screen is still. */
    async until(text) {
      await screen.waitFor(text);
      await screen.settle();
    },
    /** Waits for the disk, which takes none. */
    async loaded(text) {
      await vi.waitFor(
        async () => {
          await screen.settle();
          screen.find(text);
        },
        { timeout: 20_000, interval: 2 },
      );
      await screen.settle();
    },
    /** Kills the app once its place is saved, and starts it again. */
    async kill(route) {
      await screen.advance(200);
      await screen.restart({ tree: rig.tree(route), kill: true });
    },
  };
}
