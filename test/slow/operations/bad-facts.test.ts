// Every bad fact about a card, against every way in which one of its addresses or keys can leave.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Card } from '../../../src/card/card.js';
import { serveSocket } from '../../../src/card/simulator/serve-socket.js';
import { SimulatedCard } from '../../../src/card/simulator/simulated-card.js';
import * as jobs from '../../../src/operations/facade.js';
import { noteGivenChainCode } from '../../../src/operations/state/chain-code-check.js';
import { interrupted, reportTampering, rewriteReplies } from '../../support/bad-cards.js';
import { cardWithOwner } from '../../support/card-with-owner.js';
import { jobRig, simulatorRootHex } from '../../support/job-rig.js';
import { buildPsbt, payee, signer, singleKey } from '../../support/psbt-builder.js';
import { cliRig } from '../../support/run-cli.js';

const setUp = ({ context, pin, newPin, backupFile }) => jobs.setUpCard(context, { pin, newPin, backupFile });
const forgetAll = ({ context, card }) => {
  jobs.abandonUnfinished(context, card.ident);
  jobs.forgetCard(context, card.ident);
};

async function tamperedOnce(contact) {
  const rig = jobRig({ setUp: true });
  await jobs.importCard(rig.context, { pin: rig.pin });
  const stop = reportTampering(rig.card);
  await contact(rig);
  stop();
  return rig;
}

async function ignoredChainCode(fault) {
  const rig = jobRig();
  rig.card.inject({ kind: 'ignored-chain-code' });
  if (fault) await interrupted(rig.card, fault, () => setUp(rig));
  else await expect(setUp(rig)).rejects.toThrow(/did not use the chain code/);
  return rig;
}

const then = (make, next) => async () => {
  const rig = await make();
  await next(rig);
  return rig;
};
const seenByStatus = () => tamperedOnce(({ context }) => jobs.readStatus(context));
const [tampered, chainCode] = [/tampered with/, /did not use the chain code/];

/** The facts for which keys are refused. After each, the card itself looks as sound as any. */
const badFacts = [
  ['tampering that status saw', tampered, seenByStatus],
  ['tampering, then forget', tampered, then(seenByStatus, forgetAll)],
  [
    'tampering that was seen while another card was wanted',
    tampered,
    () => tamperedOnce(({ context }) => expect(jobs.readStatus(context, { ident: 'OTHER' })).rejects.toThrow()),
  ],
  ['an ignored chain code', chainCode, ignoredChainCode],
  ['an ignored chain code, then forget', chainCode, then(ignoredChainCode, forgetAll)],
  ...[
    { kind: 'lift', command: 'xpub' },
    { kind: 'lost-reply', command: 'new' },
  ].map((fault) => [
    `an ignored chain code hidden by a ${fault.kind}, then forget`,
    chainCode,
    then(() => ignoredChainCode(fault), forgetAll),
  ]),
];

function descriptorOf({ card }) {
  const [publicKey, { fingerprint }] = signer(card.masterXprv).origin('m/84h/0h/0h/0/0');
  return `wpkh([${fingerprint.toString(16).padStart(8, '0')}/84h/0h/0h/0/0]${Buffer.from(publicKey).toString('hex')})`;
}

const forCore = {
  getdescriptors: (context, { pin }) => jobs.signerDescriptors(context, { pin, account: 0 }),
  displayaddress: (context, rig) => jobs.confirmAddress(context, { pin: rig.pin, descriptor: descriptorOf(rig) }),
};
const forPeople = {
  getAddress: (context, { pin }) => jobs.getAddress(context, { pin }),
  'getAddress of another account': (context, { pin }) => jobs.getAddress(context, { pin, path: 'm/49h/0h/0h' }),
  "the app's Receive": async (context, { card }) => jobs.rememberedAddress(context, { ident: card.ident }),
  ...Object.fromEntries(
    jobs.exportFormats.map((format) => [
      `export as ${format}`,
      (context, { pin }) => jobs.exportWallet(context, { pin, format }),
    ]),
  ),
};
/** These ask the card even if its keys are remembered. */
const withTheCard = {
  importCard: (context, { pin }) => jobs.importCard(context, { pin }),
  readXpub: (context, { pin }) => jobs.readXpub(context, { pin }),
  'readXpub of the master key': (context, { pin }) => jobs.readXpub(context, { pin, master: true }),
};
/** Registers a wallet that has the card's key, whatever is known about the card, and then asks `way` for it. */
const registered = (way) => async (context, rig) => {
  const keys = [signer(rig.card.masterXprv), signer('cosigner')].map(({ key }) => key('m/84h/0h/0h'));
  const request = { source: `wsh(sortedmulti(2,${keys}))`, name: 'Shared', pin: rig.pin };
  return way(context, { ...request, ...(await jobs.addWallet({ ...context, allowUnsafeCard: true }, request)) });
};
const forWallets = {
  previewWallet: registered((context, { source }) => jobs.previewWallet(context, { source })),
  getWallet: registered((context, { name }) => jobs.getWallet(context, name)),
  getWalletAddress: registered((context, { name }) => jobs.getWalletAddress(context, { wallet: name })),
  exportRegisteredWallet: registered((context, { name }) =>
    jobs.exportRegisteredWallet(context, { wallet: name, format: 'descriptor' }),
  ),
  findAddress: registered((context, { address }) => jobs.findAddress(context, { address })),
};
const waysOut = Object.entries({ ...forPeople, ...withTheCard, ...forCore, ...forWallets });
const outcomesOf = async (ways, context, rig) => {
  const outcomes = {};
  for (const [name, way] of ways) outcomes[name] = await way(context, rig).catch((error) => error);
  return outcomes;
};
const forEach = (ways, expected) => Object.fromEntries(ways.map(([name]) => [name, expected]));
const warning = (words) => ({ warnings: expect.arrayContaining([expect.stringMatching(words)]) });

describe.each(badFacts)('after %s', (_, words, make) => {
  test('every way out refuses, in a later run too, and the flag opens each with a warning', async () => {
    const rig = await make();
    const refusal = {
      code: 'refused',
      message: expect.stringMatching(words),
      fix: expect.stringContaining('allow an unsafe card'),
      commandFix: expect.stringContaining('--allow-unsafe-card'),
    };
    const later = rig.contextFor([rig.card]);
    expect(await outcomesOf(waysOut, later, rig)).toMatchObject(forEach(waysOut, refusal));
    expect(jobs.listCards(later).flatMap(({ accounts }) => accounts)).toEqual([]);
    expect(jobs.listWallets(later)).toMatchObject([{ descriptor: null, address: null }]);
    expect(await jobs.readStatus(later)).toMatchObject(warning(words));

    const allowed = rig.contextFor([rig.card], { allowUnsafeCard: true });
    expect(await outcomesOf(waysOut, allowed, rig)).toMatchObject(forEach(waysOut, warning(words)));
    expect(await outcomesOf(waysOut, later, rig)).toMatchObject(forEach(waysOut, refusal));
    const { accounts } = jobs.labelCard(later, { label: 'Bad' });
    expect({ afterLabel: accounts, afterForget: jobs.forgetCard(later).card.accounts }).toEqual({
      afterLabel: [],
      afterForget: [],
    });
  });

  test('coins can still leave', async () => {
    const rig = await make();
    await expect(jobs.importCard(rig.context, { pin: rig.pin })).rejects.toThrow(words);
    const inputs = [{ ...singleKey(signer(rig.card.masterXprv), 'm/84h/0h/0h/0/0'), sats: 2000 }];
    const review = jobs.inspectPsbt(rig.context, buildPsbt({ inputs, outputs: [{ ...payee, sats: 1000 }] }));
    const { fingerprint } = await jobs.findSigner(rig.context, { pin: rig.pin });
    expect(await jobs.signUnattended(rig.context, { review, pin: rig.pin, fingerprint })).toMatchObject({
      complete: true,
      ...warning(words),
    });
    expect(await jobs.signMessage(rig.context, { pin: rig.pin, text: 'Mine' })).toMatchObject(warning(words));
    expect(await jobs.backUpCard(rig.context, { pin: rig.pin })).toMatchObject(warning(words));
  });

  test('the review warns of change that returns to the card, and of nothing if all coins leave', async () => {
    const { context, card, pin } = await make();
    const own = (steps, sats) => ({ ...singleKey(signer(card.masterXprv), `m/84h/0h/0h/${steps}`), sats });
    const reviewOf = async (output) => {
      const review = jobs.inspectPsbt(context, buildPsbt({ inputs: [own('0/0', 2000)], outputs: [output] }));
      return review.needsCard ? (await jobs.checkReview(context, { review, pin })).review : review;
    };
    expect((await reviewOf({ ...payee, sats: 1000 })).warnings).toEqual([]);
    const review = await reviewOf(own('1/0', 1000));
    expect(review.warnings).toMatchObject([{ code: 'unsafe-card', message: expect.stringMatching(words) }]);
    expect(await jobs.signUnattended(context, { review, pin })).toMatchObject({ complete: true });
  });
});

test.each([badFacts[0], badFacts[4]])('%s is refused by the executable too', async (_, words, make) => {
  const rig = await make();
  const socket = join(rig.folder, 'card.sock');
  const server = await serveSocket(rig.card, socket);
  onTestFinished(() => server.close());
  const cli = cliRig(['--emulator', socket, '--root-cert-pubkey', simulatorRootHex], rig.folder);
  const run = (...args) => cli.run([...args, '--json'], { env: { TAPSTACK_PIN: rig.pin.pin } });

  expect(await run('import', '--allow-unsafe-card')).toMatchObject({ status: 0, json: warning(words) });
  const refused = { status: 6, json: { error: { code: 'refused', message: expect.stringMatching(words) } } };
  for (const command of ['address', 'xpub', 'import', 'export --format core']) {
    expect(await run(...command.split(' ')), command).toMatchObject(refused);
  }
  const forCore = { status: 0, json: { code: -5, error: expect.stringMatching(words) } };
  expect(await run('getdescriptors')).toMatchObject(forCore);
  expect(await run('displayaddress', '--desc', descriptorOf(rig))).toMatchObject(forCore);
  expect((await run('list')).json).toMatchObject({ cards: [{ accounts: [] }], ...warning(words) });
  expect((await run('getdescriptors', '--allow-unsafe-card')).stderr).toMatch(words);
});

test.each([badFacts[0], badFacts[3]])(
  '%s outlives a new set-up, for which nobody is asked a PIN',
  async (_, words, make) => {
    const rig = await make();
    const blank = new SimulatedCard({ unlucky: false });
    const request = { pin: rig.pin, newPin: rig.newPin, backupFile: rig.backupFile };
    await expect(jobs.setUpCard(rig.contextFor([blank]), request)).rejects.toMatchObject({ code: 'refused' });
    expect(blank.commands).toEqual(['select', 'certs', 'check']);

    await jobs.setUpCard(rig.contextFor([blank], { allowUnsafeCard: true }), request);
    await expect(jobs.getAddress(rig.contextFor([]))).rejects.toThrow(words);
  },
);

const others = {
  'a root that this run does not trust': [
    /may be simulated/,
    async () => {
      const rig = jobRig({ setUp: true });
      await jobs.importCard(rig.context, { pin: rig.pin });
      await jobs.importCard(rig.context, { pin: rig.pin, path: 'm/49h/0h/0h' });
      await jobs.importCard(rig.context, { pin: rig.pin, path: 'm/48h/0h/0h/2h' });
      return { ...rig, context: rig.contextFor([], { rootCertPubkey: undefined }) };
    },
  ],
  'no backup': [
    /had no backup/,
    async () => {
      const rig = jobRig();
      await interrupted(rig.card, { kind: 'lift', command: 'xpub' }, () => setUp(rig));
      forgetAll(rig);
      return rig;
    },
  ],
  'a backup whose reply was lost': [
    /no backup file/,
    async () => {
      const rig = jobRig();
      await interrupted(rig.card, { kind: 'lost-reply', command: 'backup' }, () => setUp(rig));
      forgetAll(rig);
      return rig;
    },
  ],
  'an unfinished set-up': [
    /is unfinished/,
    async () => {
      const rig = jobRig();
      await interrupted(rig.card, { kind: 'lift', command: 'sign' }, () => setUp(rig));
      return rig;
    },
  ],
};

test.each(Object.entries(others))('every way out warns of %s', async (name, [words, make]) => {
  const rig = await make();
  const isUntrusted = name.includes('root');
  // A card under another root cannot be reached, so only what is remembered can leave.
  const ways = isUntrusted ? Object.entries(forPeople) : waysOut;
  expect(await outcomesOf(ways, rig.context, rig)).toMatchObject(forEach(ways, warning(words)));
});

test.each([undefined, `02${'11'.repeat(32)}`])(
  'Core gets nothing of a simulated card under the root %s',
  async (root) => {
    const rig = jobRig({ setUp: true });
    const { fingerprint } = await jobs.importCard(rig.context, { pin: rig.pin });
    const ways = Object.entries({
      ...forCore,
      getdescriptors: (context, { pin }) => jobs.signerDescriptors(context, { pin, fingerprint, account: 0 }),
    });
    const refusal = { code: 'refused', message: expect.stringContaining('not trusted in this run') };
    expect(await outcomesOf(ways, rig.contextFor([], { rootCertPubkey: root }), rig)).toMatchObject(
      forEach(ways, refusal),
    );
    expect(await outcomesOf(ways, rig.contextFor([]), rig)).toMatchObject(forEach(ways, { warnings: [] }));
  },
);

test('Core gets nothing of a simulated card that format 1 remembered, unless a custom root is given', async () => {
  const { home, contextFor } = jobRig();
  cpSync(new URL('../../fixtures/stored/v1/cards.json', import.meta.url), join(home, 'cards.json'));
  const { fingerprint } = JSON.parse(readFileSync(join(home, 'cards.json'), 'utf8')).data.cards[0];
  const ask = (options) =>
    jobs.signerDescriptors(contextFor([], { chain: 'test', ...options }), { fingerprint, account: 0 });
  await expect(ask({ rootCertPubkey: undefined })).rejects.toThrow(/not trusted in this run/);
  expect((await ask({})).receive).toHaveLength(1);
});

test('set-up goes no further once the card reports tampering', async () => {
  const rig = jobRig();
  rewriteReplies(rig.card, 'status', (reply) => ({ ...reply, tampered: reply.path !== undefined }));
  const link = rig.card.link.bind(rig.card);
  rig.card.link = () => ({ ...link(), shared: true });
  await expect(setUp(rig)).rejects.toThrow(/tampered/);
  expect(rig.card.commands).not.toContain('backup');
});

test('an unsafe card that has no accounts yet is refused, and its owner is not sent to import it', async () => {
  const { card, context } = jobRig({ setUp: true });
  reportTampering(card);
  await jobs.scanCard(context);
  await expect(jobs.getAddress(context)).rejects.toThrow(/tampered/);
  expect(() => jobs.rememberedAddress(context, card)).toThrow(/tampered/);
});

test('tampering that only the first reply of a contact reports is recorded, on a shared link too', async () => {
  const { card, context } = jobRig({ setUp: true });
  reportTampering(card);
  const link = card.link.bind(card);
  card.link = () => ({ ...link(), shared: true });
  expect((await jobs.readStatus(context)).record.tampered).toBe(true);
});

test("another program's backup does not excuse a card that acknowledged our chain code", async () => {
  const rig = jobRig();
  rig.card.inject({ kind: 'ignored-chain-code' });
  await interrupted(rig.card, { kind: 'lift', command: 'xpub' }, () => setUp(rig));
  await jobs.backUpCard(rig.contextFor([rig.card], { home: rig.folder }), { pin: rig.pin });
  await expect(jobs.importCard(rig.context, { pin: rig.pin })).rejects.toThrow(/did not use the chain code/);
});

test('tampering that only the tap URL reports is recorded', async () => {
  const { card, context } = jobRig({ setUp: true });
  const tapUrl = vi.spyOn(Card.prototype, 'tapUrl').mockResolvedValue({ state: 'tampered' });
  await jobs.readTapUrl(context).finally(() => tapUrl.mockRestore());
  expect(jobs.recordOf(context, card.ident).tampered).toBe(true);
});

test.each([
  [{ product: 'TAPSIGNER', state: 'tampered' }, /tampered with/],
  [{ product: 'SATSCARD', state: 'unsealed' }, /not sealed/],
])('the tap URL %j is warned of', (url, words) => {
  expect(jobs.tapUrlWarnings(url)).toEqual([expect.stringMatching(words)]);
});

test('signing remembers no account of a card whose chain code is still to be checked', async () => {
  const single = 'm/84h/0h/0h';
  const { card, context, pin, owner } = await cardWithOwner({ remember: [single] });
  const inputs = [{ ...singleKey(owner, `${single}/0/0`), sats: 10_000 }];
  const review = jobs.inspectPsbt(context, buildPsbt({ inputs, outputs: [{ ...payee, sats: 9000 }] }));
  noteGivenChainCode(context, card.ident, 'cd02'.repeat(16), true);
  jobs.forgetCard(context);
  expect(await jobs.signUnattended(context, { review, pin })).toMatchObject({ complete: true });
  await expect(jobs.getAddress(context, { pin })).rejects.toThrow(/did not use the chain code/);
});
