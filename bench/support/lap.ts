/** Some keys, and text that the screen shows after them. */
export type Leg = readonly [keys: string, shown: string];

/** A walk through the app that ends where it began: it moves, types, opens screens and dialogs, and goes back. */
export const lap: readonly Leg[] = [
  ['down down up up enter', 'Fingerprint'],
  ['enter', 'bc1q'],
  ['right right left left v', 'bc1q'],
  ['escape escape m down down', 'Rename'],
  ['escape p 1 2 3 4 5 6 backspace backspace backspace backspace backspace backspace', 'New PIN'],
  ['escape e down up', 'Sparrow'],
  ['escape escape 2 down down down up up up', 'rent-1.psbt'],
  ['3 down enter', 'Signature'],
  ['escape up 4 down down up up', 'High contrast'],
  ['1 ?', 'Inspector'],
  ['escape ctrl+k s e t', 'Settings'],
  ['escape', 'Savings'],
];
