import { createServer, type RequestListener, type Server } from 'node:http';
import type { Logger } from 'pino';
import { hasTokens } from '../archive/tokens.js';
import { startWorker } from '../jobs/worker.js';
import { InputError } from '../problem/input-error.js';
import { openService, type Service, type ServiceOptions } from '../service/service.js';
import type { AccessRules } from './access.js';
import type { Api } from './api.js';
import { createApp } from './http/app.js';
import { listen } from './http/listen.js';
import { isLoopback, SiteGuard, type SiteRules } from './http/site-guard.js';
import { originOfTiles, type MapTiles } from './map-tiles.js';
import { Metrics } from './metrics.js';
import { Request, serveSockets } from './websocket.js';

export interface ServerOptions extends ServiceOptions, AccessRules, SiteRules {
  host: string;
  /** 0 for any that is free. */
  port: number;
  /** How many runs this process solves at once. */
  workers: number;
  webFolder?: string;
  mapTiles?: MapTiles;
  log: Logger;
}

export interface RunningServer {
  url: string;
  service: Service;
  /** Hands unfinished runs back to the queue, lets requests end, and closes the archive. */
  close(): Promise<void>;
}

/** What requests get to finish in when the server stops. */
const GRACE_MS = 5000;

/** An import may upload for hours. An idle connection must outlast a proxy's, or it closes under a new request. */
const TIMEOUTS = { requestTimeout: 0, headersTimeout: 80_000, keepAliveTimeout: 75_000 };

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { host, port, databaseUrl, dataDir, workers, limits, mapTiles, log } = options;
  if (mapTiles) originOfTiles(mapTiles);
  if (!options.adminToken && !isLoopback(host)) {
    throw new InputError({
      code: 'INVALID_VALUE',
      message: `Listening on ${host} needs access control. Set KCOVER_ADMIN_TOKEN to a secret, or omit --host.`,
    });
  }
  const guard = new SiteGuard(options, Boolean(options.adminToken) && !options.anonymousReading);

  // The port is taken first, so that a clash shows before the database's slow start.
  const server = createServer({ ...TIMEOUTS, IncomingMessage: Request }, answerStarting);
  const url = await listen(server, host, port);
  let service: Service | undefined;
  try {
    service = await openService({ databaseUrl, dataDir, limits, log });
    const api: Api = { service, access: options, guard, log, metrics: new Metrics(service), mapTiles };
    if (!options.adminToken && (await hasTokens(service))) {
      log.warn('This archive has tokens, but access control is off. Set KCOVER_ADMIN_TOKEN to turn it on');
    }
    const app = await createApp(api, options.webFolder);
    const closeSockets = serveSockets(server, api);
    server.off('request', answerStarting).on('request', app);
    const worker = workers > 0 ? startWorker(service, { concurrency: workers }) : null;
    const close = async (): Promise<void> => {
      closeSockets();
      await Promise.all([drain(server), worker?.stop()]);
      await api.service.close();
    };
    let closed: Promise<void> | undefined;
    return { url, service, close: () => (closed ??= close()) };
  } catch (error) {
    await Promise.all([drain(server), service?.close()]);
    throw error;
  }
}

const answerStarting: RequestListener = (_request, response) => {
  const errors = [{ message: 'The server is starting. Try again shortly.', extensions: { code: 'UNAVAILABLE' } }];
  response.writeHead(503, { 'Content-Type': 'application/json', 'Retry-After': '1' }).end(JSON.stringify({ errors }));
};

async function drain(server: Server): Promise<void> {
  const sweeper = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(sweeper);
  clearTimeout(deadline);
}
