import { useDropUnlessResumed, useNavigator } from 'tapstack/navigation';
import { expect, test } from 'vitest';
import { A, B, C, D, Dialog, showStack } from './harness.js';

/** A stack whose top screen, C, hands out its moves as a slow save would hold them. */
async function showForm() {
  const form = {};
  function Form() {
    const { goBack, navigateTo } = useNavigator();
    form.goBack = useDropUnlessResumed(goBack);
    form.navigateTo = useDropUnlessResumed(navigateTo);
    return null;
  }
  return { form, ...(await showStack([A, B, C], { inside: { C: Form } })) };
}

test.each([
  ['is sliding out', (app) => app.start(A, B), 'A B'],
  ['was left with Esc', (app) => app.screen.press('escape').then(() => app.screen.settle()), 'A B'],
  ['is covered', (app) => app.go(A, B, C, D), 'A B C D'],
  ['is under a dialog', (app) => app.go(A, B, C, Dialog('Ask')), 'A B C Ask'],
])('a late goBack does nothing from a screen that %s', async (_state, leave, names) => {
  const app = await showForm();
  await leave(app);
  app.form.goBack();
  expect(app.names()).toBe(names);
});

test.each([
  ['goBack', 'A B'],
  ['navigateTo', 'A B C D'],
])('of two calls of %s before the next render, only the first counts', async (move, names) => {
  const app = await showForm();
  app.form[move](D);
  app.form[move](D);
  expect(app.names()).toBe(names);
});

test('it works again once the dialog has closed', async () => {
  const app = await showForm();
  await app.go(A, B, C, Dialog('Ask'));
  await app.go(A, B, C);
  app.form.goBack();
  expect(app.names()).toBe('A B');
});
