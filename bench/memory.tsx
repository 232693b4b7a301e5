// What is left in memory after 10,000 navigations, against 1,000. The cases run at once, each in a process of its own.
import { spawn } from 'node:child_process';
import { memoryStorage } from '../src/navigation/index.js';
import { startNotes } from './support/notes.js';
import { report } from './support/report.js';
import { startApp } from './support/start-app.js';

/** Navigates twice: away, and back. */
type RoundTrip = () => Promise<void>;

const notes = (nameOf: (id: number) => string): Promise<RoundTrip> =>
  startNotes({ depth: 10, storage: memoryStorage(), reducedMotion: true, nameOf });

async function app(): Promise<RoundTrip> {
  const screen = await startApp({ columns: 80, rows: 24 }, true);
  const places = [
    ['enter', 'Fingerprint'],
    ['3', 'Verify a message'],
    ['?', 'Inspector'],
    ['4', 'High contrast'],
  ] as const;
  let trips = 0;
  return async () => {
    const [key, shown] = places[trips++ % places.length] ?? places[0];
    await screen.press(key);
    screen.expect(shown);
    await screen.press('escape');
    // Lets it save, though not each time, which would only make the run longer.
    if (trips % 25 === 0) await screen.tick(1000);
  };
}

const cases: Readonly<Record<string, () => Promise<RoundTrip>>> = {
  'Memory after 10,000 navigations, the app': app,
  'Memory after 10,000, with ever-new text': () => notes((id) => `Note ${id}`),
};

async function measure(work: string, roundTrip: RoundTrip): Promise<void> {
  const after = async (navigations: number): Promise<{ heap: number; outside: number }> => {
    for (let done = 0; done < navigations; done += 2) await roundTrip();
    // Twice, as buffers are freed a collection later than their owners.
    globalThis.gc?.();
    globalThis.gc?.();
    const { heapUsed, external } = process.memoryUsage();
    return { heap: heapUsed / 2 ** 20, outside: external / 2 ** 20 };
  };
  const [early, late] = [await after(1000), await after(9000)];
  const change = (part: keyof typeof early): string => `${early[part].toFixed(1)} to ${late[part].toFixed(1)} MB`;
  report({
    work,
    // The worse of the two, so that Yoga's 16 MB outside the heap cannot hide growth within it.
    figure: Math.max(late.heap / early.heap, late.outside / early.outside),
    target: 1.1,
    detail: `heap ${change('heap')}; outside it ${change('outside')}`,
  });
}

const [, program = '', work = ''] = process.argv;
const start = cases[work];
if (start) await measure(work, await start());
else {
  for (const name of Object.keys(cases)) {
    spawn(process.execPath, [...process.execArgv, program, name], { stdio: 'inherit' }).on('exit', (status) => {
      if (status !== 0) process.exitCode = 1;
    });
  }
}
