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
  await press('enter');
  await at('satscard: no sealed slot');
  await press('enter');
  await at('new slot');
  await press('escape', 'l');
  await at('slots');
  await screen.press('enter');
  await at('descriptor');
  await screen.press('enter');
  await until('This is the descriptor');
  await at('descriptor: read');

  const used = await start({ card: { product: 'SATSCARD', slots: ['unsealed', 'sealed'] } });
  await used.screen.press('s');
  await used.until('Copy address');
  await at('satscard: second slot');
}
