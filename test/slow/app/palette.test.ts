import { expect, it } from 'vitest';
import { routes } from '../../../src/app/features.js';
import { IDENT, quickApp } from '../../app/quick-app.js';
import { inFamily } from '../../app/wallet-rig.js';

const titles = routes.map(({ title }) => title);

it('reaches every route from the palette', { timeout: 120_000 }, async () => {
  const app = await quickApp(inFamily);
  app.card.lift();
  const from = (path) => (path.startsWith('settings') ? 'tools' : 'settings');
  // Set-up does not suit a finished card, and the palette's Keys is the screen's own.
  for (const { path, title } of routes.filter(({ title }) => !['Set up', 'Keys'].includes(title))) {
    await app.kill(path.replace(':ident', IDENT).replace(':wallet', 'Family'));
    const linked = app.words();
    await app.kill(from(path));
    await app.command(title);
    expect(app.words(), title).toBe(linked);
  }
  expect(new Set(titles).size).toBe(titles.length);
});
