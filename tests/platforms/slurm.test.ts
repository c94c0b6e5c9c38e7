// `--via srun` on a real cluster of one node, which listens on loopback only.

import { execFileSync, spawn } from 'node:child_process';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { argparseScript, isRunning, startServing } from '../server/support.js';
import { BIN, folderWith } from '../support/bin.js';
import { openPage, sees, submit } from '../support/browser.js';
import { freePort, SSHD, startSshd } from '../support/sshd.js';

const DAEMONS = ['/usr/sbin/slurmctld', '/usr/sbin/slurmd'];
// The daemons listen on the address of the host's name, and ask nobody for credentials. So that must be loopback.
const { address } = await lookup(hostname(), 4).catch(() => ({ address: '' }));
const canRun =
  [...DAEMONS, SSHD].every((path) => existsSync(path)) && process.getuid?.() === 0 && address.startsWith('127.');

const WORK = `print("job", os.environ["SLURM_JOB_ID"], "got", repr(args.text))
print("hello", input("Name? "), "pid", os.getpid())
try:
    time.sleep(600)
finally:
    time.sleep(0.5)
    open(os.path.join(os.path.dirname(__file__), "cleaned"), "w").write("yes")`;

describe.skipIf(!canRun)('on Slurm (needs root, slurmctld, slurmd, slurm-client and sshd)', () => {
  let settings = '';
  const daemons: ReturnType<typeof spawn>[] = [];
  const slurm = (program: string, ...args: string[]) =>
    execFileSync(program, args, { env: { ...process.env, SLURM_CONF: settings }, encoding: 'utf8' }).trim();

  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), 'cli-form-slurm-'));
    const host = hostname().split('.')[0];
    settings = join(folder, 'slurm.conf');
    writeFileSync(
      settings,
      `ClusterName=test
SlurmctldHost=${host}(${address})
SlurmctldPort=${await freePort()}
SlurmdPort=${await freePort()}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SlurmdParameters=config_overrides
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
NodeName=${host} NodeAddr=${address} CPUs=1
PartitionName=main Nodes=ALL Default=YES
`,
    );
    for (const daemon of DAEMONS) daemons.push(spawn(daemon, ['-D', '-f', settings], { stdio: 'ignore' }));
    while (slurm('sinfo', '--noheader', '--format=%T') !== 'idle') await new Promise((done) => setTimeout(done, 200));
  });

  afterAll(async () => {
    await Promise.all(daemons.map((daemon) => daemon.kill() && once(daemon, 'exit')));
    rmSync(join(settings, '..'), { recursive: true, force: true });
  });

  test.each(['srun', 'ssh host srun'])('%s reads the interface, takes an answer, and stops the job', async (via) => {
    const cwd = folderWith({ 'tool.py': argparseScript(WORK, '"text"') });
    const launcher = via === 'srun' ? via : `${await startSshd(cwd)} env SLURM_CONF=${settings} srun`;
    const args = [BIN, 'serve', '--no-open', '--via', launcher, '/usr/bin/python3', join(cwd, 'tool.py')];
    const { page } = await openPage((await startServing(process.execPath, args, cwd, { SLURM_CONF: settings })).url);
    await submit(page, ['a "b" $HOME; *']);
    await sees(page, /job \d+ got 'a "b" \$HOME; \*'/);
    await page.locator('[part=output-input] input').fill('Ada');
    await page.keyboard.press('Enter');
    await sees(page, /hello Ada pid \d+/);
    const pid = Number(/pid (\d+)/.exec(await page.locator('[part=output-log]').innerText())?.[1]);
    expect(slurm('squeue', '--noheader', '--format=%T')).toBe('RUNNING');

    await page.locator('[part~=stop]').click();
    await sees(page, 'Stopped');
    await expect.poll(() => slurm('squeue', '--noheader'), { timeout: 30_000 }).toBe('');
    expect(isRunning(pid)).toBe(false);
    expect(readFileSync(join(cwd, 'cleaned'), 'utf8')).toBe('yes');
  });
});
