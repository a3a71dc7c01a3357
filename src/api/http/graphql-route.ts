import { isUtf8 } from 'node:buffer';
import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import * as disabled from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type Request, type RequestHandler, type Response } from 'express';
import { Kind } from 'graphql';
import { isStranger } from '../access.js';
import type { Api } from '../api.js';
import { checkQuery } from '../check-query.js';
import { type Context, createContext } from '../context.js';
import { presentError, refusal } from '../errors.js';
import { API_LIMITS } from '../limits.js';
import { schema } from '../schema.js';
import { wholeNumbersRule } from '../whole-numbers-rule.js';
import { viewerOf } from './callers.js';

export async function graphqlRoute(api: Api): Promise<RequestHandler[]> {
  const apollo = new ApolloServer<HttpContext>({
    schema,
    logger: api.log,
    introspection: true,
    csrfPrevention: true,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    includeStacktraceInErrorResponses: false,
    validationRules: [wholeNumbersRule],
    formatError: (formatted, error) => presentError(error, api, formatted),
    plugins: [
      inspectOperation,
      // Nothing is fetched from Apollo or reported to it, whatever APOLLO_* variables are set.
      disabled.ApolloServerPluginLandingPageDisabled(),
      disabled.ApolloServerPluginUsageReportingDisabled(),
      disabled.ApolloServerPluginSchemaReportingDisabled(),
      disabled.ApolloServerPluginInlineTraceDisabled(),
      disabled.ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();
  const context = async ({ res }: { res: Response }): Promise<HttpContext> => ({
    ...createContext(api.service, viewerOf(res)),
    mapTiles: api.mapTiles,
    response: res,
  });
  return [readBody, checkRequest, expressMiddleware(apollo, { context })];
}

type HttpContext = Context & { response: Response };

/** As text, since `express.json` refuses the charsets that some clients declare by default. */
function bodyReader(limit: number): RequestHandler {
  return express.text({
    type: 'application/json',
    limit,
    verify(_request, _response, bytes, charset) {
      if (/^utf-?8$/.test(charset) && !isUtf8(bytes)) throw new Error('it is not UTF-8, and names no other charset');
    },
  });
}

const readFullBody = bodyReader(API_LIMITS.bodyBytes);
const readStrangerBody = bodyReader(API_LIMITS.strangerBodyBytes);

const readBody: RequestHandler = (request, response, next) => {
  if (request.method === 'POST' && !request.is('application/json')) {
    // Also the CSRF check: a page cannot send this type to another origin without asking first.
    throw refusal('BAD_REQUEST', 'Send the request as JSON, with "Content-Type: application/json".');
  }
  const hasNoToken = isStranger(viewerOf(response));
  (hasNoToken ? readStrangerBody : readFullBody)(request, response, (failure?: unknown) => {
    const error = (failure ?? parseBody(request)) as (Error & { type?: string }) | null;
    if (!error) return next();
    if (error.type !== 'entity.too.large')
      return next(refusal('BAD_REQUEST', `The body is not JSON: ${error.message}`));
    if (hasNoToken) return next(refusal('UNAUTHENTICATED', 'A request this large needs a token.', 401));
    const message = `The body is past the limit of ${API_LIMITS.bodyBytes / 2 ** 20} MiB. Simplify or split the input.`;
    next(refusal('LIMIT_EXCEEDED', message, 413));
  });
};

function parseBody(request: Request): unknown {
  try {
    request.body = JSON.parse(request.body || '{}');
    return null;
  } catch (error) {
    return error;
  }
}

const checkRequest: RequestHandler = (request, _response, next) => {
  const { query, variables } = request.method === 'POST' ? (request.body ?? {}) : searchOf(request);
  // Apollo refuses whatever is not a request at all.
  if (typeof query === 'string') checkQuery(schema, query, variables ?? {});
  request.body ??= {};
  // A large body takes a while to parse and again to coerce. Other requests get a turn in between.
  setImmediate(next);
};

function searchOf(request: Request): { query: unknown; variables: unknown } {
  const { query, variables } = request.query;
  try {
    return { query, variables: variables ? JSON.parse(String(variables)) : {} };
  } catch {
    throw refusal('BAD_REQUEST', 'The parameter "variables" is not JSON.');
  }
}

const inspectOperation: ApolloServerPlugin<HttpContext> = {
  requestDidStart: async () => ({
    async didResolveOperation({ operation, contextValue }) {
      if (operation?.operation === 'subscription') {
        throw refusal('BAD_REQUEST', 'A subscription needs a WebSocket with the protocol graphql-transport-ws.', 400);
      }
      if (operation?.operation !== 'mutation') return;
      // For the request's log line. Arguments may hold anything, and are left out.
      const fields = operation.selectionSet.selections.filter((selection) => selection.kind === Kind.FIELD);
      contextValue.response.locals.mutations = [...new Set(fields.map((field) => field.name.value))];
    },
  }),
};
