import type { ReactElement } from 'react';
import * as v from 'valibot';
import { useNavigator, useSaveable } from '../../navigation/index.js';
import type { ListedAccount } from '../../operations/facade.js';
import { RadioGroup } from '../../ui/index.js';
import { AddAccount } from '../features/card-jobs/keys.js';
import type { KnownCard } from '../services/known-cards.js';

const savedSchema = v.object({
  path: v.nullable(v.string()),
  /** The accounts that there were when the user left to add one. The new one is then the choice. */
  before: v.nullable(v.array(v.string())),
});

/** The account that a screen works with. */
export type AccountChoice = {
  /** As a job takes it: `undefined` means the default account. */
  readonly path: string | undefined;
  /** The account that this comes to, unless its key is not on this computer. */
  readonly remembered: ListedAccount | undefined;
  /** Opens the screen that adds an account. */
  add(): void;
  /** The control, if there is anything to choose from. */
  draw(): ReactElement | undefined;
};

/** A choice among a card's accounts of one kind. Only the user ever moves it off the default. */
export function useAccount({ ident, listedAccounts }: KnownCard, kind: ListedAccount['kind']): AccountChoice {
  const { navigateTo } = useNavigator();
  const [saved, save] = useSaveable('account', { path: null, before: null }, savedSchema);
  const accounts = listedAccounts.filter((account) => account.kind === kind);
  const picked =
    accounts.find(({ path }) => saved.before?.includes(path) === false) ??
    accounts.find(({ path }) => path === saved.path);
  const shown = picked ?? accounts.find(({ isDefault }) => isDefault);
  return {
    path: picked?.path,
    remembered: shown,
    add(): void {
      save({ path: picked?.path ?? null, before: listedAccounts.map(({ path }) => path) });
      navigateTo(AddAccount({ ident }));
    },
    draw: () =>
      accounts.some((account) => account !== shown) ? (
        <RadioGroup
          id="account"
          label="Account"
          choices={accounts.map(({ name, path }) => ({ value: path, label: `${name} ${path}` }))}
          value={shown?.path ?? ''}
          onChange={(path) => save({ path, before: null })}
        />
      ) : undefined,
  };
}
