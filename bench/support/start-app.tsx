import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { App } from '../../src/app/app.js';
import { toHex } from '../../src/base/bytes.js';
import { ManualClock } from '../../src/base/manual-clock.js';
import { simulatorPin, simulatorRoot } from '../../src/card/simulator/factory.js';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { SimulatorTransport } from '../../src/card/simulator/simulator-transport.js';
import { ReducedMotionContext } from '../../src/navigation/index.js';
import { createContext } from '../../src/operations/create-context.js';
import { labelCard } from '../../src/operations/jobs/card-list.js';
import { importCard } from '../../src/operations/jobs/import.js';
import type { WindowSize } from '../../src/terminal/terminal.js';
import { tempFolder } from './temp-folder.js';
import { TimedScreen } from './timed-screen.js';

/** The real app, with three remembered cards, a folder of PSBTs, and nothing on the reader. */
export async function startApp(size: WindowSize, reducedMotion = false): Promise<TimedScreen> {
  const clock = new ManualClock();
  const [home, cwd] = [tempFolder(), tempFolder()];
  const connection = { home, clock, rootCertPubkey: toHex(simulatorRoot) };
  for (const label of ['Savings', 'Spending', 'Business']) {
    const card = new SimulatedCard({ clock, seed: label, setUp: true });
    const context = createContext({ ...connection, transport: new SimulatorTransport(card, { clock }) });
    await importCard(context, { pin: () => simulatorPin });
    labelCard(context, { ident: card.ident, label });
  }
  mkdirSync(join(cwd, 'wallets'));
  for (let month = 1; month <= 12; month++) writeFileSync(join(cwd, `rent-${month}.psbt`), '');

  const options = { ...connection, transport: new SimulatorTransport([], { clock }) };
  const surroundings = { cwd, depth: 'truecolor', isAsciiOnly: false, today: (): Date => new Date(0) } as const;
  const app = (
    <ReducedMotionContext value={reducedMotion}>
      <App options={options} surroundings={surroundings} />
    </ReducedMotionContext>
  );
  const screen = new TimedScreen(app, size, clock);
  await screen.measure();
  screen.expect('Savings');
  return screen;
}
