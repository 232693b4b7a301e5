import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { toHex } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { systemRandom } from '../../card/random.js';
import { simulatorPin, simulatorRoot } from '../../card/simulator/factory.js';
import { type CardServer, serveSocket } from '../../card/simulator/serve-socket.js';
import { serveVpcd } from '../../card/simulator/serve-vpcd.js';
import { SimulatedCard } from '../../card/simulator/simulated-card.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';

const products = ['TAPSIGNER', 'SATSCHIP', 'SATSCARD'] as const;

export async function run(invocation: Invocation): Promise<Outcome> {
  const socket = invocation.text('socket');
  const port = invocation.integer('vpcd', 65_535);
  const product = products.find((name) => name === (invocation.text('product') ?? 'tapsigner').toUpperCase());
  if (!product) throw new TapstackError('usage', '--product takes tapsigner, satschip or satscard.');
  const firmware = invocation.text('firmware');
  if (firmware !== undefined && !/^\d{1,3}\.\d{1,3}\.\d{1,3}$/.test(firmware)) {
    throw new TapstackError('usage', '--firmware takes a version such as 1.0.3 or 0.9.0.');
  }
  const card = new SimulatedCard({
    product,
    seed: invocation.text('seed') ?? randomUUID(),
    firmware,
    setUp: invocation.flag('setUp'),
    random: systemRandom,
  });
  const server = await serve(card, socket, port);
  try {
    const { ident } = card;
    const rootPubkey = toHex(simulatorRoot);
    const backupKey = product === 'TAPSIGNER' ? card.backupKey : undefined;
    invocation.print({
      json: { rootPubkey, ident, product, backupKey, socket, vpcd: port, simulated: true },
      text: fields({
        ident,
        product: `Simulated ${product}`,
        rootPubkey,
        pin: simulatorPin,
        backupKey,
        socket,
        vpcd: port,
      }),
      warnings: ['This card is simulated, and its keys are not secret. Never send it real coins.'],
    });
    const { signal } = invocation.job;
    if (!signal.aborted) await once(signal, 'abort');
  } finally {
    await server.close();
  }
  return {};
}

function serve(card: SimulatedCard, socket: string | undefined, port: number | undefined): Promise<CardServer> {
  if (socket !== undefined && port === undefined) return serveSocket(card, socket);
  if (socket === undefined && port) return serveVpcd(card, port);
  throw new TapstackError('usage', 'Give either --socket PATH or --vpcd PORT, with a port from 1 to 65535.');
}
