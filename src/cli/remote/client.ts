import { bytesAsBase64 } from '../read-file.js';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { InputError, type UserError } from '../../problem/input-error.js';
import { usageError } from '../files.js';

interface ServerError {
  message: string;
  extensions?: { code?: string; field?: string[] };
}

/** No answer came, so the request may be worth repeating. */
export class UnreachableError extends Error {}

/** The selection that lets `Client.graphql` throw a payload's errors. */
export const USER_ERRORS = 'userErrors { message code field point }';

const CONNECT_TIMEOUT_MS = 15_000;
/** For GraphQL, where the slowest request checks a large sweep. Imports and exports take as long as they need. */
const ANSWER_TIMEOUT_MS = 600_000;

/** Codes that put the fault with the server, the token or the connection. Any other is the input's. */
const NOT_THE_INPUT = ['INTERNAL_SERVER_ERROR', 'UNAVAILABLE', 'DISK_FULL', 'UNAUTHENTICATED', 'FORBIDDEN'];

/** Speaks to a kcover server. It uses node:http because fetch buffers uploads and gives up on long imports. */
export class Client {
  private readonly base: URL;

  constructor(
    address: string,
    readonly token = process.env.KCOVER_TOKEN?.trim() || undefined,
  ) {
    const url = URL.parse(address.includes('://') ? address : `http://${address}`);
    if (!url || !/^https?:$/.test(url.protocol)) {
      throw usageError('--server takes a URL such as http://127.0.0.1:4000.');
    }
    if (token && /[^ -~]/.test(token)) {
      throw usageError('KCOVER_TOKEN holds characters that no token has.');
    }
    this.base = new URL(url.pathname.replace(/(\/graphql)?\/*$/, '/'), url.origin);
  }

  url(path: string): URL {
    return new URL(path, this.base);
  }

  /** Throws the first field's `userErrors`, if it has any. */
  async graphql<Data extends object>(query: string, variables: object = {}): Promise<Data> {
    const body = JSON.stringify({ query, variables }, bytesAsBase64);
    const { data, errors } = await this.json<{ data?: Data; errors?: ServerError[] }>(
      await this.send('graphql', { type: 'application/json', body }),
    );
    if (errors?.length) throw errorFrom(errors);
    if (!data) throw this.notKcover();
    const userErrors: UserError[] | undefined = Object.values(data)[0]?.userErrors;
    if (userErrors?.length) throw new InputError(userErrors);
    return data;
  }

  /** A GET, or with `upload` a POST. Resolves only with a successful response. */
  async send(path: string, upload?: { type: string; body: string | Readable }): Promise<IncomingMessage> {
    const response = await this.request(path, upload);
    if (response.statusCode === 200) return response;
    if ([502, 503, 504].includes(response.statusCode!)) {
      response.resume();
      throw new UnreachableError(`The server at ${this.base} is unavailable (HTTP ${response.statusCode}).`);
    }
    const { errors } = await this.json<{ errors?: ServerError[] }>(response);
    throw errors?.length ? errorFrom(errors) : this.notKcover(response.statusCode);
  }

  async json<Body>(response: IncomingMessage): Promise<Body> {
    const body = await text(response).catch((error) => Promise.reject(this.unreachable(error)));
    try {
      return { ...JSON.parse(body) };
    } catch {
      throw this.notKcover(response.statusCode);
    }
  }

  unreachable(cause: NodeJS.ErrnoException): UnreachableError {
    const cure = 'Check the address, and that `kcover serve` is running there.';
    return new UnreachableError(`Cannot reach the server at ${this.base} (${cause.code ?? cause.message}). ${cure}`);
  }

  private request(path: string, upload?: { type: string; body: string | Readable }): Promise<IncomingMessage> {
    const headers: Record<string, string> = {};
    if (this.token) headers.authorization = `Bearer ${this.token}`;
    if (upload) headers['content-type'] = upload.type;
    const transport = this.base.protocol === 'https:' ? https : http;
    return new Promise((resolve, reject) => {
      const request = transport.request(this.url(path), { method: upload ? 'POST' : 'GET', headers }, (response) => {
        // A refusal may come while a file is still being sent.
        response.once('end', () => request.writableEnded || request.destroy());
        resolve(response);
      });
      request.on('error', (error) => reject(this.unreachable(error)));
      const giveUp = (): void => void request.destroy(new Error('timed out'));
      setTimeout(() => request.socket?.connecting && giveUp(), CONNECT_TIMEOUT_MS).unref();
      if (!upload) request.end();
      else if (typeof upload.body === 'string') {
        const deadline = setTimeout(giveUp, ANSWER_TIMEOUT_MS).unref();
        request.once('close', () => clearTimeout(deadline)).end(upload.body);
      } else {
        upload.body.on('error', (error) => {
          reject(error);
          request.destroy();
        });
        upload.body.pipe(request);
      }
    });
  }

  private notKcover(status?: number): Error {
    return new Error(`${this.base} does not answer as a kcover server does${status ? ` (HTTP ${status})` : ''}.`);
  }
}

export function errorFrom(errors: readonly ServerError[]): Error {
  const [{ message, extensions: { code = 'BAD_REQUEST', field } = {} }] = errors;
  if (code === 'UNAUTHENTICATED') return new Error(`${message} The command line takes it from KCOVER_TOKEN.`);
  if (code === 'UNAVAILABLE') return new UnreachableError(message);
  return NOT_THE_INPUT.includes(code) ? new Error(message) : new InputError({ message, code, field });
}
