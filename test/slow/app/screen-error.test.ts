import { Text } from 'ink';
import { createElement } from 'react';
import { expect, it, vi } from 'vitest';
import { IDENT, quickApp } from '../../app/quick-app.js';

const fail = vi.hoisted(() => () => {
  throw new Error('Out of order.');
});
vi.mock('../../../src/app/features/tools/unlock-screen.js', () => ({ UnlockScreen: fail }));
vi.mock('../../../src/app/features/cards/rename-dialog.js', () => ({ RenameDialog: fail }));
vi.mock('../../../src/app/features/sign/picker-screen.js', () => ({ PickerScreen: fail }));
vi.mock('../../../src/app/shell/inspector.js', () => ({ Inspector: fail }));
const doctor = vi.hoisted(() => ({ isBroken: true }));
vi.mock('../../../src/app/features/tools/doctor-screen.js', () => ({
  DoctorScreen: () => (doctor.isBroken ? fail() : createElement(Text, {}, 'Mended')),
}));
vi.spyOn(console, 'error').mockImplementation(() => {});

it.each([
  ['a screen', 'tools/unlock', 'Tools'],
  ['a dialog', `cards/${IDENT}/rename`, 'Cards › Card'],
  ["a destination's first screen", 'sign', 'Cards'],
])('%s that throws can be left, after a restart too', async (_name, open, parent) => {
  const app = await quickApp({ isKnown: true, open });
  await app.kill();
  expect(app.words()).toContain('This screen failed: Out of order.');
  await app.press('enter');
  expect(app.words()).not.toContain('failed');
  expect(app.trail()).toBe(parent);
});

it('a screen that threw shows no stack trace, and can be tried again', async () => {
  const app = await quickApp({ open: 'tools/doctor' });
  expect(app.words()).toContain('Try again');
  expect(app.words()).not.toMatch(/\.tsx?:\d/);
  doctor.isBroken = false;
  await app.press('r');
  expect(app.words()).toContain('Mended');
});

it('starts again when the frame around the screens throws, and does not fail again at the next start', async () => {
  const app = await quickApp({ open: 'tools' });
  await app.kill();
  await app.press('i');
  expect(app.words()).toContain('started again: Out of order.');
  expect(app.trail()).toBe('Tools');
  await app.kill();
  expect(app.words()).not.toContain('Out of order.');
});
