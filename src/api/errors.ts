import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { asDiskFull } from '../archive/database/disk-full.js';
import { InputError, type UserError } from '../problem/input-error.js';
import type { Metrics } from './metrics.js';

/** graphql-js quotes the offending value in full, and that may be a whole file. */
const LONGEST_MESSAGE = 1000;

const INTERNAL = { code: 'INTERNAL_SERVER_ERROR', message: 'The server failed to answer. Its log has the cause.' };
const UNAVAILABLE = { code: 'UNAVAILABLE', message: 'The server cannot reach its database. Try again shortly.' };

/** In the words of Node, of Prisma, of its driver and of PostgreSQL. */
const SIGNS_OF_CONNECTION_LOSS = [
  /\b(ECONN\w+|EPIPE)\b/,
  /\b(P100[12]|P1017)\b|reach database|closed the connection/,
  /connection (terminated|closed)|timeout exceeded when trying to connect|not queryable/i,
  /\b57P0\d\b|terminating connection|database system is/,
];

type PresentedError = GraphQLFormattedError & { extensions: { code: string; field?: string[] } };

/** An error whose message is meant for the client. `status` applies where it ends the whole request. */
export function refusal(code: string, message: string, status?: number): GraphQLError {
  return new GraphQLError(message, { extensions: status ? { code, http: { status } } : { code } });
}

export function limitExceeded(message: string): GraphQLError {
  return refusal('LIMIT_EXCEEDED', message);
}

/** The payload of a mutation or question: its answer, or what is wrong with the input. */
export async function payloadOf<Answer extends object>(
  answer: () => Promise<Answer>,
): Promise<Partial<Answer> & { userErrors: UserError[] }> {
  try {
    return { ...(await answer()), userErrors: [] };
  } catch (error) {
    if (error instanceof InputError) return { ...({} as Partial<Answer>), userErrors: error.userErrors };
    throw error;
  }
}

/** What the client sees of an error, over HTTP and WebSocket alike. Faults of the server go to the log alone. */
export function presentError(
  error: unknown,
  { log, metrics }: { log: Logger; metrics: Metrics },
  known?: GraphQLFormattedError,
): PresentedError {
  const formatted = known ?? (error instanceof GraphQLError ? error.toJSON() : { message: '' });
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  const { message, code, field } = explain(cause, formatted);
  if ([INTERNAL.code, UNAVAILABLE.code, 'DISK_FULL'].includes(code)) log.error({ err: cause }, 'A request failed');
  metrics.errors.inc({ code });
  return { ...formatted, message: shortened(message), extensions: { code, field } };
}

function explain(cause: unknown, { message, extensions }: GraphQLFormattedError): UserError {
  if (cause instanceof InputError) return { ...cause.userErrors[0], message: cause.message };
  if (cause instanceof GraphQLError) {
    return { code: 'BAD_USER_INPUT', ...extensions, message, ...aboutVariable(message, cause.message) };
  }
  const diskFull = asDiskFull(cause);
  if (diskFull) return { code: 'DISK_FULL', message: diskFull.message };
  return isConnectionLoss(cause) ? UNAVAILABLE : INTERNAL;
}

/** graphql-js buries the path of a bad variable behind its value. This puts it first, as a user error has it. */
function aboutVariable(message: string, reason: string): Partial<UserError> {
  if (!message.startsWith('Variable "$') || !message.endsWith(reason)) return {};
  const path = / at "([\w.[\]]+)"; $/.exec(message.slice(0, -reason.length))?.[1];
  if (!path) return {};
  const fraction = /^Int cannot represent non-integer value: (.*)/.exec(reason)?.[1];
  return {
    message: fraction ? `${path} must be a whole number, not ${fraction}.` : `${path}: ${reason}`,
    field: path.split(/\W+/).filter(Boolean).slice(1),
  };
}

function isConnectionLoss(error: unknown): boolean {
  const { code, message } = Object(error) as { code?: string; message?: string };
  return SIGNS_OF_CONNECTION_LOSS.some((sign) => sign.test(`${code} ${message}`));
}

function shortened(message: string): string {
  if (message.length <= LONGEST_MESSAGE) return message;
  return `${message.slice(0, LONGEST_MESSAGE / 2)} … ${message.slice(-LONGEST_MESSAGE / 2)}`;
}
