import { type ReactElement, useState } from 'react';
import { useNavigator } from '../../../navigation/index.js';
import { previewRemoval, removeShownWallet } from '../../../operations/facade.js';
import { DialogContent, Paragraph, useSnackbar } from '../../../ui/index.js';
import { type WalletProps, WalletSummary } from '../../jobs/about-wallet.js';
import { ActionScreen } from '../../jobs/action-screen.js';
import { problemOf, problemText } from '../../services/problem.js';
import { useServices } from '../../services/services.js';
import { useCopy } from '../../services/use-copy.js';
import { Cards } from '../cards/keys.js';
import { WalletReceive } from '../receive/keys.js';
import { ExportWallet, RemoveWallet } from './keys.js';

export function WalletScreen({ wallet }: WalletProps): ReactElement {
  const { navigateTo } = useNavigator();
  const copy = useCopy();
  const { name, descriptor } = wallet;
  const receive = { label: 'Receive', key: 'enter', run: () => navigateTo(WalletReceive({ wallet: name })) };
  return (
    <ActionScreen
      actions={[
        descriptor !== null && receive,
        descriptor !== null && { label: 'Export', key: 'e', run: () => navigateTo(ExportWallet({ wallet: name })) },
        descriptor !== null && { label: 'Copy descriptor', key: 'c', run: () => copy('descriptor', descriptor) },
        { label: 'Remove', key: 'f', run: () => navigateTo(RemoveWallet({ wallet: name })) },
      ]}
    >
      <WalletSummary wallet={wallet} />
    </ActionScreen>
  );
}

/** Shows the descriptor that is about to be dropped. A wallet whose descriptor cannot be shown stays. */
export function RemoveDialog({ name }: { readonly name: string }): ReactElement {
  const { context, refresh, notify } = useServices();
  const { goBack, popAllAndNavigate } = useNavigator();
  const show = useSnackbar();
  const copy = useCopy();
  const [shown] = useState(() => {
    try {
      return previewRemoval(context, name);
    } catch (error) {
      return problemText(error);
    }
  });
  if (typeof shown === 'string') {
    return (
      <DialogContent title="This wallet cannot be removed" dismiss={{ label: 'Close', run: goBack }}>
        <Paragraph>{shown}</Paragraph>
      </DialogContent>
    );
  }
  const remove = (): void => {
    const problem = problemOf(() => removeShownWallet(context, shown));
    if (problem === undefined) show({ text: `Removed ${name}.` });
    else notify(problem);
    popAllAndNavigate(Cards());
    refresh();
  };
  return (
    <DialogContent
      title="Remove this wallet?"
      dismiss={{ label: 'Keep it', run: goBack }}
      actions={[
        { label: 'Copy', key: 'c', run: () => copy('descriptor', shown.descriptor) },
        { label: 'Remove', key: 'enter', run: remove },
      ]}
    >
      <Paragraph>{`The coins of "${name}" stay where they are. To spend them you need this descriptor, so keep a copy.`}</Paragraph>
      <Paragraph color="onSurfaceVariant">{shown.descriptor}</Paragraph>
    </DialogContent>
  );
}
