import { renderScreen } from 'tapstack/testing';
import { Surface, Text } from 'tapstack/ui';
import { expect, it } from 'vitest';
import { startApp } from '../../support/app-rig.js';
import { Recording } from '../../support/tour/recording.js';

async function showShell(recording, lines, ms) {
  const shell = await renderScreen(
    <Surface color="surfaceContainer" flexGrow={1}>
      <Text>{lines}</Text>
    </Surface>,
  );
  recording.hold(shell, ms);
  await shell.unmount();
}

// The README's moving picture. `npm run screenshots` makes it anew, and this test fails while it is out of date.
it('the recording is that of the real app', { timeout: 120_000 }, async () => {
  const { screen, press, kill } = await startApp({ isSetUp: true });
  const recording = new Recording();
  const step = async (ms, ...keys) => {
    await press(...keys);
    recording.hold(screen, ms);
  };

  recording.say('Press s to scan a card');
  await step(1800);
  await screen.press('s');
  await screen.advance(200);
  for (let frame = 0; frame < 5; frame++) {
    expect(screen.text()).toContain('Scanning');
    // Slower than life, so that it can be read.
    recording.hold(screen, 400);
    await screen.advance(100);
  }
  await screen.waitFor('Export wallet');
  await screen.advance(500);
  await step(1800);

  recording.say('Press n for a dialog');
  await step(700, 'n');
  for (const letter of 'Savings') await step(130, letter);
  await step(500);
  await step(1000, 'enter');

  recording.say('Enter shows an address, and the arrows choose another');
  await step(1200, 'enter');
  await step(1600, 'right');

  recording.say('Kill the app, and start it again');
  const before = screen.text();
  await showShell(recording, 'Killed\n$', 700);
  await showShell(recording, 'Killed\n$ tapstack --demo', 1100);
  await kill();
  recording.say('It opens where you were');
  await step(1800);
  expect(screen.text()).toBe(before);

  recording.say('Hold Shift+→ to drag back');
  await step(600);
  for (let pair = 0; pair < 3; pair++) {
    await screen.press('shift+right', 'shift+right');
    await screen.advance(100);
    recording.hold(screen, 450);
  }
  await step(2000, 'shift+right', 'shift+right');
  expect(screen.text()).toContain('Export wallet');

  const svg = recording.svg();
  expect(svg.length).toBeLessThan(150_000);
  await expect(svg).toMatchFileSnapshot('../../../docs/screenshots/recording.svg');
});
