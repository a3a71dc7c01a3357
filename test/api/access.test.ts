import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import {
  getIntrospectionQuery,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isRequiredArgument,
  isRequiredInputField,
  getNamedType,
} from 'graphql';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { API_LIMITS } from '../../src/api/limits.js';
import { schema } from '../../src/api/schema.js';
import { newFolder } from '../support/databases.js';
import { startTestServer } from '../support/test-server.js';
import { EASY, SOLVE } from './support.js';

const ADMIN = 'the-secret-of-the-administrator';
const FRIEND = 'https://grafana.example.org';
const webFolder = newFolder();

let server;
const secrets = {};
async function createToken(name, role) {
  return (await server.ask(`mutation { createToken(input: { name: "${name}", role: ${role} }) { secret } }`)).secret;
}

beforeAll(async () => {
  mkdirSync(join(webFolder, 'assets'));
  for (const file of ['index.html', 'graphiql.html', 'assets/app.js']) writeFileSync(join(webFolder, file), file);
  server = await startTestServer({ workers: 0, adminToken: ADMIN, allowedOrigins: [FRIEND], webFolder });
  for (const role of ['READER', 'WRITER']) secrets[role] = await createToken(role.toLowerCase(), role);
});
afterAll(() => server.close());

async function send(path, { token, body, method = body === undefined ? 'GET' : 'POST', ...headers } = {}) {
  if (token) headers.authorization = `Bearer ${token}`;
  const [response] = await once(request(server.url + path, { method, headers }).end(body), 'response');
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}

/** The least that GraphQL takes as a value of this type. */
function sample(type) {
  const nullable = getNullableType(type);
  if (isListType(nullable)) return '[]';
  if (isEnumType(nullable)) return nullable.getValues()[0].name;
  if (!isInputObjectType(nullable)) return '"x"';
  const fields = Object.values(nullable.getFields()).filter(isRequiredInputField);
  return `{ ${fields.map((field) => `${field.name}: ${sample(field.type)}`).join(' ')} }`;
}

/** The root fields that a token is not refused. */
async function openTo(token, operation, { graphql } = server) {
  const open = [];
  for (const { name, args, type } of Object.values(schema.getRootType(operation).getFields())) {
    const given = args.filter(isRequiredArgument).map((arg) => `${arg.name}: ${sample(arg.type)}`);
    const query = `${operation} { ${name}${given.length ? `(${given})` : ''} ${isLeafType(getNamedType(type)) ? '' : '{ __typename }'} }`;
    const code = (await graphql(query, {}, token)).errors?.[0].extensions.code;
    if (code !== 'UNAUTHENTICATED' && code !== 'FORBIDDEN') open.push(name);
  }
  return open;
}

describe('roles', () => {
  const allBut = (operation, barred) =>
    Object.keys(schema.getRootType(operation).getFields()).filter((it) => !barred.includes(it));

  it('guard every field', async () => {
    expect([await openTo(null, 'query'), await openTo(null, 'mutation')]).toEqual([['viewer'], []]);
    expect([await openTo(secrets.READER, 'query'), await openTo(secrets.READER, 'mutation')]).toEqual([
      allBut('query', ['tokens']),
      [],
    ]);
    expect(await openTo(secrets.WRITER, 'mutation')).toEqual(allBut('mutation', ['createToken', 'revokeToken']));
  });

  it('guard every route', async () => {
    const statuses = (path, options) =>
      Promise.all(
        [undefined, 'wrong', secrets.READER, secrets.WRITER, ADMIN].map(
          async (token) => (await send(path, { token, ...options })).status,
        ),
      );
    for (const path of ['/metrics', '/comparisons.csv', '/archive.jsonl'])
      expect(await statuses(path)).toEqual([401, 401, 200, 200, 200]);
    expect(await statuses('/results/x.svg')).toEqual([401, 401, 404, 404, 404]);
    expect(await statuses('/healthz')).toEqual([200, 200, 200, 200, 200]);
    const upload = {
      body: (await send('/archive.jsonl?k=99', { token: ADMIN })).text,
      'content-type': 'application/x-ndjson',
    };
    expect(await statuses('/archive.jsonl', upload)).toEqual([401, 401, 403, 200, 200]);
    expect(await statuses('/archive.jsonl?trust=true', upload)).toEqual([401, 401, 403, 403, 200]);
  });

  it('leave a stranger the schema and the question of who they are', async () => {
    const viewer = async (token) => server.graphql('{ viewer { accessControl name role } }', {}, token);
    expect((await viewer(null)).data.viewer).toEqual({ accessControl: true, name: null, role: null });
    expect((await viewer(secrets.READER)).data.viewer).toEqual({ accessControl: true, name: 'reader', role: 'READER' });
    expect(await viewer('wrong')).toMatchObject({ status: 401, errors: [{ extensions: { code: 'UNAUTHENTICATED' } }] });
    expect((await server.graphql(getIntrospectionQuery(), {}, null)).data.__schema.queryType.name).toBe('Query');
  });

  it('let strangers read, and only read, where that is turned on', async () => {
    const open = await startTestServer({ workers: 0, adminToken: ADMIN, anonymousReading: true });
    onTestFinished(() => open.close());
    expect(await openTo(null, 'query', open)).toEqual(
      allBut('query', ['tokens', 'checkCircles', 'solvability', 'model']),
    );
    expect([await openTo(null, 'mutation', open), await openTo('wrong', 'query', open)]).toEqual([[], []]);
    expect((await fetch(`${open.url}/comparisons.csv`)).status).toBe(200);
  });

  it("give a run its author, and no one else the administrator's name", async () => {
    const { id } = (await server.graphql(SOLVE, { input: EASY }, secrets.WRITER)).data.solve.run;
    expect(await server.ask(`{ run(id: "${id}") { author } }`)).toEqual({ author: 'writer' });
    expect(await createToken('Admin', 'WRITER')).toBeNull();
  });
});

describe('a socket', () => {
  const firstOf = (token, query) => server.socket(token).iterate({ query }).next();

  it('needs a token, and is held to its role and the limits', async () => {
    for (const token of [null, 'wrong']) await expect(firstOf(token, '{ tags }')).rejects.toMatchObject({ code: 4403 });
    const { value } = await firstOf(secrets.READER, 'mutation { cancelRun(id: "x") { run { id } } }');
    expect(value.errors[0].extensions.code).toBe('FORBIDDEN');
    const costly = `{ ${Array.from({ length: 300 }, (_, i) => `a${i}: tags`)} }`;
    await expect(firstOf(secrets.READER, costly)).rejects.toMatchObject([{ extensions: { code: 'LIMIT_EXCEEDED' } }]);
  });

  it('closes when its token is revoked', async () => {
    const secret = await createToken('leaver', 'READER');
    const { id } = (await server.ask(SOLVE, { input: EASY })).run;
    const updates = server.socket(secret).iterate({ query: `subscription { runUpdated(id: "${id}") { state } }` });
    expect((await updates.next()).value.data.runUpdated.state).toBe('QUEUED');
    const closed = expect(updates.next()).rejects.toMatchObject({ code: 4403 });
    await server.ask('mutation { revokeToken(id: "leaver") { token { id } } }');
    await closed;
    expect((await server.graphql('{ tags }', {}, secret)).status).toBe(401);
  });

  it('does not open for the page of another origin', async () => {
    const open = (origin) =>
      new WebSocket(`${server.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws', { origin });
    await expect(once(open('https://other.example'), 'open')).rejects.toThrow('403');
    const allowed = open(FRIEND);
    await once(allowed, 'open');
    allowed.close();
  });
});

describe('a request', () => {
  const json = { token: ADMIN, 'content-type': 'application/json', body: '{"query":"{ tags }"}' };

  it('from another origin passes only if that is named', async () => {
    expect((await send('/graphql', { ...json, origin: 'https://other.example' })).status).toBe(403);
    expect(await send('/graphql', { ...json, origin: FRIEND })).toMatchObject({
      status: 200,
      headers: { 'access-control-allow-origin': FRIEND },
    });
    const preflight = await send('/graphql', {
      method: 'OPTIONS',
      origin: FRIEND,
      'access-control-request-headers': 'authorization',
    });
    expect(preflight.headers['access-control-allow-headers']).toBe('authorization');
  });

  it.each([
    ['a form could send', '/graphql', { ...json, 'content-type': 'text/plain' }, 400],
    ['a form could send to import', '/archive.jsonl', { ...json, 'content-type': 'text/plain' }, 400],
    ['an image could send', '/graphql?query={tags}', { token: ADMIN }, 400],
    ['is not JSON', '/graphql', { ...json, body: '{' }, 400],
    ['is not an object', '/graphql', { ...json, body: '[1]' }, 400],
    ['is not GraphQL', '/graphql', { ...json, body: '{"query":"{"}' }, 400],
    ['needs a socket', '/graphql', { ...json, body: '{"query":"subscription { runUpdated(id: 1) { id } }"}' }, 400],
    ['is not an archive', '/archive.jsonl', { ...json, 'content-type': 'application/x-ndjson' }, 400],
    ['has a malformed path', '/results/%E0', { token: ADMIN }, 400],
    ['is too large', '/graphql', { ...json, body: ' '.repeat(API_LIMITS.bodyBytes + 1) }, 413],
    ['is large and has no token', '/graphql', { ...json, token: null, body: ' '.repeat(100_000) }, 401],
    ['names nothing', '/assets/missing.js', {}, 404],
  ])('that %s gets a coded error and no stack trace', async (_, path, options, status) => {
    const response = await send(path, options);
    expect(response.status).toBe(status);
    expect(JSON.parse(response.text).errors[0].extensions).toMatchObject({
      code: expect.not.stringContaining('INTERNAL'),
    });
    expect(response.text).not.toMatch(/stack|node_modules/);
  });

  it('for a page gets it, under a policy that allows no other site', async () => {
    const pages = await Promise.all(
      ['/', '/runs/some-id', '/graphql', '/assets/app.js'].map((path) => send(path, { accept: 'text/html' })),
    );
    expect(pages.map((page) => page.text)).toEqual(['index.html', 'index.html', 'graphiql.html', 'assets/app.js']);
    expect(pages[0].headers['content-security-policy']).toMatch(/default-src 'self'.*frame-ancestors 'none'/);
    expect(pages.map((page) => page.headers['cache-control'].includes('immutable'))).toEqual([
      false,
      false,
      false,
      true,
    ]);
  });

  it("that meets a fault of the server's hears nothing of its cause, which is logged", async () => {
    await server.service.runSql('ALTER TABLE "Sweep" RENAME TO "Mislaid"');
    const { errors } = await server.graphql('{ sweeps { totalCount } }');
    await server.service.runSql('ALTER TABLE "Mislaid" RENAME TO "Sweep"');
    expect(errors).toMatchObject([
      { message: expect.not.stringContaining('Sweep'), extensions: { code: 'INTERNAL_SERVER_ERROR' } },
    ]);
    expect(server.logLines.join()).toContain('does not exist');
  });
});

it('counts requests and runs, and logs no secret', async () => {
  await server.graphql(SOLVE, { input: EASY }, secrets.WRITER);
  const metrics = (await send('/metrics', { token: ADMIN })).text;
  expect(metrics).toMatch(/^kcover_runs\{state="queued"\} [1-9]/m);
  expect(metrics).toMatch(/^kcover_http_request_duration_seconds_count\{route="graphql",status="200"\} [1-9]/m);
  expect(server.logLines.map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({ caller: 'writer', mutations: ['solve'] }),
  );
  for (const secret of [ADMIN, ...Object.values(secrets)]) expect(server.logLines.join()).not.toContain(secret);
});
