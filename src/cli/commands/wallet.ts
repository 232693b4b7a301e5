import { AdvisedError } from '../../base/advice.js';
import type { Invocation, Outcome } from '../command.js';
import type { OptionDefinition } from '../global-options.js';
import { walletActions } from '../wallet-commands.js';

/** Hands over to an action's module, once the argument and the options are known to be that action's. */
export async function run(invocation: Invocation): Promise<Outcome> {
  const [name, ...args] = invocation.args;
  const action = walletActions.find((known) => known.name === name);
  if (!action) throw usage(`There is no "wallet ${name}".`);
  for (const option of walletActions.flatMap(({ options }) => options)) {
    if (action.options.includes(option) || !isGiven(invocation, option)) continue;
    const owners = walletActions.filter(({ options }) => options.includes(option));
    throw usage(`--${flagOf(option)} is only for ${owners.map((owner) => `"wallet ${owner.name}"`).join(' and ')}.`);
  }
  if (args.length !== (action.subject ? 1 : 0)) {
    throw usage(`"wallet ${name}" takes ${action.subject ?? 'no argument'}.`);
  }
  return (await action.load()).run({ ...invocation, args });
}

function flagOf({ flags }: OptionDefinition): string {
  return /--([\w-]+)/.exec(flags)?.[1] ?? '';
}

function isGiven(invocation: Invocation, option: OptionDefinition): boolean {
  const name = flagOf(option).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return invocation.flag(name) || invocation.list(name).length > 0;
}

function usage(message: string): AdvisedError {
  return new AdvisedError('usage', message, { code: 'read-help', command: 'wallet' });
}
