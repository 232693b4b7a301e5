import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { NavigationRoot } from 'tapstack/navigation';
import { expect, it, onTestFinished, vi } from 'vitest';
import { appRig } from '../support/app-rig.js';

it("draws and takes keys under Ink's own renderer", async () => {
  const { tree, clock, card } = await appRig();
  const { lastFrame, stdin, unmount } = render(<NavigationRoot fullHeight>{tree()}</NavigationRoot>);
  onTestFinished(unmount);
  const shows = (text) =>
    vi.waitFor(() => {
      clock.advance(100);
      expect(stripVTControlCharacters(lastFrame())).toContain(text);
    }, 30_000);
  await shows('No cards yet');
  stdin.write('s');
  await shows('Scanning');
  await shows(card.ident);
});
