import type { ReactElement, ReactNode } from 'react';
import { type NavKey, useNavigator } from '../../navigation/index.js';
import type { Job } from '../../operations/job.js';
import type { BoundPin } from '../../operations/pin.js';
import { Paragraph, Screen } from '../../ui/index.js';
import { PinField, pinField } from './pin-fields.js';
import { useDiscardGuard } from './use-discard-guard.js';
import { type Field, type Form, useForm } from './use-form.js';
import { usePins } from './use-pins.js';
import { useTap } from './use-tap.js';

type PinJobProps = {
  readonly ident: string;
  readonly intro: string;
  /** The primary action, and the overlay's title while it runs. */
  readonly labels: readonly [action: string, running: string];
  readonly fields?: readonly Field[];
  /** Whether the user has typed something, besides a PIN, that leaving would lose. */
  readonly hasInput?: boolean;
  /** Resolves to the screen that takes this one's place. */
  readonly run: (job: Job & { readonly pin: BoundPin }) => Promise<NavKey>;
  /** The controls above the PIN. */
  readonly children?: (form: Form) => ReactNode;
};

/** A screen that asks for a job's details and the PIN, and then for one tap. */
export function PinJob({
  ident,
  intro,
  labels: [label, title],
  fields = [],
  hasInput = false,
  run,
  children,
}: PinJobProps): ReactElement {
  const pins = usePins();
  const tap = useTap();
  const { popAndNavigate } = useNavigator();
  useDiscardGuard(hasInput || !pins.isEmpty);
  const form = useForm([...fields, pinField(pins)], () =>
    tap({
      title,
      catch: pins.catchWrong(),
      async run(job: Job): Promise<() => void> {
        const next = await run({ ...job, pin: { ident, pin: pins.pin } });
        return () => popAndNavigate(next);
      },
    }),
  );
  return (
    <Screen primary={{ label, key: 'enter', run: form.submit }}>
      <Paragraph>{intro}</Paragraph>
      {children?.(form)}
      <PinField pins={pins} form={form} ident={ident} takesFocus={fields.every(({ value }) => value !== '')} />
    </Screen>
  );
}
