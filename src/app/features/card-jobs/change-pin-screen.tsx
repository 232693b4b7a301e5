import type { ReactElement } from 'react';
import { changePin } from '../../../operations/change-pin.js';
import type { Job } from '../../../operations/job.js';
import { Notice, Screen } from '../../../ui/index.js';
import type { CardProps } from '../../support/about-card.js';
import { NewPinFields, newPinFields } from '../../support/pin-fields.js';
import { useServices } from '../../support/services.js';
import { useDiscardGuard } from '../../support/use-discard-guard.js';
import { useForm } from '../../support/use-form.js';
import { usePins } from '../../support/use-pins.js';
import { useReport } from '../../support/use-report.js';
import { useTap } from '../../support/use-tap.js';

export function ChangePinScreen({ card: { ident }, unfinished }: CardProps): ReactElement {
  const { context } = useServices();
  const report = useReport();
  const pins = usePins(ident);
  const tap = useTap();
  useDiscardGuard(!pins.isEmpty);
  const form = useForm(newPinFields(pins), () =>
    tap({
      title: 'Changing the PIN',
      catch: pins.catchWrong,
      async run(job: Job): Promise<() => void> {
        const { warnings } = await changePin(context, { ...job, ...pins.bound });
        return () => report({ message: 'The new PIN is live.', facts: { Ident: ident }, warnings });
      },
    }),
  );
  return (
    <Screen primary={{ label: 'Change PIN', key: 'enter', run: form.submit }}>
      {unfinished?.pinInDoubt && (
        <Notice tone="warning">A change was interrupted. Give the same two PINs as then.</Notice>
      )}
      <NewPinFields pins={pins} form={form} />
    </Screen>
  );
}
