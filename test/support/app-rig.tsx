import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ManualClock, renderScreen } from 'tapstack/testing';
import { onTestFinished, vi } from 'vitest';
import { App } from '../../src/app/app.js';
import { resolveRoute } from '../../src/app/resolve-route.js';
import { simulatorRoot } from '../../src/card/simulator/factory.js';
import { lifelikeDelays, SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { SimulatorTransport } from '../../src/card/simulator/simulator-transport.js';
import { createContext, setUpCard } from '../../src/operations/index.js';
import { tempFolder } from './temp-folder.js';

export const PRINTED_PIN = '123456';
export const NEW_PIN = '90817263';

/** The app's tree and what it runs on: a simulated card on a hand-stepped clock, and a folder of its own. */
export async function appRig({
  demo = true,
  isSetUp = false,
  card: cardOptions = {},
  others = [],
  options: more = {},
  depth = 'truecolor',
} = {}) {
  const clock = new ManualClock();
  // A home folder of its own, so that the paths on screen are the same on every machine.
  const userHome = tempFolder();
  vi.stubEnv('HOME', userHome);
  onTestFinished(() => void vi.unstubAllEnvs());
  const [cwd, home] = [join(userHome, 'bitcoin'), join(userHome, '.config', 'tapstack')];
  mkdirSync(cwd);
  const mode = demo ? { demo } : { rootCertPubkey: Buffer.from(simulatorRoot).toString('hex') };
  const quickCard = new SimulatedCard({ clock, ...cardOptions });
  if (isSetUp) {
    const context = createContext({ ...mode, home, clock, transport: new SimulatorTransport(quickCard, { clock }) });
    await setUpCard(context, { pin: () => PRINTED_PIN, newPin: () => NEW_PIN, backupFile: join(cwd, '.first.aes') });
  }
  const card = new SimulatedCard({ clock, delays: lifelikeDelays, ...cardOptions, state: quickCard.state });
  const options = { ...mode, home, clock, transport: new SimulatorTransport([card, ...others], { clock }), ...more };
  const surroundings = { cwd, depth, isAsciiOnly: false, today: () => new Date('2026-01-02T03:04:00Z') };
  const context = createContext(options);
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
      await vi.waitFor(async () => {
        await screen.settle();
        screen.find(text);
      }, 20_000);
      await screen.settle();
    },
    /** Kills the app once its place is saved, and starts it again. */
    async kill(route) {
      await screen.advance(200);
      await screen.restart({ tree: rig.tree(route), kill: true });
    },
  };
}
