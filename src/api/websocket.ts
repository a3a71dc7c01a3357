import { IncomingMessage, type Server } from 'node:http';
import { type ExecutionArgs, GraphQLError, specifiedRules, validate } from 'graphql';
import { CloseCode, type Context as Connection, type SubscribePayload } from 'graphql-ws';
import { type Extra, useServer } from 'graphql-ws/use/ws';
import { type WebSocket, WebSocketServer } from 'ws';
import { identify, requireRole, type Viewer } from './access.js';
import { Allowance } from './allowance.js';
import type { Api } from './api.js';
import { checkQuery } from './check-query.js';
import { type Context, createContext } from './context.js';
import { limitExceeded, presentError } from './errors.js';
import { API_LIMITS } from './limits.js';
import { schema } from './schema.js';
import { wholeNumbersRule } from './whole-numbers-rule.js';

type Client = Connection<Record<string, unknown> | undefined, Extra>;

const TRY_AGAIN_LATER = 1013;

/**
 * Node takes every request that offers an upgrade away from the routes, even `h2c`, which curl and Java offer unasked.
 * A request of this class counts as an upgrade only if it is for the API's WebSocket.
 */
export class Request extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    const { offersUpgrade, method, url = '' } = this;
    if (!offersUpgrade || method !== 'GET') return false;
    return this.headers.upgrade?.toLowerCase() === 'websocket' && /^\/graphql\/?(\?|$)/.test(url);
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}

/** Serves `graphql-transport-ws` at /graphql. Returns the way to close every socket. */
export function serveSockets(server: Server, api: Api): () => void {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: API_LIMITS.socketMessageBytes });
  server.on('upgrade', (request, socket, head) => {
    if (!api.guard.objection(request.headers))
      return sockets.handleUpgrade(request, socket, head, (ws) => sockets.emit('connection', ws, request));
    socket.on('error', () => socket.destroy());
    socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Length: 0\r\n\r\n', () => socket.destroy());
  });

  const clients = new Map<WebSocket, Client>();
  useServer(
    {
      isProd: true,
      // A busy server may take longer than the default 3 s to see the first message.
      connectionInitWaitTimeout: 15_000,
      async onConnect(client) {
        api.metrics.sockets.set(clients.set(client.extra.socket, client).size);
        await closeUnlessAdmitted(client, api);
        return client.extra.socket.readyState === client.extra.socket.OPEN;
      },
      onClose({ extra }) {
        clients.delete(extra.socket);
        api.metrics.sockets.set(clients.size);
      },
      onSubscribe: (client, _id, payload) => prepare(client, payload, api).catch((error) => [asGraphQLError(error)]),
      onNext(_client, _id, _payload, { contextValue }, { data, errors }) {
        (contextValue as Context).allowance = new Allowance();
        return { data, errors: errors?.map((error) => presentError(error, api)) };
      },
      onError: (_client, _id, _payload, errors) => errors.map((error) => presentError(error, api)),
    },
    sockets,
  );
  // The library would print a client's faults, such as a message past the limit, with a stack trace.
  sockets.on('connection', (socket) => {
    socket
      .removeAllListeners('error')
      .on('error', (error) => api.log.info({ reason: error.message }, 'Closed a socket'));
  });

  const stopListening = api.service.events.subscribe(({ type }) => {
    if (type !== 'token' && type !== 'reconnected') return;
    for (const client of clients.values()) void closeUnlessAdmitted(client, api);
  });
  return () => {
    stopListening();
    for (const socket of sockets.clients) {
      socket.close(1001, 'The server is stopping');
      setTimeout(() => socket.terminate(), 1000).unref();
    }
    sockets.close();
  };
}

/** Browsers cannot set headers on a socket, so the token may come in the first message instead. */
function viewerOf({ connectionParams = {}, extra }: Client, { service, access }: Api): Promise<Viewer> {
  const given = connectionParams.authorization ?? connectionParams.Authorization ?? extra.request.headers.authorization;
  return identify(service, access, typeof given === 'string' ? given : undefined);
}

async function closeUnlessAdmitted(client: Client, api: Api): Promise<void> {
  try {
    requireRole(await viewerOf(client, api), 'READER');
  } catch (error) {
    if (error instanceof GraphQLError) client.extra.socket.close(CloseCode.Forbidden, 'A valid token is needed');
    else client.extra.socket.close(TRY_AGAIN_LATER, 'The token could not be checked');
  }
}

async function prepare(client: Client, payload: SubscribePayload, api: Api): Promise<ExecutionArgs | GraphQLError[]> {
  if (Object.keys(client.subscriptions).length > API_LIMITS.subscriptionsPerSocket) {
    throw limitExceeded(`This socket is at the limit of ${API_LIMITS.subscriptionsPerSocket} open operations.`);
  }
  const { query, variables, operationName } = payload;
  const contextValue = createContext(api.service, await viewerOf(client, api));
  const document = checkQuery(schema, query, variables ?? {});
  const errors = validate(schema, document, [...specifiedRules, wholeNumbersRule]);
  for (const error of errors) error.extensions.code = 'GRAPHQL_VALIDATION_FAILED';
  return errors.length > 0 ? [...errors] : { schema, document, operationName, variableValues: variables, contextValue };
}

function asGraphQLError(error: Error): GraphQLError {
  return error instanceof GraphQLError ? error : new GraphQLError(error.message, { originalError: error });
}
