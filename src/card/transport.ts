/** Progress text for the user, which the card code drives as each step happens. */
export type MessageSink = {
  /** Replaces the message. */
  setMessage(message: string): void;
  /** Adds to the end of the message. */
  appendMessage(message: string): void;
};

/** One contact with one card. A lifted card fails the call in flight, and every later one, with `card-lifted`. */
export type CardLink = {
  /** Where the card is, such as the reader's name. Safe to print. */
  readonly place: string;
  /** It was on one of several readers from the start, like a security key or a SAM. If it is foreign, skip it. */
  readonly bystander?: boolean;
  /** Another program may send the card commands between ours, so the nonce is read again before each use. */
  readonly shared?: boolean;
  /** Selects the applet and returns its CBOR status. Fails with `foreign-card` if there is no such applet. */
  select(signal?: AbortSignal): Promise<Uint8Array>;
  /** Sends one CBOR command and returns the CBOR reply. */
  exchange(request: Uint8Array, signal?: AbortSignal): Promise<Uint8Array>;
  /** Ends the contact. It never fails, and may be called twice. */
  close(): Promise<void>;
};

/** How long to look for cards, and whom to tell. */
export type CardSearch = {
  /** 0 finds only cards that are already there; `Infinity` waits until the signal aborts. */
  readonly waitMs: number;
  readonly signal?: AbortSignal;
  readonly messages?: MessageSink;
  /** What the job is looking for. A transport may ignore it: the demo uses it to choose among its cards. */
  readonly wanted?: { readonly satscard: boolean; readonly ident: string | undefined };
};

/** A way to reach cards. Making one opens nothing: a reader is held only during a search and its contacts. */
export type Transport = {
  /**
   * Yields each card that is present, then each that arrives, and ends when the wait is over.
   * The caller closes every link, and is done with a link before it leaves the loop.
   */
  cards(search: CardSearch): AsyncIterable<CardLink>;
};
