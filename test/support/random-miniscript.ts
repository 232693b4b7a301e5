// Seeded miniscript templates, with @ for each key. Most are well typed, so that they reach the rules behind the types.
import fc from 'fast-check';

const HASH_BYTES = { sha256: 32, hash256: 32, ripemd160: 20, hash160: 20 };

function generator(next) {
  const below = (count) => next() % count;
  const pick = (...choices) => choices[below(choices.length)];
  const wrap = (letter, part) => (/^[a-z]+:/.test(part) ? letter + part : `${letter}:${part}`);
  const multi = (total) => `multi(${1 + below(total)},${Array(total).fill('@')})`;
  const lock = () =>
    pick(
      `older(${1 + below(65_535)})`,
      'older(16)',
      `after(${1 + below(900_000)})`,
      'older(4194400)',
      'after(1800000000)',
    );
  const hash = () => {
    const [name, bytes] = pick(...Object.entries(HASH_BYTES));
    return `${name}(${(16 + below(240)).toString(16).repeat(bytes)})`;
  };
  const keys = () => pick('pk(@)', 'pk(@)', 'pkh(@)', multi(1 + below(4)));

  function part(wanted, depth) {
    const type = below(60) === 0 ? pick('B', 'V', 'W', 'K') : wanted;
    const [B, V, W, K] = ['B', 'V', 'W', 'K'].map((inner) => () => part(inner, depth - 1));
    const either = (X) => [
      () => `and_v(${V()},${X()})`,
      () => `or_i(${X()},${X()})`,
      () => `andor(${B()},${X()},${X()})`,
    ];
    if (type === 'W') return wrap(pick('a', 's'), part('B', depth));
    if (type === 'K') return depth <= 0 || below(2) ? pick('pk_k(@)', 'pk_h(@)') : pick(...either(K))();
    if (type === 'V')
      return depth <= 0 || below(3) ? wrap('v', part('B', depth)) : pick(...either(V), () => `or_c(${B()},${V()})`)();
    if (depth <= 0 || below(5) === 0)
      return pick(keys, keys, keys, keys, keys, lock, lock, hash, () => pick('0', '1'))();
    return pick(
      ...either(B),
      () => `${pick('and_b', 'or_b')}(${B()},${W()})`,
      () => `${pick('or_d', 'and_n')}(${B()},${B()})`,
      () => {
        const rest = Array.from({ length: below(4) }, W);
        return `thresh(${1 + below(rest.length + 1)},${[B(), ...rest]})`;
      },
      () => wrap(pick('j', 'n', 'l', 'u'), part('B', depth - below(2))),
      () =>
        pick(
          () => wrap('c', K()),
          () => wrap('t', V()),
          () => wrap('d', V()),
          () => `ndv:${lock()}`,
        )(),
    )();
  }

  // Near the limits on operations, witness items and bytes.
  function large() {
    const many = pick(
      () => multi(15 + below(6)),
      () => `multi(${'20,'}${Array(20).fill('@')})`,
      () => 'pkh(@)',
    );
    let script = keys();
    const count = 25 + below(25);
    for (let at = 0; at < count; at++) {
      const hasRoom = script.split('@').length < 80;
      const added = hasRoom
        ? pick(
            many,
            hash,
            () => 'pkh(@)',
            () => 'pkh(@)',
            () => part('B', 0),
          )()
        : hash();
      const isSigned = added.includes('@');
      const joins = [`or_d(${added},${script})`, `or_i(${added},${script})`];
      script = isSigned && below(6) === 0 ? pick(...joins) : `and_v(${wrap('v', added)},${script})`;
    }
    return script;
  }
  return () => (below(6) === 0 ? large() : part('B', 1 + below(4)));
}

export function randomMiniscripts(seed, count) {
  const numbers = fc.sample(fc.noBias(fc.infiniteStream(fc.noBias(fc.nat()))), { seed, numRuns: 1 })[0];
  return Array.from(
    { length: count },
    generator(() => numbers.next().value),
  );
}
