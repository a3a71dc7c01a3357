import { createClient } from 'graphql-ws';
import { vi } from 'vitest';
import WebSocket from 'ws';
import { createLog } from '../../src/api/log.js';
import { type ServerOptions, startServer } from '../../src/api/start-server.js';
import { newEmbeddedDatabase } from './databases.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- each query has a shape of its own */
export type Answer = { status: number; data?: any; errors?: any[] };

export const PATIENTLY = { timeout: 120_000, interval: 100 };

/** Speaks to the server at `url` as an outside script would. */
export function apiAt(url: string, defaultToken?: string) {
  async function graphql(
    query: string,
    variables?: object,
    token: string | null = defaultToken ?? null,
  ): Promise<Answer> {
    const response = await fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
      body: JSON.stringify({ query, variables }),
    });
    return { status: response.status, ...(await response.json()) };
  }

  /** The value of the query's one field. Throws on any error. */
  async function ask(query: string, variables?: object) {
    const { data, errors } = await graphql(query, variables);
    if (errors) throw new Error(JSON.stringify(errors));
    return Object.values<any>(data)[0];
  }

  /** The fields of a run, once it is in one of `states`. */
  function awaitRun(id: string, fields = 'id', states = ['DONE', 'FAILED', 'CANCELLED']) {
    return vi.waitUntil(async () => {
      const run = await ask(`query ($id: ID!) { run(id: $id) { state ${fields} } }`, { id });
      return states.includes(run.state) && run;
    }, PATIENTLY);
  }

  function socket(token: string | null = defaultToken ?? null) {
    const connectionParams = token ? { authorization: `Bearer ${token}` } : {};
    const address = `${url.replace('http', 'ws')}/graphql`;
    return createClient({ url: address, webSocketImpl: WebSocket, retryAttempts: 0, connectionParams });
  }

  return { url, graphql, ask, awaitRun, socket };
}

/** A real server in this process, on a free port and a new embedded database. Its helpers send `adminToken`. */
export async function startTestServer(options: Partial<ServerOptions> = {}) {
  const logLines: string[] = [];
  const log = createLog('debug', { write: (line) => void logLines.push(line) });
  const database = options.dataDir || options.databaseUrl ? {} : await newEmbeddedDatabase();
  const server = await startServer({ host: '127.0.0.1', port: 0, workers: 1, log, ...database, ...options });
  return { ...server, ...apiAt(server.url, options.adminToken), logLines };
}

export type TestServer = Awaited<ReturnType<typeof startTestServer>>;
