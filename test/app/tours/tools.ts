export async function tour({ start, at }) {
  const { press } = await start({ isSetUp: true, label: 'Savings', open: 'tools' });
  await at('tools');
  for (const stop of ['check the reader', 'verify a message', 'tap URL', 'unlock', 'recover', 'demo']) {
    await press('enter');
    await at(stop);
    await press('escape', 'down');
  }
}

export const underInk = [{ stop: 'tools', key: '3', shows: 'Check the reader' }];
