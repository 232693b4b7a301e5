// The test vector "NO_ENCRYPTION" of BIP-129, in bitcoin/bips. Its private keys are published there.
const xpubs = [
  'xpub6FL8FhxNNUVnG64YurPd16AfGyvFLhh7S2uSsDqR3Qfcm6o9jtcMYwh6DvmcBF9qozxNQmTCVvWtxLpKTnhVLN3Pgnu2D3pAoXYFgVyd8Yz',
  'xpub6EebMbEps7ZcV3FYEnddRsvrFWDrt2tiPmCeM7pPXQEmphvq9ZfJ1LWFUDjf3vxCeBuPrfyGrMazWUsYsetrnHatQZVLJH7LsgCjtMqdzgj',
];
const signatures = [
  'IB7v+qi1b+Xrwm/3bF+Rjl8QbIJ/FMQ40kUsOOQo1SqUWn5QlFWbBD8BKPRetfo1L1N7DmYjVscZNsmMrqRJGWw=',
  'HzUa4Z76PFHMl54flIIF3XKiHZ+KbWjjxCEG5G3ZqZSqTd6OgTiFFLqq9PXJXdfYm6/cnL8IVWQgjFF9DQhIqQs=',
];

const signers = ['1cf0bf7e', '4fc1dd4a'].map((fingerprint, at) => {
  const key = `[${fingerprint}/48'/0'/0'/2']${xpubs[at]}`;
  return { key, xpub: xpubs[at], record: ['BSMS 1.0', '00', key, `Signer ${at + 1} key`, signatures[at]].join('\n') };
});

/** Two signers' key records, and the descriptor record of their 2-of-2. */
export const bip129 = {
  signers,
  record: [
    'BSMS 1.0',
    `wsh(sortedmulti(2,${signers.map(({ key }) => `${key}/**`)}))`,
    '/0/*,/1/*',
    'bc1qrgc6p3kylfztu06ysl752gwwuekhvtfh9vr7zg43jvu60mutamcsv948ej',
  ].join('\n'),
};
