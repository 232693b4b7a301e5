import { existsSync } from 'node:fs';
import { suggestion } from '../../../base/command-wording.js';
import { TapstackError } from '../../../base/errors.js';
import { plainText } from '../../../base/plain-text.js';
import {
  type Context,
  checkDestination,
  createWallet,
  descriptorAdvice,
  identMatches,
  listCards,
  type NewWalletKey,
  previewNewWallet,
  readKeyFile,
  walletFileName,
} from '../../../operations/facade.js';
import type { Invocation, Outcome } from '../../command.js';
import { pinOfEach } from '../../pin-sources.js';
import { ask } from '../../terminal-prompt.js';
import { approveWallet, walletText } from '../../wallet-text.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const [name = ''] = invocation.args;
  const { yes, json, pinFile, connection } = invocation.globals;
  const [threshold, given] = [invocation.integer('threshold', 99) ?? 0, invocation.list('key')];
  if ([...given, pinFile].filter((source) => source === '-').length > 1) {
    throw new TapstackError('usage', 'Standard input can give only one key, or the PIN.', 'Name a file for the rest.');
  }
  const context = await invocation.context();
  const keys: NewWalletKey[] = [];
  for (const text of given) keys.push(await keyFrom(invocation, context, text));
  const named = listCards(context)
    .map(({ ident }) => ident)
    .filter((ident) => keys.some((key) => 'card' in key && identMatches(ident, key.card)));
  const request = { ...invocation.job, name, threshold, keys, pin: pinOfEach(invocation, named) };

  const [output, force] = [invocation.text('output'), invocation.flag('force')];
  let file = output === '-' ? undefined : output;
  if (!yes) {
    if (file !== undefined) checkDestination(file, { force });
    await approveWallet(invocation, await previewNewWallet(context, request), {
      question: 'Make this wallet?',
      unattended: 'Add --yes, and -o FILE to save its descriptor.',
    });
    if (output === undefined) file = await askWhereToSave(invocation, walletFileName(name, 'descriptor'));
  }
  const wallet = await createWallet(context, { ...request, file, force });

  const exportAs = (...words: readonly string[]): string =>
    suggestion(connection, 'wallet', 'export', wallet.name, '--format', ...words);
  const saving = wallet.file
    ? `Its descriptor is saved as ${wallet.file}.`
    : `Save its descriptor now, with ${exportAs('descriptor', '-o', 'FILE')}.`;
  if (json && !wallet.file) invocation.note(`${saving} ${descriptorAdvice}`);
  const result = wallet.alreadyRegistered ? `"${wallet.name}" was already registered.` : `Made "${wallet.name}".`;
  const paragraphs = [
    yes && walletText(wallet),
    !wallet.file && wallet.descriptor,
    `${result} ${saving}\n${descriptorAdvice}`,
  ];
  // A warning that stood above the question has been read.
  return { json: wallet, text: paragraphs.filter(Boolean).join('\n\n'), warnings: yes ? wallet.warnings : [] };
}

/** Tells a key's three forms apart. A word that could be both a card and a file is not guessed at. */
async function keyFrom(invocation: Invocation, context: Context, text: string): Promise<NewWalletKey> {
  const isFile = text === '-' || existsSync(text);
  const mayBeCard = /^[a-z0-9][a-z0-9 -]{0,22}$/i.test(text);
  if (isFile && mayBeCard && listCards(context).some(({ ident }) => identMatches(ident, text))) {
    const fix = `Give more of the card's ident, or write ./${text} for the file.`;
    throw new TapstackError('usage', `"${text}" names both a file and a card.`, fix);
  }
  if (!isFile && (mayBeCard || text.trim() === '')) return { card: text };
  if (!isFile && /^\s*\[|pub[0-9a-z]{20}/i.test(text)) return { source: text };
  return { source: await readKeyFile(text, invocation.job.signal), label: text === '-' ? 'standard input' : text };
}

/** Asks until it has a name that can be written, so that a wallet which is made by hand always has its file. */
async function askWhereToSave(invocation: Invocation, suggested: string): Promise<string> {
  for (let lead = descriptorAdvice; ; ) {
    const typed = await ask(invocation, `${lead}\nSave the descriptor as [${suggested}]: `, { hidden: false });
    if (typed === undefined) throw new TapstackError('cancelled', 'The wallet was not registered.');
    try {
      return checkDestination(typed.trim() || suggested, { force: invocation.flag('force') });
    } catch (error) {
      if (!(error instanceof TapstackError)) throw error;
      lead = plainText(`${error.message} Type another name.`);
    }
  }
}
