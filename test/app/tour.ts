import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { noService } from '../../src/card/transports/pcsc/pcsc-errors.js';
import { NEW_PIN, PRINTED_PIN, startApp } from '../support/app-rig.js';

/** Walks through every screen of the app as a user would, and calls `visit(name, screen)` at each. */
export async function tour(options, visit) {
  const look = { ...options, reducedMotion: true };
  await withoutReader(look, visit);
  const app = await startApp(look);
  const at = (name) => visit(name, app.screen);
  for (const leg of [firstScan, setUp, cardJobs, signing, tools, everywhere]) await leg(app, at);
}

async function withoutReader(look, visit) {
  const transport = {
    cards: () => ({ [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(noService()) }) }),
  };
  const { screen, press } = await startApp({ ...look, demo: false, options: { rootCertPubkey: undefined, transport } });
  await visit('no cards', screen);
  await press('s');
  await visit('no reader', screen);
}

async function firstScan({ screen, press, until }, at) {
  await screen.press('s');
  await screen.advance(600);
  await at('scanning');
  await until('Set up');
  await at('new card');
  await press('escape');
  await at('cards');
  await press('enter');
}

async function setUp({ screen, press, until }, at) {
  await press('enter');
  await at('set-up: key');
  await press('enter');
  await screen.type(`${PRINTED_PIN}\r${NEW_PIN}\r${NEW_PIN}`);
  await at('set-up: PINs');
  await press('enter');
  await at('set-up: backup');
  await screen.press('enter');
  await until('is set up');
  await at('set-up: done');
  await press('enter');
}

async function cardJobs({ screen, press, until }, at) {
  await press('n');
  await screen.type('Savings');
  await at('rename');
  await press('enter');
  await at('card');
  await press('enter');
  await at('receive');
  await press('v');
  await at('large QR code');
  await press('escape', 'escape', 'm');
  await at('actions');
  await press('enter');
  await at('export: format');
  await press('enter');
  await at('export: file');
  await press('shift+up');
  for (const [key, name] of Object.entries({ p: 'change PIN', g: 'sign a message', x: 'show an xpub', b: 'back up' })) {
    await press(key);
    await at(name);
    await press('escape');
  }
  await press('ctrl+k');
  await screen.type('its keys\r000000');
  await screen.settle();
  await at('read its keys');
  await screen.press('enter');
  await until('Wrong PIN');
  await at('wrong PIN');
  await press('1', 'escape');
  await at('discard');
  await press('enter', 'f');
  await at('forgotten');
  await press('z');
}

async function signing({ screen, cwd, press, until, loaded }, at) {
  mkdirSync(join(cwd, 'wallets'));
  writeFileSync(join(cwd, 'rent.psbt'), '');
  await press('2');
  await at('file picker');
  await screen.press('enter');
  await loaded('Sending');
  await at('review');
  await press('enter');
  await screen.type(NEW_PIN);
  await at('sign');
  await screen.press('enter');
  await screen.waitFor('input 2 of 3');
  await at('signing');
  await until('Signed 3 of 3');
  await at('signed');
  await press('enter');
}

async function tools({ press }, at) {
  await press('3');
  await at('tools');
  for (const name of ['check the reader', 'verify a message', 'tap URL', 'unlock', 'recover', 'demo']) {
    await press('enter');
    await at(name);
    await press('escape', 'down');
  }
}

async function everywhere({ screen, press }, at) {
  await press('4');
  await at('settings');
  await press('1', '?');
  await at('keys');
  await press('escape', 'ctrl+k');
  await at('palette');
  await press('escape', 'enter', 'enter', 'i');
  await screen.press('shift+right', 'shift+right', 'shift+right');
  await at('inspector');
}
