import { encodeXpub } from '../../bitcoin/account.js';
import { formatPath } from '../../bitcoin/path.js';
import { listCards } from '../../operations/list.js';
import { listLoanNotices } from '../../operations/path-loan.js';
import { accountsOf } from '../../operations/remember.js';
import { listUnfinished } from '../../operations/unfinished.js';
import type { Invocation, Outcome } from '../command.js';
import { fields } from '../fields.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const cards = listCards(context).map((card) => ({
    ...card,
    accounts: accountsOf(card).map((key) => ({ path: formatPath(key.path), xpub: encodeXpub(key, context.chain) })),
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
    ...unfinished.map(({ ident, job }) => `"${job}" was interrupted on ${ident}. Run it again to finish.`),
    ...listLoanNotices(context),
  ];
  return {
    json: { cards, unfinished, warnings },
    text: blocks.join('\n\n') || 'No card is remembered. Use "tapstack setup" for a new one, or "tapstack import".',
    warnings,
  };
}
