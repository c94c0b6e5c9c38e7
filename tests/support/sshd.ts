import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const SSHD = '/usr/sbin/sshd';

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Starts an sshd on loopback that lets this user in, and gives the line that connects to it. */
export async function startSshd(folder: string) {
  const port = await freePort();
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
