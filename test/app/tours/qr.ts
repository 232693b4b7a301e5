import { IDENT } from '../quick-app.js';

export async function tour({ start, at }) {
  const { screen, press, loaded } = await start({ isSetUp: true, open: `cards/${IDENT}/export` });
  await press('enter', 'enter');
  await loaded('The wallet file is saved.');
  await press('v');
  await at('code: which wallet');
  // As UR, because the bytes that zlib gives for BBQr differ between machines.
  await press('down', 'down', 'enter', 'right');
  await at('code');
  await press('2', 'ctrl+r');
  await screen.paste('B$HP0400AA\nB$HP0403BB\n');
  await at('scanner');
}
