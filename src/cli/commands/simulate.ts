import { once } from 'node:events';
import { TapstackError } from '../../base/errors.js';
import { type ServeRequest, serveSimulation } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../output.js';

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
  const at = placeOf(socket, port);
  const card = await serveSimulation({
    product,
    seed: invocation.text('seed'),
    firmware,
    setUp: invocation.flag('setUp'),
    at,
  });
  try {
    const { ident, rootPubkey, pin, backupKey } = card;
    invocation.print({
      json: { rootPubkey, ident, product, backupKey, socket, vpcd: port, simulated: true },
      text: fields({
        ident,
        product: `Simulated ${product}`,
        rootPubkey,
        pin,
        backupKey,
        socket,
        vpcd: port,
      }),
      warnings: ['This card is simulated, and its keys are not secret. Never send it real coins.'],
    });
    const { signal } = invocation.job;
    if (!signal.aborted) await once(signal, 'abort');
  } finally {
    await card.close();
  }
  return {};
}

function placeOf(socket: string | undefined, port: number | undefined): ServeRequest['at'] {
  if (socket !== undefined && port === undefined) return { socket };
  if (socket === undefined && port) return { vpcd: port };
  throw new TapstackError('usage', 'Give either --socket PATH or --vpcd PORT, with a port from 1 to 65535.');
}
