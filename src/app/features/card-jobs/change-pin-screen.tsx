import type { ReactElement } from 'react';
import { changePin, type Job } from '../../../operations/facade.js';
import { Notice, Paragraph, Screen } from '../../../ui/index.js';
import { NewPinFields, newPinFields } from '../../forms/pin-fields.js';
import { useDiscardGuard, useForm } from '../../forms/use-form.js';
import { usePins } from '../../forms/use-pins.js';
import type { CardProps } from '../../jobs/about-card.js';
import { useReport } from '../../jobs/job-report.js';
import { useTap } from '../../jobs/use-tap.js';
import { useServices } from '../../services/services.js';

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
        return () => report({ message: 'The new PIN is active.', facts: { Ident: ident }, warnings });
      },
    }),
  );
  return (
    <Screen primary={{ label: 'Change PIN', key: 'enter', run: form.submit }}>
      {unfinished?.pinInDoubt ? (
        <Notice tone="warning">A change was interrupted. Give the same two PINs as then.</Notice>
      ) : (
        <Paragraph>Type the PIN that the card has now, and then the new one twice.</Paragraph>
      )}
      <NewPinFields pins={pins} form={form} />
    </Screen>
  );
}
