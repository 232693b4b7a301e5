import { labelCard } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';

export async function run({ args: [text = ''], context }: Invocation): Promise<Outcome> {
  const { ident, label } = labelCard(await context(), { label: text });
  return { json: { ident, label }, text: label ? `${ident} is now "${label}".` : `${ident} has no label now.` };
}
