import { suggestion } from '../../base/command-wording.js';
import { TapstackError } from '../../base/errors.js';
import { abandonUnfinished, cardWarnings, forgetCard, identMatches, listUnfinished } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';

export async function run(invocation: Invocation): Promise<Outcome> {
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
