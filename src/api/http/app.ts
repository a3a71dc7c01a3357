import cors from 'cors';
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from 'express';
import { asDiskFull } from '../../archive/database/disk-full.js';
import type { Api } from '../api.js';
import { presentError, refusal } from '../errors.js';
import { identifyCaller } from './callers.js';
import { fileRoutes } from './file-routes.js';
import { graphqlRoute } from './graphql-route.js';
import { observe } from './observe.js';
import { pages } from './pages.js';
import { securityHeaders } from './security-headers.js';
import { tableRoutes } from './table-routes.js';

const HEALTH_TIMEOUT_MS = 5000;

const STATUS_BY_CODE: Record<string, number> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  INTERNAL_SERVER_ERROR: 500,
  UNAVAILABLE: 503,
  DISK_FULL: 507,
};

export async function createApp(api: Api, webFolder?: string): Promise<Express> {
  return express()
    .disable('x-powered-by')
    .disable('etag')
    .use(observe(api), securityHeaders(api))
    .get('/healthz', health(api))
    .use((request, _response, next) => {
      const objection = api.guard.objection(request.headers);
      next(objection ? refusal('FORBIDDEN', objection) : undefined);
    })
    .use(cors({ origin: api.guard.origins, methods: ['GET', 'POST'], maxAge: 600 }))
    .get('/metrics', identifyCaller(api, 'READER'), async (_request, response) => {
      const { type, text } = await api.metrics.report();
      response.set('Content-Type', type).end(text);
    })
    .use(fileRoutes(api), tableRoutes(api), pages(webFolder))
    .all('/graphql', identifyCaller(api), ...(await graphqlRoute(api)))
    .use(() => {
      throw refusal('NOT_FOUND', 'Nothing is here. The API is at /graphql.');
    })
    .use(answerError(api));
}

/** Open to all, under any host name, as probes need it to be. It tells nothing else. */
function health({ service }: Api): RequestHandler {
  return async (_request, response) => {
    const status = await new Promise((resolve) => {
      const timer = setTimeout(resolve, HEALTH_TIMEOUT_MS, 'database unreachable');
      service
        .ping()
        .then(
          () => resolve('ok'),
          (error) => resolve(asDiskFull(error) ? 'disk full' : 'database unreachable'),
        )
        .finally(() => clearTimeout(timer));
    });
    response.status(status === 'ok' ? 200 : 503).json({ status });
  };
}

/** Every route fails in the form of a GraphQL error, so that a client needs one way to read them. */
function answerError(api: Api): ErrorRequestHandler {
  // Express tells an error handler by its four parameters.
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  return (thrown, request, response, _next) => {
    if (request.socket.destroyed) return;
    const isMalformed = thrown?.status < 500;
    const error = isMalformed ? refusal('BAD_REQUEST', 'The request is malformed.', thrown.status) : thrown;
    const presented = presentError(error, api);
    // Breaking the connection is the only way left to say that a download is incomplete.
    if (response.headersSent) return void response.destroy();
    const status = error.extensions?.http?.status ?? STATUS_BY_CODE[presented.extensions.code] ?? 400;
    if (status === 401) response.set('WWW-Authenticate', 'Bearer');
    response.status(status).json({ errors: [presented] });
  };
}
