import { renderScreen } from 'tapstack/testing';
import { Surface } from 'tapstack/ui';
import { onTestFinished } from 'vitest';

/** Renders components on the theme's surface, until the test ends. */
export async function show(tree, options = {}) {
  const screen = await renderScreen(
    <Surface color="surface" flexGrow={1}>
      {tree}
    </Surface>,
    { columns: 40, rows: 10, ...options },
  );
  onTestFinished(() => screen.unmount());
  return screen;
}
