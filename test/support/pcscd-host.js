// Runs inside the namespaces that pcscd.ts makes. It prints a line once pcscd is up, and stops it when stdin ends.
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';

const [folder, firstPort] = process.argv.slice(2);
process.env.PATH += ':/usr/sbin';
mkdirSync('/run/pcscd', { recursive: true });
execFileSync('mount', ['--bind', `${folder}/run`, '/run/pcscd']);
execFileSync('ip', ['link', 'set', 'lo', 'up']);
for (const stale of ['run/pcscd.comm', 'run/pcscd.pid', 'reader-0', 'reader-1', 'unplugged']) {
  rmSync(`${folder}/${stale}`, { force: true });
}

const pcscd = spawn('pcscd', ['--foreground', '--config', `${folder}/conf`], { stdio: 'ignore' });
pcscd.on('exit', () => process.exit());
void text(process.stdin).then((signal) => pcscd.kill(signal || 'SIGKILL'));
while (!existsSync('/run/pcscd/pcscd.comm')) await setTimeout(10);

for (const index of [0, 1]) {
  createServer((card) => {
    const reader = connect({ host: '127.0.0.1', port: Number(firstPort) + index, noDelay: true });
    for (const [from, to] of [
      [card, reader],
      [reader, card],
    ]) {
      from
        .on('error', () => {})
        .on('close', () => to.destroy())
        .pipe(to);
    }
  }).listen(`${folder}/reader-${index}`);
}
console.log('ready');
