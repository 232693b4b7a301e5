import { buildPsbt, payee, singleKey } from './psbt-builder.js';

const own = 'm/84h/0h/0h';

export function payment(owner, count, change = singleKey(owner, `${own}/1/0`)) {
  const inputs = Array.from({ length: count }, (_, at) => ({ ...singleKey(owner, `${own}/0/${at}`), sats: 100_000 }));
  return buildPsbt({
    inputs,
    outputs: [
      { ...payee, sats: count * 50_000 },
      { ...change, sats: count * 49_000 },
    ],
  });
}

export function acrossAccounts(owner) {
  const inputs = [
    singleKey(owner, 'm/44h/0h/0h/0/0', 'p2pkh'),
    singleKey(owner, `${own}/0/0`),
    singleKey(owner, 'm/49h/0h/3h/1/7', 'p2sh-p2wpkh'),
    singleKey(owner, 'm/44h/0h/0h/0/1', 'p2pkh'),
  ];
  return buildPsbt({
    inputs: inputs.map((input) => ({ ...input, sats: 10_000 })),
    outputs: [{ ...payee, sats: 39_000 }],
  });
}
