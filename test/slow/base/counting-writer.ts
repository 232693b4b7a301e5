// A process that adds to a counter: `FOLDER TIMES`, or `FOLDER TIMES CALL` to be killed inside its CALL-th disk call.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const [folder, times, fatalCall] = process.argv.slice(2);
const { writeSync } = fs;
let calls = Number.NEGATIVE_INFINITY;
for (const name of Object.keys(fs).filter((key) => key.endsWith('Sync'))) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (++calls === Number(fatalCall)) {
      if (name === 'writeSync') real(args[0], args[1].slice(0, 100));
      process.kill(process.pid, 'SIGKILL');
    }
    return real(...args);
  };
}
syncBuiltinESMExports();

import('../../../src/base/versioned-file.js').then(({ VersionedFile }) => {
  const file = new VersionedFile({ folder, name: 'count', version: 1, parse: (data) => data, defaults: { count: 0 } });
  calls = 0;
  for (let round = 0; round < Number(times); round++) {
    const saved = file.update(({ count }) => ({ count: count + 1, filler: 'x'.repeat(5000) }));
    writeSync(1, `${saved.count}\n`);
  }
});
