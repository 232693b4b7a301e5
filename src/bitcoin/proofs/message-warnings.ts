export const emptyMessageWarning: string =
  'The message is empty. Its signature names no purpose and no date, so anyone who sees it can use it as their own proof.';

/** What to tell the owner before a text is signed. */
export function messageWarnings(text: string): string[] {
  if (text.trim() === '') return [emptyMessageWarning];
  if (text.trim() === text) return [];
  const edge = /[\r\n]$/.test(text) ? 'ends with a line break' : 'starts or ends with white space';
  return [
    `The message ${edge}, which is part of what is signed. Electrum and Coldcard strip it, and then reject the signature.`,
  ];
}
