import { type ReactElement, useState } from 'react';
import { useKeys } from '../../navigation/index.js';
import { type QrWallet, qrWallets, qrWalletTitle } from '../../operations/facade.js';
import { List, Paragraph, Screen } from '../../ui/index.js';

/** Who will scan a QR code: a wallet whose scanner is known, or any other. */
export type QrReader = QrWallet | 'other';

type QrWalletListProps = {
  readonly chosen: QrReader | undefined;
  readonly onChoose: (wallet: QrReader) => void;
  /** Without it, Esc leaves the screen. */
  readonly onCancel: (() => void) | undefined;
};

const items: readonly { readonly id: QrReader; readonly title: string }[] = [
  ...qrWallets.map((id) => ({ id, title: qrWalletTitle(id) })),
  { id: 'other', title: 'Another wallet' },
];

/** Asks which wallet will scan. */
export function QrWalletList({ chosen, onChoose, onCancel }: QrWalletListProps): ReactElement {
  const [selectedId, setSelectedId] = useState<string | undefined>(chosen);
  useKeys([onCancel && { key: 'escape', label: 'Back', run: onCancel }]);
  return (
    <Screen fixed>
      <Paragraph variant="headline">Which wallet will scan the code?</Paragraph>
      <Paragraph variant="caption">
        Each wallet reads only some kinds of QR code. To choose again later, press w.
      </Paragraph>
      <List
        items={items}
        selectedId={selectedId}
        onSelect={setSelectedId}
        onOpen={({ id }) => onChoose(id)}
        openLabel="Show the code"
      />
    </Screen>
  );
}
