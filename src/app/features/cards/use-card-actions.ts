import { type NavKey, useNavigator } from '../../../navigation/index.js';
import { forgetCard, undoForget } from '../../../operations/facade.js';
import { type Action, useSnackbar } from '../../../ui/index.js';
import { type CardProps, isSetUp, nameOf } from '../../jobs/about-card.js';
import { problemOf } from '../../services/problem.js';
import { useServices } from '../../services/services.js';
import { Backup, ChangePin, Export, Import, ReadKey, SignMessage } from '../card-jobs/keys.js';
import { Receive } from '../receive/keys.js';
import { Setup } from '../setup/keys.js';
import { Cards, Rename } from './keys.js';
import { type Stage, stageOf } from './stage.js';

type KeyedAction = Action & { readonly key: string };

/** The one thing that a card needs next, and everything else that can be done with it. */
export function useCardActions(props: CardProps): { readonly next: Action; readonly others: readonly KeyedAction[] } {
  const { card } = props;
  const { context, open, refresh, notify } = useServices();
  const { popAllAndNavigate } = useNavigator();
  const show = useSnackbar();
  const to = (label: string, key: string, type: (args: { ident: string }) => NavKey): KeyedAction => ({
    label,
    key,
    run: () => open(type({ ident: card.ident })),
  });
  const store = (change: () => unknown): void => {
    const problem = problemOf(change);
    if (problem !== undefined) notify(problem);
    refresh();
  };
  const forget = (): void =>
    store(() => {
      const forgotten = forgetCard(context, card.ident);
      popAllAndNavigate(Cards());
      show({
        text: `Forgot ${nameOf(card)}.`,
        action: { label: 'Undo', key: 'z', run: () => store(() => undoForget(context, forgotten)) },
      });
    });

  const stage = stageOf(props);
  const next: Readonly<Record<Stage, Action>> = {
    new: to('Set up', 'enter', Setup),
    'setup-unfinished': to('Finish set-up', 'enter', Setup),
    'pin-unfinished': to('Finish PIN change', 'enter', ChangePin),
    'no-keys': to('Read its keys', 'enter', Import),
    ready: to('Receive', 'enter', Receive),
  };
  const withKey = [
    to('Export wallet', 'e', Export),
    ...(card.backups === null ? [] : [to('Back up', 'b', Backup)]),
    to('Change PIN', 'p', ChangePin),
    to('Sign a message', 'g', SignMessage),
    to('Show an xpub', 'x', ReadKey),
  ];
  const always = [to('Rename', 'n', Rename), { label: 'Forget', key: 'f', run: forget }];
  return {
    next: next[stage],
    others: isSetUp(card) && stage !== 'setup-unfinished' ? [...withKey, ...always] : always,
  };
}
