import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { createServer, request, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import WebSocket, { WebSocketServer } from 'ws';
import { BIN, folderWith } from '../support/bin.js';
import { PYTHON } from '../support/python.js';
import { argparseScript, openScript, serveScript, startServing } from './support.js';

const SCRIPT = argparseScript(
  'open(args.output, "w").write("<script>1</script>"); time.sleep(args.wait)',
  '"--output", default=os.devnull',
  '"--wait", type=int, default=0',
);

async function get(url: string, headers: Record<string, string> = {}, method = 'GET') {
  const [response] = (await once(request(url, { headers, method }).end(), 'response')) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

/** Our own server, with what its page has after the token was traded in. */
async function signedIn(flags: string[] = [], files = {}) {
  const server = await serveScript(SCRIPT, { flags, files });
  const { origin } = new URL(server.url);
  const setCookie = (await get(server.url)).headers['set-cookie']?.[0] ?? '';
  const [cookie = '', base] = [setCookie.split(';')[0], origin + /Path=([^;]+)/.exec(setCookie)?.[1]];
  const connect = (headers: object = { cookie, origin }) => {
    const socket = new WebSocket(`${base.replace('http', 'ws')}calls`, { headers: { ...headers } });
    onTestFinished(() => socket.on('error', () => undefined).terminate());
    return once(socket, 'open').then(() => socket);
  };
  async function call(name: string, input: unknown) {
    const socket = await connect();
    socket.send(JSON.stringify({ id: 1, name, input }));
    return JSON.parse(String((await once(socket, 'message'))[0]));
  }
  return { ...server, origin, setCookie, cookie, base, connect, call };
}

const runId = (digit: number) => String(digit).repeat(16);

test('the token is exchanged for a strict cookie under a random path', async () => {
  const { url, origin, setCookie, cookie, base } = await signedIn();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\da-f]{48}$/);
  expect(setCookie).toMatch(/; Path=\/[\da-f]{24}\/; HttpOnly; SameSite=Strict$/);
  const refused = [
    get(origin),
    get(`${url}0`),
    get(base),
    get(base, { cookie: `${cookie}0` }),
    get(origin, { cookie }),
  ];
  expect((await Promise.all(refused)).map(({ status }) => status)).toEqual([401, 401, 401, 401, 401]);
  const { status, headers } = await get(base, { cookie });
  expect([status, headers['x-frame-options']]).toEqual([200, 'DENY']);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'(?!.*unsafe).*frame-ancestors 'none'/);
});

test('another Host or Origin is refused, on requests and connections', async () => {
  const { url, base, cookie, origin, connect } = await signedIn();
  expect((await get(url, { host: 'site.example' })).status).toBe(403);
  expect((await get(base, { cookie, origin: 'http://site.example' })).status).toBe(403);
  expect((await get(`${base}upload`, { cookie }, 'PUT')).status).toBe(403);
  for (const headers of [{ origin }, { cookie }, { cookie, origin: 'http://127.0.0.1:1' }]) {
    await expect(connect(headers)).rejects.toThrow('403');
  }
});

test('each argv is checked again, and runs and messages are capped', async () => {
  const { call, connect, base, cookie, origin } = await signedIn();
  expect((await call('start', { run: runId(0), argv: ['-c', 'print(1)'] })).error).toMatch(/Unknown option -c/);
  expect((await call('start', { run: '../x', argv: [] })).error).toMatch(/malformed/);
  const answers = [];
  for (const digit of [1, 2, 3, 4, 5])
    answers.push((await call('start', { run: runId(digit), argv: ['--wait=600'] })).error);
  expect(answers).toEqual([...Array(4), expect.stringContaining('4 runs are active, which is the limit')]);
  const socket = await connect();
  socket.send('x'.repeat(5 * 2 ** 20));
  expect((await once(socket, 'close'))[0]).toBe(1009);
  const upload = await get(`${base}upload?name=a`, { cookie, origin, 'content-length': String(2 ** 40) }, 'PUT');
  expect(upload).toMatchObject({ status: 413, body: expect.stringContaining('limited to 4 GB') });
});

test("only a run's own outputs can be downloaded, and they run no script", async () => {
  const { call, base, cookie } = await signedIn();
  await call('start', { run: runId(1), argv: ['--output=page.html'] });
  const ending = async () =>
    (await call('follow', { run: runId(1), cursor: { offset: 0, revision: 0 } })).result.state.ending;
  await expect.poll(ending, { timeout: 30_000 }).toBeDefined();
  const [{ url }] = (await ending()).files;
  expect(await get(base + url, { cookie })).toMatchObject({
    body: '<script>1</script>',
    headers: { 'content-disposition': /^attachment/, 'content-security-policy': /^sandbox/ },
  });
  for (const path of ['tool.py', url.replace('/0/', '/1/'), '..%2Fpackage.json', 'lib/bin.js']) {
    expect((await get(base + path, { cookie })).status, path).toBe(404);
  }
});

test('--root confines Browse, links included', async () => {
  const { call, cwd } = await signedIn(['--root=inner'], { 'inner/a.txt': '', 'outer/secret.txt': '' });
  symlinkSync(join(cwd, 'outer'), join(cwd, 'inner/link'));
  for (const path of ['inner', 'outer', 'inner/..', 'inner/link', '/']) {
    expect(JSON.stringify(await call('list', { path })), path).not.toMatch(/secret\.txt|tool\.py/);
  }
  expect(JSON.stringify(await call('list', { path: 'inner' }))).toContain('a.txt');
  expect((await call('makeFolder', { parent: join(cwd, 'inner/link'), name: 'new' })).error).toBeDefined();
  expect(existsSync(join(cwd, 'outer/new'))).toBe(false);
});

test('--host warns, and makes the working folder the root', async () => {
  const { call, printed } = await signedIn(['--host=127.0.0.1']);
  expect(printed.stderr).toMatch(/Warning: the form is open to anyone who can reach/);
  expect((await call('list', { path: '.' })).result.parent).toBeUndefined();
});

test('the browser gets a private file, and not the token', async () => {
  const cwd = folderWith({ 'tool.py': SCRIPT, browser: '#!/bin/sh\necho "$@" > opened.part; mv opened.part opened' });
  chmodSync(join(cwd, 'browser'), 0o755);
  const { url } = await startServing(process.execPath, [BIN, 'serve', PYTHON, 'tool.py'], cwd, {
    BROWSER: './browser',
  });
  await expect.poll(() => existsSync(join(cwd, 'opened')), { timeout: 30_000 }).toBe(true);
  const file = readFileSync(join(cwd, 'opened'), 'utf8').trim();
  expect([statSync(file).mode & 0o077, readFileSync(file, 'utf8').includes(url)]).toEqual([0, true]);
});

/** The answer to one step of reconnecting, or `undefined` if it is refused. */
function askToResume(origin: string, query: string, from = origin) {
  const socket = new WebSocket(`${origin.replace('http', 'ws')}/resume?${query}`, { origin: from });
  return new Promise<{ cookie: string | undefined; text: string } | undefined>((resolve) => {
    let cookie: string | undefined;
    socket.on('upgrade', ({ headers }) => (cookie = headers['set-cookie']?.[0]));
    socket.on('message', (message) => resolve({ cookie, text: String(message) }));
    socket.on('error', () => resolve(undefined));
  });
}

const sign = (key: string, message: string) => createHmac('sha256', key).update(message).digest('hex');

/** A server that has ended, with the key that its page has. */
async function endedServer() {
  const server = await signedIn();
  const { resumeKey } = (await server.call('refresh', { revision: '' })).result.info;
  server.child.kill();
  await server.ended;
  return { ...server, resumeKey };
}

test("only a page with the previous server's key continues with a new one, whose token goes to a new port", async () => {
  const { origin, cwd, resumeKey } = await endedServer();
  expect(new URL((await serveScript('', { cwd })).url).origin).not.toBe(origin);
  const identity = await askToResume(origin, 'nonce=1');
  const { previous, challenge } = JSON.parse(identity?.text ?? '');
  expect([identity?.cookie, previous]).toEqual([undefined, sign(resumeKey, 'server 1')]);

  const proof = sign(resumeKey, `page ${challenge}`);
  const reflected = JSON.parse((await askToResume(origin, `nonce=${challenge}`))?.text ?? '').previous;
  const refused = [
    askToResume(origin, `proof=${sign('another', `page ${challenge}`)}`),
    askToResume(origin, `proof=${reflected}`),
    askToResume(origin, `proof=${proof}`, 'http://127.0.0.1:1'),
    askToResume(origin, 'nonce=1', 'http://127.0.0.1:1'),
  ];
  expect(await Promise.all(refused)).toEqual([undefined, undefined, undefined, undefined]);
  expect((await get(`${origin}/resume?proof=${proof}`, { origin }, 'POST')).status).toBe(401);
  const admitted = await askToResume(origin, `proof=${proof}`);
  expect((await get(origin + (admitted?.text ?? ''), { cookie: admitted?.cookie ?? '' })).status).toBe(200);
});

test("a new server admits no page while another program holds that page's port", async () => {
  const first = await endedServer();
  const other = createServer().listen(Number(new URL(first.origin).port), '127.0.0.1');
  onTestFinished(() => void other.close());
  await once(other, 'listening');
  const { origin } = new URL((await serveScript('', { cwd: first.cwd })).url);
  const { previous, challenge } = JSON.parse((await askToResume(origin, 'nonce=1'))?.text ?? '');
  const answer = await askToResume(origin, `proof=${sign(first.resumeKey, `page ${challenge}`)}`);
  expect([previous, answer]).toEqual([undefined, undefined]);
});

test('a page sends only nonces, each over a new connection, to another program that takes its port', async () => {
  const { child, ended, url } = await openScript(SCRIPT);
  child.kill('SIGKILL');
  await ended;
  const seen: string[] = [];
  const other = createServer((incoming, response) => {
    seen.push(`HTTP ${incoming.url}`);
    response.end('1');
  });
  new WebSocketServer({ server: other }).on('connection', (socket, incoming) => {
    seen.push(String(incoming.url).replace(/=\w+$/, ''));
    socket.send(JSON.stringify({ own: '1', previous: '1', challenge: '1' }));
  });
  other.listen(Number(new URL(url).port), '127.0.0.1');
  onTestFinished(() => void other.close());
  await expect.poll(() => seen.length, { timeout: 30_000 }).toBeGreaterThan(2);
  expect([...new Set(seen)]).toEqual(['/resume?nonce']);
});
