import type { DriverName, LoadErrors } from './driver.js';

/** A reader, as the worker last saw it. */
export type ReaderState = {
  /** As the system gives it: not safe to print. */
  readonly name: string;
  /** A number that is new for each card laid on the reader, or `undefined` while it is empty. */
  readonly card: number | undefined;
};

export type WorkerRequest = { readonly reader: string } & (
  | { readonly call: 'connect' | 'disconnect' }
  | { readonly call: 'transmit'; readonly apdu: Uint8Array }
);

/** `shared` means that another program's commands can come between ours. */
export type WorkerReply = { readonly response?: Uint8Array; readonly shared?: boolean; readonly error?: string };

export type WorkerMessage =
  /** The addon is in memory, and the service is being called. */
  | { readonly type: 'loaded'; readonly driver: DriverName }
  | { readonly type: 'no-addon'; readonly errors: LoadErrors }
  | { readonly type: 'no-service'; readonly error: string }
  | { readonly type: 'readers'; readonly readers: readonly ReaderState[] }
  | ({ readonly type: 'reply'; readonly id: number } & WorkerReply);

/** The PC/SC results that we tell apart, as nfc-pcsc numbers them and as pcsc-mini names them. */
const results = {
  sharingViolation: /8010000b|^SharingViolation/i,
  cardReset: /80100068|^ResetCard/i,
  accessDenied: /8010006a|^SecurityViolation/i,
  serviceGone: /8010001[de]|^(NoService|ServiceStopped)/i,
};

export function isResult(error: string, result: keyof typeof results): boolean {
  return results[result].test(error);
}
