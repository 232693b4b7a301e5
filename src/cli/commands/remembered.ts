// The commands for remembered cards. They need no card.
import { suggestion } from '../../base/command-wording.js';
import { TapstackError } from '../../base/errors.js';
import {
  abandonUnfinished,
  cardWarnings,
  faultWarnings,
  forgetCard,
  identMatches,
  labelCard,
  listCards,
  listChangedPaths,
  listUnfinished,
  listXpubs,
  lostBackupWarnings,
  recordOf,
} from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../output.js';

export async function list(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const { connection } = invocation.globals;
  const cards = listCards(context).map((card) => ({
    ...card,
    accounts: listXpubs(context, card).map(({ path, xpub }) => ({ path, xpub })),
    record: recordOf(context, card.ident),
  }));
  const unfinished = listUnfinished(context);
  const caveat = context.demo ? ', simulated' : ", not verified against Coinkite's root";
  const blocks = cards.map((card) =>
    fields({
      Card: `${card.ident} (${card.product}${card.customRoot ? caveat : ''})`,
      Label: card.label,
      Fingerprint: card.fingerprint,
      Accounts: card.accounts.map(({ path }) => path).join(', ') || 'none',
    }),
  );
  const warnings = [
    ...cards.flatMap(({ ident }) => [...faultWarnings(context, ident), ...lostBackupWarnings(context, ident)]),
    ...unfinished.map(({ ident, job }) => `"${job}" was interrupted on ${ident}. Run it again to finish.`),
    ...listChangedPaths(context),
  ];
  const none = `No card is remembered. Use ${suggestion(connection, 'setup')} for a new one, or ${suggestion(connection, 'import')}.`;
  return {
    json: { cards, unfinished, warnings },
    text: blocks.join('\n\n') || none,
    warnings,
  };
}

export async function label({ args: [text = ''], context }: Invocation): Promise<Outcome> {
  const { ident, label } = labelCard(await context(), { label: text });
  return { json: { ident, label }, text: label ? `${ident} is now "${label}".` : `${ident} has no label now.` };
}

export async function forget(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const { connection } = invocation.globals;
  const [text] = invocation.args;
  if (!invocation.flag('unfinished')) {
    const { ident } = forgetCard(context, text).card;
    return { json: { ident }, text: `Forgot ${ident}. ${suggestion(connection, 'import')} remembers it again.` };
  }
  const [work, ...others] = listUnfinished(context).filter(({ ident }) => identMatches(ident, text));
  if (!work)
    throw new TapstackError('bad-input', 'There is no such unfinished work.', `See ${suggestion(connection, 'list')}.`);
  if (others.length > 0)
    throw new TapstackError('usage', 'Several cards have unfinished work.', 'Add the ident of one.');
  abandonUnfinished(context, work.ident);
  const warnings = cardWarnings(context, work.ident);
  const done = `Gave up the interrupted "${work.job}" on ${work.ident}.`;
  return { json: { ident: work.ident, warnings }, text: done, warnings };
}
