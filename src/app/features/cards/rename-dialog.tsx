import { type ReactElement, useState } from 'react';
import { useNavigator, useSaveable } from '../../../navigation/index.js';
import { labelCard } from '../../../operations/label.js';
import { DialogContent, TextField } from '../../../ui/index.js';
import type { CardProps } from '../../shared/about-card.js';
import { problemOf } from '../../shared/problem.js';
import { useServices } from '../../shared/services.js';

export function RenameDialog({ card }: CardProps): ReactElement {
  const { context, refresh } = useServices();
  const { goBack } = useNavigator();
  const [label, setLabel] = useSaveable('label', card.label ?? '');
  const [error, setError] = useState<string>();
  const save = (): void => {
    const problem = problemOf(() => labelCard(context, { ident: card.ident, label }));
    setError(problem);
    refresh();
    if (problem === undefined) goBack();
  };
  return (
    <DialogContent
      title="Rename the card"
      dismiss={{ label: 'Cancel', run: goBack }}
      actions={[{ label: 'Save', key: 'enter', run: save }]}
    >
      <TextField
        label="Label"
        hint="It is kept on this computer only."
        error={error}
        value={label}
        onChange={setLabel}
        autoFocus
      />
    </DialogContent>
  );
}
