// The real app at 120×40, against bare Ink drawing each of the same frames straight after it.
import { BareInk } from './support/bare-ink.js';
import { lap } from './support/lap.js';
import { ratioOf, report } from './support/report.js';
import { percentile } from './support/samples.js';
import { startApp } from './support/start-app.js';
import type { Cost } from './support/timed-screen.js';

type Sample = { readonly app: number; readonly styled: number; readonly plain: number };

const LAPS = 4;
const PAUSE_MS = 300;
const size = { columns: 120, rows: 40 };

const app = await startApp(size);
const [styled, plain] = [new BareInk(size, 'styled'), new BareInk(size, 'plain')];
const keys: Sample[] = [];
const frames: Sample[] = [];

async function sample(into: Sample[], { ms }: Cost): Promise<void> {
  if (ms > 0) into.push({ app: ms, styled: (await styled.show(app.grid)).ms, plain: (await plain.show(app.grid)).ms });
}

for (let done = 0; done < LAPS; done++) {
  for (const [names, shown] of lap) {
    for (const key of names.split(' ')) {
      await sample(keys, await app.press(key));
      while (app.isAnimating) await sample(frames, await app.tick());
      await app.tick(PAUSE_MS);
    }
    app.expect(shown);
  }
}

for (const [work, samples, target] of [
  ['Key to frame', keys, 1.5],
  ["A transition's frame", frames, 2.5],
] as const) {
  const at = (who: keyof Sample, percent: number): number =>
    percentile(
      samples.map((each) => each[who]),
      percent,
    );
  report({ work: `${work}, p95 of ${samples.length}`, target, ...ratioOf(at('app', 95), at('styled', 95), 'Ink') });
  report({ work: '  the median', ...ratioOf(at('app', 50), at('styled', 50), 'Ink') });
  report({ work: '  p95, with Ink spared the colours', ...ratioOf(at('app', 95), at('plain', 95), 'Ink') });
}
