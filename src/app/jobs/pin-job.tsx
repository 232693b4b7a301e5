import type { ReactElement, ReactNode } from 'react';
import type { BoundPin, Job } from '../../operations/facade.js';
import { Paragraph, Screen } from '../../ui/index.js';
import { PinField, pinField } from '../forms/pin-fields.js';
import { type Field, type Form, useDiscardGuard, useForm } from '../forms/use-form.js';
import { usePins } from '../forms/use-pins.js';
import { type JobReport, useReport } from './job-report.js';
import { useTap } from './use-tap.js';

type PinJobProps = {
  readonly ident: string;
  readonly intro: string;
  /** The primary action, and the overlay's title while it runs. */
  readonly labels: readonly [action: string, running: string];
  /** The PIN is the one on the back of the card, as a SATSCARD's always is. */
  readonly isPinPrinted?: boolean;
  readonly fields?: readonly Field[];
  /** Whether the user has typed something, besides a PIN, that leaving would lose. */
  readonly hasInput?: boolean;
  /** Whether the keyboard starts in the PIN field. By default it does if no other field is empty. */
  readonly startsAtPin?: boolean;
  /** Resolves to what is shown in this screen's place, or to what should happen instead. */
  readonly run: (job: Job & { readonly pin: BoundPin }) => Promise<JobReport | (() => void)>;
  /** The controls above the PIN. */
  readonly children?: (form: Form) => ReactNode;
};

/** A screen that asks for a job's details and the PIN, and then for one tap. */
export function PinJob({
  ident,
  intro,
  labels: [label, title],
  isPinPrinted,
  fields = [],
  hasInput = false,
  startsAtPin = fields.every(({ value }) => value !== ''),
  run,
  children,
}: PinJobProps): ReactElement {
  const pins = usePins(ident);
  const tap = useTap();
  const report = useReport();
  useDiscardGuard(hasInput || !pins.isEmpty);
  const form = useForm([...fields, pinField(pins)], () =>
    tap({
      title,
      catch: pins.catchWrong,
      async run(job: Job): Promise<() => void> {
        const outcome = await run({ ...job, pin: pins.bound.pin });
        if (typeof outcome !== 'function') return () => report(outcome);
        return () => {
          // The screen may stay, and its PIN must not.
          pins.set({ pin: '' });
          outcome();
        };
      },
    }),
  );
  return (
    <Screen primary={{ label, key: 'enter', run: form.submit }}>
      <Paragraph>{intro}</Paragraph>
      {children?.(form)}
      <PinField pins={pins} form={form} isPrinted={isPinPrinted} takesFocus={startsAtPin} />
    </Screen>
  );
}
