import { Agent, request, type OutgoingHttpHeaders } from 'node:http';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startTestServer, type TestServer } from '../../support/test-server.js';

const QUERY = JSON.stringify({ query: '{ viewer { role } }' });
const JSON_TYPE = { 'Content-Type': 'application/json' };
const H2C = { Connection: 'Upgrade, HTTP2-Settings', Upgrade: 'h2c', 'HTTP2-Settings': 'AAMAAABkAAQCAAAAAAIAAAAA' };
const JAVA_ACCEPTS = { Accept: 'text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2' };

let server: TestServer;
// One connection for all, so that each answer must also leave it fit for the next.
const agent = new Agent({ keepAlive: true, maxSockets: 1 });
beforeAll(async () => void (server = await startTestServer({ workers: 0 })));
afterAll(() => (agent.destroy(), server.close()));

function send(path: string, headers: OutgoingHttpHeaders, body?: string | Buffer) {
  return new Promise((resolve, reject) => {
    const sent = request(server.url + path, { agent, headers, method: body ? 'POST' : 'GET' }, async (response) =>
      resolve([response.statusCode, JSON.parse(await text(response))]),
    );
    sent.on('error', reject).end(body);
  });
}

it.each([
  ['offers HTTP/2', H2C, QUERY],
  ['offers HTTP/2 with a long body', H2C, QUERY + ' '.repeat(500_000)],
  ['offers HTTP/2 and sends chunks', { ...H2C, 'Transfer-Encoding': 'chunked' }, QUERY],
  ['offers TLS', { Connection: 'Upgrade', Upgrade: 'TLS/1.2' }, QUERY],
  ['offers a WebSocket on every request', { Connection: 'Upgrade', Upgrade: 'websocket' }, QUERY],
  ['expects 100 Continue', { Expect: '100-continue' }, QUERY],
  ['compresses', { 'Content-Encoding': 'gzip' }, gzipSync(QUERY)],
  ['writes a byte order mark', {}, `\uFEFF${QUERY}`],
  ['spells its charset UTF8', { 'Content-Type': 'application/json; charset=UTF8' }, QUERY],
  ['declares Latin-1', { 'Content-Type': 'application/json; charset=ISO-8859-1' }, QUERY],
  ['accepts what Java does', JAVA_ACCEPTS, QUERY],
])('answers a client that %s', async (_, headers, body) => {
  expect(await send('/graphql', { ...JSON_TYPE, ...headers }, body)).toEqual([
    200,
    { data: { viewer: { role: 'ADMIN' } } },
  ]);
});

it.each([H2C, { Connection: 'Upgrade', Upgrade: 'websocket' }])(
  'answers a probe that offers $Upgrade',
  async (offer) => {
    expect(await send('/healthz', offer)).toEqual([200, { status: 'ok' }]);
  },
);

it('reads Latin-1 where it is declared, and refuses it where it is not', async () => {
  const body = Buffer.from(JSON.stringify({ query: '{ runs(first: "ü") { totalCount } }' }), 'latin1');
  const answerTo = async (type: string) => JSON.stringify(await send('/graphql', { 'Content-Type': type }, body));
  expect(await answerTo('application/json; charset=ISO-8859-1')).toContain('ü');
  expect(await answerTo('application/json')).toContain('it is not UTF-8');
});

it('gives data, and not GraphiQL, to a GET from Java', async () => {
  const headers = { ...H2C, ...JAVA_ACCEPTS, 'Apollo-Require-Preflight': 'true' };
  expect(await send('/graphql?query={__typename}', headers)).toEqual([200, { data: { __typename: 'Query' } }]);
});
