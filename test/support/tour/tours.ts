import { startApp } from '../app-rig.js';

/**
 * What each file in `test/app/tours` exports, by the name of its feature. A file there is found without being listed.
 * It may export `underInk`, the stops that are also drawn through ink-testing-library.
 */
export const tours = Object.fromEntries(
  Object.entries(import.meta.glob('../../app/tours/*.ts', { eager: true })).map(([path, exported]) => [
    /([^/]+)\.ts$/.exec(path)[1],
    exported,
  ]),
);

/** A stop is named `screen` or `screen: state`. This gives the screen, as it is spelled in the name of a file. */
export const screenOf = (stop) => fileNameOf(stop.split(':')[0]);

export const fileNameOf = (stop) => stop.toLowerCase().replace(/[^a-z0-9]+/g, '-');

/** Takes one feature's tour, with `look` as options of `startApp`, and calls `visit(stop, screen)` at each stop. */
export async function walk(feature, look, visit) {
  let app = null;
  const leave = () => app?.screen.unmount();
  await tours[feature].tour({
    async start(options) {
      await leave();
      const settings = { ...options?.settings, ...look.settings };
      app = await startApp({ ...options, ...look, settings, reducedMotion: true });
      return app;
    },
    at: async (stop) => visit(stop, app.screen),
  });
  await leave();
}
