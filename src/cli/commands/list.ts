import { suggestion } from '../../base/command-wording.js';
import {
  faultWarnings,
  listCards,
  listChangedPaths,
  listUnfinished,
  listXpubs,
  lostBackupWarnings,
  recordOf,
} from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';

export async function run(invocation: Invocation): Promise<Outcome> {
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
