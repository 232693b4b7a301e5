const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const graceMs = 3000;

/** On a signal, asks `work` to tidy up. The process then ends by that same signal, so that a shell loop stops too. */
export async function untilSignalled(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  const die = (name: NodeJS.Signals): void => {
    process.removeAllListeners(name);
    process.kill(process.pid, name === 'SIGHUP' && process.platform === 'win32' ? 'SIGTERM' : name);
  };
  // A wrapper such as npm may pass on a signal that we have had already, so a repeat cannot mean "stop at once".
  const onSignal = (name: NodeJS.Signals): void => {
    if (received) return;
    received = name;
    setTimeout(die, graceMs, name);
    controller.abort();
  };

  for (const name of signals) process.on(name, onSignal);
  await work(controller.signal);
  if (received) {
    const name = received;
    process.stdout.write('', () => die(name));
  } else {
    for (const name of signals) process.off(name, onSignal);
  }
}
