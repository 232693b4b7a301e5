import { expect, it } from 'vitest';
import { routes } from '../../../src/app/features.js';
import { resolveRoute } from '../../../src/app/resolve-route.js';
import { IDENT, quickApp } from '../../app/quick-app.js';

it.each([
  [true, 'DEMO: a simulated card'],
  [false, 'CUSTOM ROOT: cards are not checked'],
])('opens every route, each under its warning (demo: %s)', { timeout: 120_000 }, async (demo, banner) => {
  const app = await quickApp({ demo, isSetUp: true });
  app.card.lift();
  const seen = new Set();
  for (const { path } of routes) {
    await app.kill(path.replace(':ident', IDENT.slice(6, 11).toLowerCase()).replace(':wallet', 'none'));
    expect(app.words()).toContain(banner);
    expect(app.words()).not.toMatch(/failed|not among|--demo/);
    seen.add(app.words());
  }
  expect(seen.size).toBe(routes.length);
});

it('names the routes, or the missing card, when a link leads nowhere', async () => {
  const { context } = await quickApp({ isSetUp: true });
  expect(() => resolveRoute(context, 'no/\x1b[2Jwhere')).toThrow(/^There is no route "no\/[^\p{Cc}]*where"/u);
  expect(() => resolveRoute(context, 'cards/QQQQ')).toThrow('No remembered card matches "QQQQ".');
});

it("runs the screen's own actions from the palette, even those whose key would be text", async () => {
  const app = await quickApp({ isSetUp: true, open: `cards/${IDENT}` });
  await app.command('forget');
  await app.command('undo');
  expect(app.words()).toContain(IDENT);
  await app.command('verify');
  await app.command('inspector');
  expect(app.words()).toContain('Inspector: stacks');
  await app.command('quit');
  expect(app.screen.hasExited).toBe(true);
});

it('never quits on Esc, and takes q as text in a field', async () => {
  const app = await quickApp({ open: 'tools/url' });
  await app.press('q', 'backspace', 'escape', 'escape', 'escape', 'escape');
  expect({ trail: app.trail(), hasExited: app.screen.hasExited }).toEqual({ trail: 'Cards', hasExited: false });
  await app.press('q');
  expect(app.screen.hasExited).toBe(true);
});
