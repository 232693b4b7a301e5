import { decode, encode } from 'cbor2';
import { tamper } from '../card/tampering.js';

/** Makes a simulated card report tampering in its status, until the returned function is called. */
export function reportTampering(card) {
  const link = card.link.bind(card);
  card.link = () => {
    const real = link();
    return { ...real, select: async () => encode({ ...decode(await real.select()), tampered: true }) };
  };
  return () => {
    card.link = link;
  };
}

/** Changes a simulated card's replies to one command, on every later contact. */
export function rewriteReplies(card, command, change) {
  const link = card.link.bind(card);
  card.link = () => tamper(link(), command, change);
}

/** Runs a job that a fault cuts short, and lays the card down again. */
export async function interrupted(card, fault, job) {
  card.inject(fault);
  const error = await job().then(
    () => undefined,
    (thrown) => thrown,
  );
  card.layDown();
  if (!error) throw new Error('The job was not interrupted.');
}
