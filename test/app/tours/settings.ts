export async function tour({ start, at }) {
  await start({ open: 'settings' });
  await at('settings');
}

export const underInk = [{ stop: 'settings', key: '4', shows: 'High contrast' }];
