// The constants of BIP-380.
const inputCharset =
  '0123456789()[],\'/*abcdefgh@:$%{}IJKLMNOPQRSTUVWXYZ&+-.;<=>?!^_|~ijklmnopqrstuvwxyzABCDEFGH`#"\\ ';
const checksumCharset = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l';
const generator = [0xf5dee51989n, 0xa9fdca3312n, 0x1bab10e32dn, 0x3706b1677an, 0x644d626ffdn];

/** The eight characters that follow a descriptor's `#`, or `undefined` if it holds a character that none may hold. */
export function descriptorChecksum(body: string): string | undefined {
  const positions = Array.from(body, (character) => inputCharset.indexOf(character));
  if (positions.includes(-1)) return undefined;
  const symbols: number[] = [];
  for (let at = 0; at < positions.length; at += 3) {
    const group = positions.slice(at, at + 3);
    symbols.push(...group.map((position) => position & 31));
    symbols.push(group.reduce((sum, position) => sum * 3 + (position >> 5), 0));
  }
  const remainder = [...symbols, 0, 0, 0, 0, 0, 0, 0, 0].reduce(polymodStep, 1n) ^ 1n;
  return Array.from({ length: 8 }, (_, at) => checksumCharset[Number((remainder >> BigInt(35 - 5 * at)) & 31n)]).join(
    '',
  );
}

function polymodStep(state: bigint, symbol: number): bigint {
  const shifted = ((state & 0x7ffffffffn) << 5n) ^ BigInt(symbol);
  return generator.reduce((sum, term, bit) => ((state >> BigInt(35 + bit)) & 1n ? sum ^ term : sum), shifted);
}
