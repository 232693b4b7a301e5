export async function tour({ start, at }) {
  const { screen, press, until } = await start({ card: { product: 'SATSCARD' } });
  await screen.press('s');
  await until('Copy address');
  await at('satscard');
  await press('v');
  await at('large QR code');
  await press('escape', 'o');
  await at('unseal');
  await screen.type('123456');
  await screen.press('enter');
  await until('Slot 1 is unsealed.');
  await at('move coins');
  // The tour stops at the warning, since no snapshot may hold a private key.
  await press('enter');
  await at('private key');
  await press('escape', 'escape');
  await at('satscard: no sealed slot');
  await press('n');
  await at('new slot');
  await press('escape', 'l');
  await at('slots');
  await press('enter', 'w');
  await at('descriptor');
  await screen.press('enter');
  await until('This is the descriptor');
  await at('descriptor: read');

  const used = await start({ card: { product: 'SATSCARD', slots: ['unsealed', 'sealed'] } });
  await used.screen.press('s');
  await used.until('Copy address');
  await at('satscard: second slot');
}
