import { renderScreen } from 'tapstack/testing';
import { expect, it, onTestFinished, vi } from 'vitest';
import { QrWindow } from '../../src/app/qr-window.js';
import { settingsFile } from '../../src/store/settings-file.js';
import { tempFolder } from '../support/temp-folder.js';

it('takes its settings from the folder that TAPSTACK_HOME names, so reduced motion holds the frames still', async () => {
  const home = tempFolder();
  settingsFile(home, () => {}).update(() => ({ reducedMotion: true }));
  vi.stubEnv('TAPSTACK_HOME', home);
  const surroundings = { cwd: home, depth: 'truecolor', isAsciiOnly: false, today: () => new Date(0) };
  const content = { kind: 'text', text: 'A wallet file. '.repeat(20) };
  const screen = await renderScreen(
    <QrWindow content={content} format="ur" warnings={[]} options={{}} surroundings={surroundings} />,
  );
  onTestFinished(() => {
    screen.unmount();
    vi.unstubAllEnvs();
  });
  await screen.advance(300);
  expect(screen.text()).toContain('Frame 1 of');
  await screen.press('right');
  expect(screen.text()).toContain('Frame 2 of');
});
