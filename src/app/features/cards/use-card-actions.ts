import { type NavKey, useNavigator } from '../../../navigation/index.js';
import { forgetWithUndo } from '../../../operations/facade.js';
import { type Action, useSnackbar } from '../../../ui/index.js';
import { type CardProps, isSetUp, nameOf } from '../../jobs/about-card.js';
import { problemOf } from '../../services/problem.js';
import { useServices } from '../../services/services.js';
import { AddAccount, Backup, ChangePin, Export, Import, ReadKey, SignMessage } from '../card-jobs/keys.js';
import { Receive } from '../receive/keys.js';
import { Setup } from '../setup/keys.js';
import { Sign } from '../sign/keys.js';
import { Cards, Rename } from './keys.js';
import { type Stage, stageOf } from './stage.js';

type KeyedAction = Action & { readonly key: string };

/** The one thing that a card needs next, and everything else that can be done with it. */
export function useCardActions(props: CardProps): {
  readonly next: Action | undefined;
  readonly others: readonly KeyedAction[];
} {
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
      const { undo } = forgetWithUndo(context, card.ident);
      popAllAndNavigate(Cards());
      show({
        text: `Forgot ${nameOf(card)}.`,
        action: { label: 'Undo', key: 'z', run: () => store(undo) },
      });
    });

  const stage = stageOf(props);
  const next: Readonly<Record<Stage, Action>> = {
    refused: { label: 'Sign a transaction', key: 'enter', run: () => open(Sign()) },
    new: to('Set up', 'enter', Setup),
    'setup-unfinished': to('Finish set-up', 'enter', Setup),
    'pin-unfinished': to('Finish PIN change', 'enter', ChangePin),
    'no-backup': to('Back up', 'enter', Backup),
    'no-keys': to('Read its keys', 'enter', Import),
    ready: to('Receive', 'enter', Receive),
  };
  const isUsable = isSetUp(card) && stage !== 'setup-unfinished';
  const showsKeys = isUsable && stage !== 'refused';
  const others = [
    showsKeys && to('Export wallet', 'e', Export),
    isUsable && card.backups !== null && to('Back up', 'b', Backup),
    isUsable && to('Change PIN', 'p', ChangePin),
    showsKeys && stage !== 'ready' && to('Receive', 'r', Receive),
    showsKeys && to('Add account', 'a', AddAccount),
    isUsable && to('Sign a message', 'g', SignMessage),
    showsKeys && to('Show an xpub', 'x', ReadKey),
    to('Rename', 'n', Rename),
    { label: 'Forget', key: 'f', run: forget },
  ];
  return {
    next: stage === 'refused' && !isUsable ? undefined : next[stage],
    others: others.filter((action) => action !== false),
  };
}
