// A push and a pop, each drawn and saved to disk, on a stack of 1,000 against one of 10.
import { confStorage } from '../src/navigation/index.js';
import { startNotes } from './support/notes.js';
import { ratioOf, report } from './support/report.js';
import { meanMs, mediansOf } from './support/samples.js';
import { tempFolder } from './support/temp-folder.js';

const ROUNDS = 15;
const PAIRS_A_ROUND = 10;

for (const reducedMotion of [false, true]) {
  const trialAt = async (depth: number): Promise<() => Promise<number>> => {
    const storage = confStorage({ folder: tempFolder() });
    const nameOf = (id: number): string => (id > depth ? 'New note' : 'Note');
    const pushAndPop = await startNotes({ depth, storage, reducedMotion, nameOf });
    return () => meanMs(PAIRS_A_ROUND, pushAndPop);
  };
  const [deepMs, shallowMs] = await mediansOf(ROUNDS, await trialAt(1000), await trialAt(10));
  const work = reducedMotion ? '  without transitions' : 'Push and pop at depth 1,000, with saving';
  report({ work, target: 2, ...ratioOf(deepMs, shallowMs, 'depth 10') });
}
