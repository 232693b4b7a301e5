// What the app writes for each frame while it waits for a card.
import { BareInk } from './support/bare-ink.js';
import { report } from './support/report.js';
import { startApp } from './support/start-app.js';

const OPENING_FRAMES = 5;
const WAITING_FRAMES = 90;

for (const size of [
  { columns: 80, rows: 24 },
  { columns: 120, rows: 40 },
]) {
  const app = await startApp(size);
  const ink = new BareInk(size, 'styled');
  let opening = (await app.press('s')).bytes;
  for (let frame = 0; frame < OPENING_FRAMES; frame++) opening = Math.max(opening, (await app.tick()).bytes);
  await ink.show(app.grid);
  const [ours, inks]: [number[], number[]] = [[], []];
  for (let frame = 0; frame < WAITING_FRAMES; frame++) {
    ours.push((await app.tick()).bytes);
    inks.push((await ink.show(app.grid)).bytes);
  }
  app.expect('Scanning');
  const [figure, inkBytes] = [Math.max(...ours), Math.max(...inks)];
  if (figure === 0) throw new Error('The overlay does not move.');
  report({
    work: `The overlay's largest frame at ${size.columns}×${size.rows}`,
    figure,
    unit: ' B',
    target: 999,
    detail: `${(figure / inkBytes).toFixed(2)}× incremental Ink's ${inkBytes} B`,
  });
  report({ work: '  while it fades in', figure: opening, unit: ' B', detail: 'the scrim changes every cell' });
}
