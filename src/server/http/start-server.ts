import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { hostname } from 'node:os';
import { codeOf, reasonOf, ServeError } from '../serve-error.js';
import type { SettledOptions } from '../server-options.js';
import { Guard } from './guard.js';
import { openInBrowser, type BrowserLaunch } from './open-browser.js';
import { forwardingPage } from './pages.js';
import { respond } from './respond.js';
import { Resumption } from './resume.js';
import { Session, type SessionSettings } from './session.js';
import { Tabs } from './tabs.js';

/** A form that is being served. */
export interface FormServer {
  /** The URL to open. It contains the token, so anyone who has it can run the program. */
  readonly url: string;
  /** Resolves once the server has closed, for whatever reason. */
  readonly closed: Promise<void>;
  /** Stops all runs, and then the server. */
  close(): Promise<void>;
}

export type ServerSettings = SessionSettings & SettledOptions & { readonly closeWhenIdle: boolean };

/** How long the server waits without any tab, which is long enough for a reload. */
const IDLE_TIME = 4000;
/** How long the server waits for a browser to start, or for someone to paste the URL. */
const FIRST_TAB_TIME = 10 * 60_000;
const MAX_CONNECTIONS = 256;

async function listen(server: Server, port: number, host: string): Promise<AddressInfo> {
  try {
    await once(server.listen(port, host), 'listening');
    return server.address() as AddressInfo;
  } catch (error) {
    const unknownHost = `${host} is not an address of this machine. Give another --host, or leave it out.`;
    const messages: Record<string, string> = {
      EADDRINUSE: `Port ${port} is taken by another program. Give another --port, or leave it out to get a free one.`,
      EACCES: `This user may not open port ${port}. Give a --port above 1023, or leave it out to get a free one.`,
      EADDRNOTAVAIL: unknownHost,
      ENOTFOUND: unknownHost,
      EAI_AGAIN: unknownHost,
    };
    throw new ServeError(
      messages[codeOf(error) ?? ''] ?? `Port ${port} of ${host} cannot be opened: ${reasonOf(error)}.`,
    );
  }
}

/** The host name at which a browser reaches a server that is bound to `host`. */
export function hostInUrl(host: string): string {
  if (host === '0.0.0.0' || host === '::') return hostname();
  return host.includes(':') ? `[${host}]` : host;
}

export async function startServer(settings: ServerSettings): Promise<FormServer> {
  const { env, host = '127.0.0.1', notify, saved } = settings;
  const server = createServer({ requestTimeout: 0 });
  server.maxConnections = MAX_CONNECTIONS;
  const isLocal = settings.host === undefined;
  const previous = isLocal ? saved.readServer() : undefined;
  const listenAsAsked = (): Promise<AddressInfo> => listen(server, settings.port, host);
  // Any free port will do, but a page that is still open is waiting on the previous one.
  const { port } = await (previous && settings.port === 0
    ? listen(server, previous.port, host).catch(listenAsAsked)
    : listenAsAsked());
  const resumption = new Resumption(previous, port);
  if (isLocal) saved.writeServer({ port, key: resumption.key });

  let idleTimer: NodeJS.Timeout | undefined;
  let browserLaunch: BrowserLaunch | undefined;
  let closing: Promise<void> | undefined;
  const closeIfIdleFor = (time: number): void => {
    clearTimeout(idleTimer);
    const isIdle = tabs.count === 0 && !session.runs.summaries.some(({ active }) => active);
    if (isIdle && settings.closeWhenIdle && !closing) idleTimer = setTimeout(() => void close(), time);
  };
  const guard = new Guard(settings.host);
  const session: Session = new Session(
    { ...settings, resumeKey: isLocal ? resumption.key : undefined },
    {
      onRunEnd: () => closeIfIdleFor(IDLE_TIME),
      onDone: () => void close(),
    },
  );
  const tabs: Tabs = new Tabs(guard, session.handlers, () => {
    browserLaunch?.remove();
    closeIfIdleFor(IDLE_TIME);
  });
  server.on('request', (request, response) => void respond(request, response, { guard, resumption, session }));
  server.on('upgrade', (request, socket, head) => tabs.upgrade(request, socket, head));
  closeIfIdleFor(FIRST_TAB_TIME);

  const closed = new Promise<void>((resolve) => server.on('close', resolve));
  const shutDown = async (): Promise<void> => {
    clearTimeout(idleTimer);
    try {
      await session.close();
    } finally {
      browserLaunch?.remove();
      await tabs.close();
      server.close().closeAllConnections();
      await closed;
    }
  };
  const close = (): Promise<void> => (closing ??= shutDown());

  const url = `http://${hostInUrl(host)}:${port}/?token=${guard.token}`;
  if (settings.host !== undefined) {
    notify(
      `Warning: the form is open to anyone who can reach ${host}, over plain HTTP. Anyone who has the address, or reads it ` +
        `off the network, can do everything that the program can do as this user, and list the files in ${settings.root ?? settings.cwd}. ` +
        'An SSH tunnel is safer.',
    );
  }
  if (settings.open) {
    browserLaunch = openInBrowser(forwardingPage(url), env);
    if (!(await browserLaunch.opened)) notify('No browser could be started. Open the address yourself.');
  }
  return { url, closed, close };
}
