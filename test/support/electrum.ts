// Needs Debian's electrum and python3-electrum. Nothing here goes online.
import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(new URL('electrum-peer.py', import.meta.url));

/** Has Electrum's library do one of the jobs in `electrum-peer.py`. */
export function peer(job, request) {
  return JSON.parse(execFileSync('/usr/bin/python3', [script, job], { input: JSON.stringify(request) }));
}

/** The 20 receive and 10 change addresses that Electrum's own command lists for a wallet file. */
export function listAddresses(walletFile, chain) {
  const options = [
    '--offline',
    ...['--dir', join(dirname(walletFile), '.electrum')],
    ...['--wallet', walletFile],
    ...(chain === 'test' ? ['--testnet'] : []),
  ];
  return JSON.parse(execFileSync('/usr/bin/python3', ['/usr/bin/electrum', 'listaddresses', ...options]));
}
