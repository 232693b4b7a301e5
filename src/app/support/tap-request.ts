import type { TapstackError } from '../../base/errors.js';
import type { Job } from '../../operations/job.js';

/** One job for the card, as the tap overlay runs it. */
export type TapRequest = {
  /** What is being done, such as `Signing`. */
  readonly title: string;
  /** Resolves to what should happen once the overlay has closed. */
  run(job: Job): Promise<() => void>;
  /** May take a failure away from the overlay, by returning what should happen once it has closed. */
  catch?(error: TapstackError): (() => void) | undefined;
  /** Whether to wait for a lifted card without being asked. Only safe once the card has accepted the PIN. */
  resumes?(): boolean;
};
