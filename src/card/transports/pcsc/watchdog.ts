import { Worker } from 'node:worker_threads';

const pollMs = 100;
/** Longer than any limit of the parent's, so it matters only while the parent is suspended. */
const stallLimitMs = 20_000;

// Signal 0 is for Windows, where an orphan keeps its parent's id.
const source = `
  const { parent, heartbeat } = require('node:worker_threads').workerData;
  const parentLives = () => {
    try { return process.ppid === parent && process.kill(parent, 0); } catch { return false; }
  };
  setInterval(() => {
    if (!parentLives() || Atomics.add(heartbeat, 0, ${pollMs}) > ${stallLimitMs}) process.kill(process.pid, 'SIGKILL');
  }, ${pollMs});
`;

/** Kills this process once `parent` has gone. It runs on its own thread, as native code may hold the main one for good. */
export function startWatchdog(parent: number): void {
  const heartbeat = new Int32Array(new SharedArrayBuffer(4));
  setInterval(() => Atomics.store(heartbeat, 0, 0), 1000);
  // The thread starts without this one's help, so there is no need to wait for it.
  new Worker(source, { eval: true, workerData: { parent, heartbeat } });
}
