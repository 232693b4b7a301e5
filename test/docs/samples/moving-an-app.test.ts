import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../pages.js';
import { runSamples } from './run-samples.js';

// The install tests follow the same page with the packed package.
const guide = readFileSync(join(root, 'packages/navigation/README.md'), 'utf8')
  .replaceAll("'@tapstack/navigation'", "'tapstack/navigation'")
  .replaceAll("'@tapstack/navigation/", "'tapstack/");

/** The first `a` opens the form, so the letters after it arrive while the form is still sliding in. */
const comparison = `
\`\`\`tsx
import assert from 'node:assert/strict';
import { renderScreen } from 'tapstack/testing';
import { App as After } from './after.js';
import { App as Before } from './before.js';

for (const App of [Before, After]) {
  const screen = await renderScreen(<App />);
  await screen.type('aadd');
  await screen.waitFor(/^Tasks: 2\\nadd$/);
  await screen.paste('d');
  await screen.press('enter');
  await screen.waitFor(/^Tasks: 3\\nShop, Cook, addd$/);
  await screen.press('a', 'd', 'escape', 'd');
  await screen.settle();
  assert.equal(screen.text(), 'Tasks: 2\\nCook, addd');
  await screen.unmount();
}
\`\`\`
`;

test("the guide's app behaves as before it was moved, and typed text deletes nothing", {
  timeout: 300_000,
}, async () => {
  await expect(runSamples(guide + comparison)).resolves.toBeUndefined();
});

test('the test in the guide fails without the condition that the guide says to keep', {
  timeout: 300_000,
}, async () => {
  const careless = guide.replace('isActive: Tasks.is(stack.top)', 'isActive: true');
  await expect(runSamples(careless)).rejects.toThrow(/waiting for Shop, Cook, Feed the dog.*\nTasks: 1\n/);
});
