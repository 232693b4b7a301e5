// The public entry point `tapstack/testing`.
export { ManualClock } from '../base/manual-clock.js';
export type { Cell } from './cells.js';
export { type RenderScreenOptions, renderScreen } from './render-screen.js';
export type { TestScreen } from './test-screen.js';
