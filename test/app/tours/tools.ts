export async function tour({ start, at }) {
  const { screen, card, press, loaded } = await start({ isSetUp: true, label: 'Savings', open: 'tools' });
  await at('tools');
  for (const stop of ['check the reader', 'verify a message', 'tap URL', 'unlock', 'recover', 'demo']) {
    await press('enter');
    await at(stop);
    await press('escape', 'down');
  }
  await press('ctrl+k');
  await screen.type('recover\r');
  await screen.settle();
  await screen.type(`./.first.aes\r${card.backupKey}\r`);
  await loaded('The key opens');
  await at('recover: opened');
}

export const underInk = [{ stop: 'tools', key: '3', shows: 'Check the reader' }];
