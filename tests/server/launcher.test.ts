import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launcherOf, launcherWords } from '../../src/server/process/launcher.js';
import { BIN, folderWith } from '../support/bin.js';
import { openPage, sees, submit } from '../support/browser.js';
import { argparseScript, isRunning, startServing } from './support.js';

const SSHD = '/usr/sbin/sshd';

test.each([
  ['ssh -p 22 lab', ['ssh', '-tt', '-e', 'none', '-o', 'LogLevel=ERROR', '-p', '22', 'lab', "exec env A=1 tool 'a b'"]],
  ['srun -n1', ['srun', '--unbuffered', '--disable-status', '-n1', 'tool', 'a b']],
  ['kubectl exec pod', ['kubectl', 'exec', '-i', '-t', 'pod', '--', 'tool', 'a b']],
  ['sudo docker run --rm img', ['sudo', 'docker', 'run', '-i', '-t', '-e', 'A=1', '--rm', 'img', 'tool', 'a b']],
  ['nice -n 5', ['nice', '-n', '5', 'tool', 'a b']],
])('%s gets the command as it needs it', (via, words) => {
  const wrapping = { interactive: true, isTerminal: true, env: { A: '1' } };
  expect(launcherOf(launcherWords(via, 'linux')).wrap(['tool', 'a b'], wrapping).words).toEqual(words);
});

test('a launcher that needs a shell is refused', () => {
  expect(() => launcherWords('ssh a | tee', 'linux')).toThrow(/is a pipe/);
});

/** Starts an sshd on loopback that lets this user in, and gives the line that connects to it. */
async function startSshd(folder: string) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  const key = join(folder, 'key');
  execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', key]);
  if (process.getuid?.() === 0) mkdirSync('/run/sshd', { recursive: true });
  const settings = [
    `ListenAddress=127.0.0.1:${port}`,
    `AuthorizedKeysFile=${key}.pub`,
    'StrictModes=no',
    'PidFile=none',
  ];
  const sshd = spawn(SSHD, ['-De', '-f', '/dev/null', '-h', key, ...settings.flatMap((one) => ['-o', one])]);
  onTestFinished(() => void sshd.kill());
  await once(sshd.stderr, 'data');
  sshd.stderr.resume();
  return `ssh -F /dev/null -p ${port} -i ${key} -o StrictHostKeyChecking=no -o UserKnownHostsFile=/dev/null 127.0.0.1`;
}

test.skipIf(!existsSync(SSHD))(
  'through a real ssh, the interface is read, values stay whole, and Stop arrives',
  async () => {
    const work = 'print("got", repr(args.text), "SSH_TTY" in os.environ, os.getpid()); time.sleep(600)';
    const cwd = folderWith({ 'tool.py': argparseScript(work, '"text"') });
    const args = [BIN, 'serve', '--no-open', '--via', await startSshd(cwd), 'python3', join(cwd, 'tool.py')];
    const { page } = await openPage((await startServing(process.execPath, args, cwd)).url);
    await submit(page, ['a "b" $HOME; *']);
    await sees(page, `got 'a "b" $HOME; *' True`);
    const pid = Number(/\d+/.exec(await page.locator('[part=output-log]').innerText())?.[0]);
    expect(isRunning(pid)).toBe(true);
    await page.locator('[part~=stop]').click();
    await expect.poll(() => isRunning(pid), { timeout: 30_000 }).toBe(false);
  },
);
