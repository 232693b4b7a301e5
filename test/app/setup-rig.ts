import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { readXpub } from '../../src/operations/jobs/xpub.js';
import { listUnfinished } from '../../src/operations/state/unfinished.js';
import { IDENT, NEW_PIN, PRINTED_PIN, quickApp } from './quick-app.js';

export const PINS = `${PRINTED_PIN}\r${NEW_PIN}\r${NEW_PIN}\r`;
export const startSetup = (options = {}) =>
  quickApp({ demo: false, isKnown: true, open: `cards/${IDENT}/setup`, ...options });

export async function expectFinished(app) {
  await app.until('The card is set up');
  await readXpub(app.context, { pin: { ident: IDENT, pin: NEW_PIN } });
  expect(listUnfinished(app.context)).toEqual([]);
  expect(readdirSync(app.cwd)).toEqual(['backup-5ZWJ4-2026-01-02T0304.aes']);
}
