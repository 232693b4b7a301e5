/** A PIN, with the ident of the card that it was typed for. No other card is ever sent it. */
export type BoundPin = { readonly ident: string; readonly pin: string };

/** Gives the PIN for a card that has just been verified. It is called at most once a job. */
export type AskForPin = (card: { readonly ident: string }) => string | Promise<string>;

/** A PIN collected before the tap, or a way to ask for it once the card is known. */
export type Pin = BoundPin | AskForPin;
