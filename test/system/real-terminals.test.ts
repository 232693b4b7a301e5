// Needs the terminals and the X programs of .ci/install.
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { bundleProgram } from '../../scripts/bundle-program.js';
import { openTerminal } from '../support/real-terminal.js';
import { cliRig, executable } from '../support/run-cli.js';

const FIXTURE = await bundleProgram(fileURLToPath(new URL('real-terminals-fixture.tsx', import.meta.url)));
/** X's number for the key that is C on a US keyboard, and the Cyrillic letter Es on a Russian one. */
const C_KEY = '54';
const border = (columns, rows) =>
  new RegExp(`^┌─{${columns - 2}}┐\\n(│.{${columns - 2}}│\\n){${rows - 2}}└─{${columns - 2}}┘$`);

describe.each([
  // xterm, as it comes, sends the same byte for Enter and Shift+Enter.
  { name: 'kitty', shiftEnter: 'shift+enter' },
  { name: 'xterm', shiftEnter: 'enter' },
])('In $name', { timeout: 180_000 }, ({ name, shiftEnter }) => {
  async function startFixture(host = 'renderFullScreen') {
    const terminal = await openTerminal(name, { env: { FIXTURE } });
    await terminal.type(`before=$(stty -g); $NODE $FIXTURE ${host}; echo "status $?"\n`);
    await terminal.waitFor(/Page 100x\d+.*\n.*heard \[\]/);
    return terminal;
  }

  test(`Shift+Enter is ${shiftEnter}, a paste arrives whole and presses no key, and Esc goes back`, async () => {
    const terminal = await startFixture();
    await terminal.press('Return', 'shift+Return');
    await terminal.paste('q\nдва');
    await terminal.waitFor(`heard [enter, ${shiftEnter}, paste "q\\nдва"]`);
    await terminal.press('Escape');
    await terminal.waitFor(/^│Home 100x40/m);
    await terminal.press('x');
    expect(await terminal.waitFor('heard [x]')).toMatch(border(100, 40));
  });

  test('the screen fills a window that shrinks and grows', async () => {
    const terminal = await startFixture();
    await terminal.resize(500, 300);
    const [, columns, rows] = /Page (\d+)x(\d+)/.exec(await terminal.waitFor(/Page \d\dx1\d/));
    await terminal.waitFor(border(columns, rows));
    await terminal.resize(1200, 1000);
    const [, moreColumns, moreRows] = /Page (\d+)x(\d+)/.exec(await terminal.waitFor(/Page 1\d\dx5\d/));
    await terminal.waitFor(border(moreColumns, moreRows));
  });

  test.each(['renderFullScreen', 'render'])(
    'Ctrl+C on a Cyrillic layout ends %s and restores the terminal',
    async (host) => {
      const terminal = await startFixture(host);
      await terminal.setLayout('ru,us');
      await terminal.press(C_KEY);
      await terminal.waitFor('heard [\u0441]');
      await terminal.press(`ctrl+${C_KEY}`);
      const shown = await terminal.waitFor(/^status 0\nsh>$/m);
      expect({ command: shown.includes('$FIXTURE'), lastFrame: shown.includes('heard') }).toEqual({
        command: true,
        lastFrame: host === 'render',
      });

      // With a mode left on, the click, the paste or Esc would reach `cat` as a longer sequence.
      await terminal.setLayout('us');
      await terminal.type('[ $(stty -g) = $before ] && echo same settings; cat -v\n');
      await terminal.waitFor(/^same settings$/m);
      await terminal.click();
      await terminal.paste('pasted');
      await terminal.waitFor(/pasted$/);
      await terminal.press('Escape', 'Return');
      await terminal.waitFor(/^same settings\npasted\^\[\npasted\^\[$/m);
    },
  );

  test.each([
    { shownBy: 'the dark app', args: '--theme dark --open cards/$IDENT/receive' },
    { shownBy: 'the light app', args: '--theme light --open cards/$IDENT/receive' },
    { shownBy: 'the command', args: 'address --qr' },
  ])('zbarimg reads the address that $shownBy shows from a screenshot', async ({ args }) => {
    const { run, home } = cliRig(['--demo']);
    const pins = { TAPSTACK_PIN: '123456', TAPSTACK_NEW_PIN: '24681357' };
    await run(['setup', '--backup-file', 'card.aes'], { env: pins });
    const { address, ident } = (await run(['address', '--json'], { env: { TAPSTACK_PIN: pins.TAPSTACK_NEW_PIN } }))
      .json;

    const terminal = await openTerminal(name, {
      env: { APP: executable, IDENT: ident, TAPSTACK_HOME: home, TAPSTACK_PIN: pins.TAPSTACK_NEW_PIN },
    });
    await terminal.type(`$NODE $APP --demo ${args}\n`);
    // BIP-173 allows capitals, which make a smaller code.
    expect([address, address.toUpperCase()]).toContain(await terminal.scanQrCode());
  });
});
