import { spawn, spawnSync } from 'node:child_process';
import { describe, expect, onTestFinished, test } from 'vitest';

const check = (script) => spawnSync('.ci/leaves-no-process', ['sh', '-c', script], { encoding: 'utf8' });
const canRun = process.platform === 'linux' && spawnSync('python3', ['--version']).status === 0;

describe.runIf(canRun)('the check for processes that are left behind', () => {
  test('names and ends a leftover and its child, even in a new session with an empty environment', () => {
    const { status, stderr } = check(`setsid env -i /bin/sh -c 'sleep 601; :' <&- >&- 2>&- &`);
    const pids = stderr.match(/(?<=^Left behind: )\d+/gm);
    expect({ status, processCount: pids.length, stderr }).toEqual({
      status: 1,
      processCount: 2,
      stderr: expect.stringMatching(/\d sleep 601$/m),
    });
    for (const pid of pids) expect(() => process.kill(Number(pid), 0)).toThrow('ESRCH');
  });

  test("passes on the command's status, and minds neither a short-lived orphan nor a process from elsewhere", () => {
    const stranger = spawn('sleep', ['602']);
    onTestFinished(() => void stranger.kill());
    expect(check('sleep 0.2 & exit 0')).toMatchObject({ status: 0, stderr: '' });
    expect({ exited: check('exit 7').status, killed: check('kill -9 $$').status }).toEqual({ exited: 7, killed: 137 });
  });
});
