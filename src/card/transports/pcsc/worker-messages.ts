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

export type WorkerReply = { readonly response?: Uint8Array; readonly shared?: boolean; readonly error?: string };

export type WorkerMessage =
  /** The addon is in memory, and the service is being called. */
  | { readonly type: 'loaded' }
  | { readonly type: 'no-addon' | 'no-service'; readonly error: string }
  | { readonly type: 'readers'; readonly readers: readonly ReaderState[] }
  | ({ readonly type: 'reply'; readonly id: number } & WorkerReply);

/** The PC/SC results that we tell apart. */
const results = {
  sharingViolation: /8010000b/i,
  accessDenied: /8010006a/i,
  serviceGone: /8010001[de]/i,
};

/** The addon gives a result only as hex in its message. */
export function isResult(error: string, result: keyof typeof results): boolean {
  return results[result].test(error);
}
