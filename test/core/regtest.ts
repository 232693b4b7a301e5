import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { vi } from 'vitest';

// It has no peers, looks for none, and listens only for RPC on loopback.
const alone = [
  'regtest',
  'networkactive=0',
  'connect=0',
  'listen=0',
  'dnsseed=0',
  'fixedseeds=0',
  'dns=0',
  'discover=0',
  'rpcbind=127.0.0.1',
  'rpcallowip=127.0.0.1',
];

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts the `bitcoind` on the PATH, with a wallet named `miner` that has coins. */
export async function startNode(folder, signer) {
  const port = await freePort();
  const options = [
    ...alone,
    `datadir=${folder}`,
    `rpcport=${port}`,
    `signer=${signer}`,
    'fallbackfee=0.0001',
    'keypool=5',
  ];
  const child = spawn(
    'bitcoind',
    options.map((option) => `-${option}`),
    { stdio: ['ignore', 'ignore', 'inherit'] },
  );
  const ended = once(child, 'exit');
  const stop = () => child.kill() && ended;

  async function rpc(method, params = {}, wallet = undefined) {
    const cookie = readFileSync(join(folder, 'regtest', '.cookie'));
    const reply = await fetch(`http://127.0.0.1:${port}/${wallet ? `wallet/${wallet}` : ''}`, {
      method: 'POST',
      headers: { authorization: `Basic ${cookie.toString('base64')}`, connection: 'close' },
      body: JSON.stringify({ id: 0, method, params }),
    });
    const { result, error } = await reply.json();
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }
  async function createWallet(name, options = {}) {
    await rpc('createwallet', { wallet_name: name, ...options });
    return (method, params) => rpc(method, params, name);
  }

  try {
    await vi.waitFor(() => rpc('getblockcount'), { timeout: 50_000, interval: 200 });
    const miner = await createWallet('miner');
    const payee = await miner('getnewaddress');
    const mine = (blocks) => rpc('generatetoaddress', [blocks, payee]);
    await mine(110);
    async function fund(address, btc) {
      await miner('sendtoaddress', [address, btc]);
      await mine(1);
    }
    return { rpc, createWallet, payee, mine, fund, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
