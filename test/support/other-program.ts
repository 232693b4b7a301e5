// A second client of the real pcscd, in a process of its own, as a wallet or a desktop's certificate agent would be.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { encode } from 'cbor2';
import { onTestFinished } from 'vitest';
import { toHex } from '../../src/base/bytes.js';
import { cborApdu, selectApdu } from '../../src/card/apdu.js';

const source = `
  const { Client, CardMode, CardDisposition, ReaderStatus } = require('pcsc-mini');
  let card, transaction;
  const onReader = new Promise((found) =>
    new Client().on('reader', (reader) => reader.on('change', (now) => now.has(ReaderStatus.PRESENT) && found(reader))).start());
  const actions = {
    connect: async () => void (card = await (await onReader).connect(CardMode.SHARED)),
    send: async (hex) => Buffer.from(await card.transmit(Buffer.from(hex, 'hex'))).toString('hex'),
    reset: () => card.reconnect(CardMode.SHARED, CardDisposition.RESET),
    begin: async () => void (transaction = await card.transaction()),
    end: () => transaction.end(CardDisposition.LEAVE),
  };
  process.on('message', async ([action, hex]) => process.send({ result: await actions[action](hex) }));
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));`;

/** Resolves once it has a shared connection to the first card that it sees. Await each action before the next. */
export async function startOtherProgram() {
  const child = spawn(process.execPath, ['-e', source], { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const ask = async (...request: string[]) => {
    child.send(request);
    return (await once(child, 'message'))[0].result;
  };
  await ask('connect');
  return {
    /** Has the card sign a challenge, as any wallet does on sight. That spends the card's nonce. */
    async spendNonce() {
      await ask('send', toHex(selectApdu));
      const nonce = Uint8Array.from({ length: 16 }, (_, index) => index);
      await ask('send', toHex(cborApdu(encode({ cmd: 'check', nonce }))));
    },
    /** Looks for a PIV applet, as Windows and OpenSC do. */
    selectAnotherApplet: () => ask('send', '00a4040005a000000308'),
    reset: () => ask('reset'),
    beginTransaction: () => ask('begin'),
    endTransaction: () => ask('end'),
  };
}
