import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { posix } from '../../src/argv/shell/posix.js';
import { launcherOf, launcherWords } from '../../src/server/process/launcher.js';
import { BIN, folderWith } from '../support/bin.js';
import { openPage, sees, submit } from '../support/browser.js';
import { SSHD, startSshd } from '../support/sshd.js';
import { argparseScript, isRunning, startServing } from './support.js';

test.each([
  [
    'ssh -p 22 lab',
    ['ssh', '-tt', '-e', 'none', '-o', 'LogLevel=ERROR', '-p', '22', 'lab', "exec env 'A=1' tool 'a b'"],
  ],
  ['srun -n1', ['srun', '--unbuffered', '--disable-status', '-n1', 'tool', 'a b']],
  ['kubectl exec pod', ['kubectl', 'exec', '-i', '-t', 'pod', '--', 'tool', 'a b']],
  ['sudo docker run --rm img', ['sudo', 'docker', 'run', '-i', '-t', '-e', 'A=1', '--rm', 'img', 'tool', 'a b']],
  ['docker-compose run web', ['docker-compose', 'run', '-e', 'A=1', 'web', 'tool', 'a b']],
  ['gcloud compute ssh vm', ['gcloud', 'compute', 'ssh', 'vm', "--command=exec env 'A=1' tool 'a b'", '--', '-t']],
  ['vagrant ssh -- -A', ['vagrant', 'ssh', '--tty', '--command', "exec env 'A=1' tool 'a b'", '--', '-A']],
  ['nice -n 5', ['nice', '-n', '5', 'tool', 'a b']],
])('%s gets the command as it needs it', (via, words) => {
  const wrapping = { interactive: true, isTerminal: true, env: { A: '1' } };
  expect(launcherOf(launcherWords(via, 'linux')).wrap(['tool', 'a b'], wrapping).words).toEqual(words);
});

test.each([
  ['ssh lab srun -p gpu', "srun --unbuffered --disable-status -p gpu env 'A=1' tool '$a b'"],
  ['ssh -vi key -oPort=2 lab -p 22 nice', "nice env 'A=1' tool '$a b'"],
  ['ssh -- lab sudo docker exec box', "sudo docker exec -i -t -e 'A=1' box tool '$a b'"],
  ["ssh lab 'cd ~/work &&'", "cd ~/work && env 'A=1' tool '$a b'"],
])('%s starts the second launcher on the host', (via, line) => {
  const wrapping = { interactive: true, isTerminal: false, env: { A: '1' } };
  expect(launcherOf(launcherWords(via, 'linux')).wrap(['tool', '$a b'], wrapping).words.at(-1)).toBe(line);
});

test('through two ssh hops, a value is quoted for both shells', () => {
  const wrapping = { interactive: false, isTerminal: false, env: {} };
  const lastWord = (line = '') => posix.split(line).words.at(-1);
  const { words } = launcherOf(['ssh', 'gate', 'ssh', 'lab']).wrap(['tool', "it's $a; b"], wrapping);
  expect(lastWord(lastWord(words.at(-1)))).toBe("it's $a; b");
});

test.each([
  ['srun', true],
  ['ssh lab srun', false],
  ['docker-compose run web', false],
  ['gcloud compute ssh vm', false],
])('%s shares files with this machine: %s', (via, sharesFiles) => {
  expect(launcherOf(via.split(' ')).sharesFiles).toBe(sharesFiles);
});

test('a launcher that needs a shell is refused', () => {
  expect(() => launcherWords('ssh a | tee', 'linux')).toThrow(/is a pipe/);
});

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
