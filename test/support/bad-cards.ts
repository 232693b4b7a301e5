import { decode, encode } from 'cbor2';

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
