import { TapstackError } from '../base/errors.js';
import { plainText } from '../base/plain-text.js';
import { deepLink, type NavKey, resolveDeepLink } from '../navigation/index.js';
import { type Context, findCard, listWallets } from '../operations/facade.js';
import { routes } from './features.js';

/** The stack for a route from `--open`. A card in it is named by any part of its ident, and a wallet in any letter case. */
export function resolveRoute(context: Context, route: string): NavKey[] {
  const [section, name, ...rest] = route.trim().split('/').filter(Boolean);
  const namesCard = section?.toLowerCase() === 'cards' && name !== undefined;
  const exact = namesCard ? [section, findCard(context, name).ident, ...rest].join('/') : route;
  const links = routes.map(({ path, key }) =>
    deepLink(path, ({ ident = '', wallet }: { readonly ident?: string; readonly wallet?: string }) =>
      key(wallet === undefined ? ident : registeredName(context, wallet)),
    ),
  );
  const stack = resolveDeepLink(links, exact);
  if (stack) return stack;
  const known = routes.map(({ path }) => path.replace(':ident', 'IDENT').replace(':wallet', 'NAME')).join(', ');
  throw new TapstackError('usage', `There is no route "${plainText(route)}".`, `Use one of ${known}.`);
}

function registeredName(context: Context, typed: string): string {
  return listWallets(context).find(({ name }) => name.toLowerCase() === typed.toLowerCase())?.name ?? typed;
}
