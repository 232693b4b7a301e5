import type { ReactElement } from 'react';
import { useSaveable } from '../../../navigation/index.js';
import { labelCard } from '../../../operations/facade.js';
import { DialogContent, TextField } from '../../../ui/index.js';
import { useDiscardGuard, useForm } from '../../forms/use-form.js';
import type { CardProps } from '../../jobs/about-card.js';
import { useServices } from '../../services/services.js';
import { Rename } from './keys.js';

export function RenameDialog({ card }: CardProps): ReactElement {
  const { context, refresh, goBack, close } = useServices();
  const [label, setLabel] = useSaveable('label', card.label ?? '');
  useDiscardGuard(label !== '' && label !== card.label);
  // Only the attempt to store a label shows whether it will do.
  const store = (): unknown => labelCard(context, { ident: card.ident, label });
  const form = useForm([{ id: 'label', value: label, check: store }], () => {
    refresh();
    close(Rename({ ident: card.ident }));
  });
  return (
    <DialogContent
      title="Rename the card"
      dismiss={{ label: 'Cancel', run: goBack }}
      actions={[{ label: 'Save', key: 'enter', run: form.submit }]}
    >
      <TextField
        id="label"
        label="Label"
        hint="It is kept on this computer only."
        error={form.errorOf('label')}
        value={label}
        onChange={setLabel}
        autoFocus
      />
    </DialogContent>
  );
}
