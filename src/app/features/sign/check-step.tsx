import type { ReactElement } from 'react';
import type { Job, Review } from '../../../operations/facade.js';
import { Paragraph, Screen } from '../../../ui/index.js';
import { PinField, pinField } from '../../forms/pin-fields.js';
import { useForm } from '../../forms/use-form.js';
import type { FlowProps } from '../../jobs/wizard.js';
import { useServices } from '../../services/services.js';
import type { ReviewModel } from './review-model.js';

/** What the steps after the review have in common. */
export type PinStepProps = FlowProps & { readonly model: ReviewModel; readonly review: Review };

/** Reads the keys that a review lacks. The new review is then shown, before anything is signed. */
export function CheckStep({ model, pins, tap }: PinStepProps): ReactElement {
  const { notify } = useServices();
  const form = useForm([pinField(pins)], () =>
    tap({
      title: 'Checking the transaction',
      catch: pins.catchWrong,
      async run(job: Job): Promise<() => void> {
        const warnings = await model.check({ ...job, pin: pins.bound.pin });
        // Or an Enter that is held down would pass the new review, and sign.
        pins.set({ pin: '' });
        return () => warnings.forEach(notify);
      },
    }),
  );
  return (
    <Screen primary={{ label: 'Check', key: 'enter', run: form.submit }}>
      <Paragraph>
        To tell your inputs and change from the rest, tapstack needs the card's public keys. Nothing is signed yet: you
        will see the review again.
      </Paragraph>
      <PinField pins={pins} form={form} />
    </Screen>
  );
}
