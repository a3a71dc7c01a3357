import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { solve } from '../../../src/index.js';
import { Client } from '../../../src/cli/remote/client.js';
import { solveRemotely } from '../../../src/cli/remote/solve-remotely.js';
import { InputError } from '../../../src/problem/input-error.js';
import { CANCEL, EASY, ENDLESS } from '../../api/support.js';
import { newEmbeddedDatabase, newFolder } from '../../support/databases.js';
import { PATIENTLY, startTestServer } from '../../support/test-server.js';
import { startKcover } from './support.js';

const ADMIN = 'the-secret-of-the-administrator';
const folder = newFolder();

let server;
beforeAll(async () => {
  server = await startTestServer({ adminToken: ADMIN });
  vi.stubEnv('KCOVER_TOKEN', ADMIN);
});
afterAll(() => server.close());

const start = (args, token = ADMIN) => startKcover([...args, '--server', server.url], { KCOVER_TOKEN: token });
const kcover = (...args) => start(args).ended;

function write(name, content) {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  return join(folder, name);
}

/** Passes connections on to the server, until `cut` breaks those that are open. */
async function startRelay() {
  const sockets = [];
  const relay = createServer((socket) => {
    const onward = connect(new URL(server.url).port, '127.0.0.1');
    socket
      .on('error', () => {})
      .pipe(onward.on('error', () => {}))
      .pipe(socket);
    sockets.push(socket, onward);
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  const cut = () => sockets.splice(0).forEach((socket) => socket.destroy());
  const close = () => new Promise((resolve) => (relay.close(resolve), cut()));
  onTestFinished(close);
  return { url: `http://127.0.0.1:${relay.address().port}`, cut, close };
}

const openSockets = async () => {
  const response = await fetch(`${server.url}/metrics`, { headers: { authorization: `Bearer ${ADMIN}` } });
  return Number(/^kcover_open_sockets (\d+)/m.exec(await response.text())[1]);
};

it('runs a sweep file, lists its runs and comparisons, and carries them to another archive', async () => {
  write('lawn.csv', 'x,y\n0,0\n1,0\n0,1\n');
  const product = { domains: ['lawn.csv', 'square:1'], radii: [[0.8]], options: [EASY.options] };
  const sweep = await kcover('sweep', write('study.json', { product, tags: ['study', '\x1b[31mred'] }));
  expect(sweep).toMatchObject({ status: 0, stderr: expect.stringContaining('2 of 2 done') });
  expect(sweep.stdout).toMatch(/^lawn +0\.8 +1 +1 +4\.021 +4\.021 +0% +optimal/m);

  const runs = parse((await kcover('runs', '--tag', 'study', '--sort', 'density', '--csv')).stdout, { columns: true });
  expect(runs.map(({ domainName, author }) => [domainName, author])).toEqual([
    ['square:1', 'admin'],
    ['lawn', 'admin'],
  ]);
  const table = await kcover('runs', '--tag', 'study', '--limit', '1');
  expect(table).toMatchObject({
    stdout: expect.stringContaining('\ufffd[31mred'),
    stderr: expect.stringContaining('1 of 2'),
  });
  expect((await kcover('compare', runs[0].id, runs[1].id)).stdout).toMatch(/^domain\.name +square:1 +lawn$/m);

  const file = write('archive.jsonl', (await kcover('export', '--tag', 'study')).stdout);
  const { dataDir } = await newEmbeddedDatabase();
  const imported = await startKcover(['import', file, '--trust', '--data', dataDir]).ended;
  expect(imported).toMatchObject({ status: 0, stdout: expect.stringContaining('Imported 2 runs') });
  const copy = await startKcover(['compare', '--csv', '--data', dataDir]).ended;
  expect(copy.stdout).toContain('OPTIMAL');
  expect(copy.stdout).toBe((await kcover('compare', '--csv', '--tag', 'study')).stdout);
  expect((await kcover('import', file)).stdout).toContain('Imported 0 runs');
});

it("imports a colleague's result, goes on from it, and sets methods side by side", async () => {
  const result = await solve(
    { domain: { name: 'R&D', disc: { radius: 1 } }, parameters: { radii: [1.1] } },
    EASY.options,
  );
  const file = write('theirs.json', `\ufeff${JSON.stringify({ ...result, source: { crs: 'EPSG:27700' } }, null, 2)}`);
  const [, id] = /imported as run (\S+)\./.exec(
    (await kcover('import', file, '--author', 'Ann', '--tag', 'theirs')).stdout,
  )!;
  const more = await kcover('solve', '--from', file, '--threads', '1', '--tag', 'more', '--json');
  expect(JSON.parse(more.stdout)).toMatchObject({ solution: result.solution, source: { crs: 'EPSG:27700' } });
  const { nodes } = await server.ask('{ runs(filter: { domainName: "R&D" }) { nodes { id author } } }');
  expect(nodes).toEqual([expect.anything(), { id, author: 'Ann' }]);
  const { stdout } = await kcover('compare', '--by', 'tag', '--domain', 'R&D', '--latex');
  expect(stdout).toMatch(/^R\\&D & 1\.1 & 1 & inherited & 1 & 1\.21\d & 1\.2\d+ & 0\.00\\% & optimal/m);
});

it('goes on with the inverse question, here and on the server', async () => {
  const asked = { domain: { disc: { radius: 7 } }, parameters: { radii: [2] }, counts: [3] };
  const from = await solve(asked, { workLimit: 0.05, threads: 1 });
  const args = ['solve', '--from', write('least.json', from), '--work-limit', '0.01', '--threads', '1', '--json'];
  const [here, there] = [
    JSON.parse((await startKcover(args).ended).stdout),
    JSON.parse((await kcover(...args)).stdout),
  ];
  expect(here.inverse).toMatchObject({ radii: [2], counts: [3] });
  expect(there.inverse).toMatchObject({ radii: from.parameters.radii, counts: [3] });
  for (const { parameters } of [here, there]) expect(parameters.radii[0]).toBeLessThanOrEqual(from.parameters.radii[0]);
});

it('cancels a sweep on Ctrl-C', async () => {
  const sweep = start(['sweep', write('endless.json', { problems: [ENDLESS, ENDLESS] })]);
  await sweep.says(/1 running/);
  sweep.child.kill('SIGINT');
  expect(await sweep.ended).toMatchObject({ status: 1, stderr: expect.stringContaining('2 were cancelled') });
});

it('makes, lists and revokes tokens', async () => {
  const secret = (await kcover('token', 'create', 'notebook', '--role', 'reader')).stdout.trim();
  expect((await server.graphql('{ viewer { name role } }', {}, secret)).data.viewer).toEqual({
    name: 'notebook',
    role: 'READER',
  });
  const refused = await start(['import', write('large.jsonl', '\n'.repeat(20_000_000))], secret).ended;
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('needs a token with the role WRITER') });
  await kcover('token', 'revoke', 'notebook');
  expect((await kcover('token', 'list')).stdout).toMatch(/^notebook +reader +\S+ \S+ +\d{4}-/m);
  expect(await start(['runs'], secret).ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/revoked.*KCOVER_TOKEN/),
  });
});

it('does not take a mistyped folder for an empty archive', async () => {
  const { status, stderr } = await startKcover(['export', '--data', join(folder, 'nowhere')]).ended;
  expect([status, stderr]).toEqual([2, expect.stringContaining('no archive')]);
});

describe('solveRemotely', () => {
  it('gives the result, or the faults of the input', async () => {
    expect(await solveRemotely(`${server.url}/graphql`, EASY)).toMatchObject({
      outcome: 'OPTIMAL',
      solution: { counts: [1] },
    });
    for (const k of [0, 1.5]) {
      await expect(solveRemotely(server.url, { ...EASY, parameters: { radii: [1], k } })).rejects.toThrow(InputError);
    }
  });

  it("goes on to a certificate where only a solver's word has closed the gap", async () => {
    const problem = { domain: { rectangle: { width: 1.22, height: 0.82 } }, parameters: { radii: [0.45, 0.3] } };
    const solve = (options) =>
      solveRemotely(server.url, { ...problem, options: { threads: 1, timeLimit: 170, ...options } });
    expect(await solve({ method: 'GRID', step: 0.02 })).toMatchObject({
      outcome: 'OPTIMAL',
      bound: { evidence: 'SOLVER' },
    });
    expect(await solve({ goal: 'BOUND' })).toMatchObject({ outcome: 'OPTIMAL', bound: { evidence: 'CERTIFICATE' } });
  });

  it('cancels when aborted, and keeps the best so far', async () => {
    const stopper = new AbortController();
    const onProgress = ({ result }) => result.solution && stopper.abort();
    const result = await solveRemotely(
      server.url,
      { ...ENDLESS, tags: ['aborted'] },
      { signal: stopper.signal, onProgress },
    );
    expect(result.outcome).toBe('FEASIBLE');
    expect((await server.ask('{ runs(filter: { tags: "aborted" }) { nodes { state } } }')).nodes).toEqual([
      { state: 'CANCELLED' },
    ]);
  });

  it('outlasts a dropped connection', async () => {
    const relay = await startRelay();
    await vi.waitUntil(async () => (await openSockets()) === 0, PATIENTLY);
    const solving = solveRemotely(relay.url, { ...ENDLESS, tags: ['dropped'] });
    await vi.waitUntil(async () => (await openSockets()) === 1, PATIENTLY);
    relay.cut();
    const { nodes } = await server.ask('{ runs(filter: { tags: "dropped" }) { nodes { id } } }');
    await server.awaitRun(nodes[0].id, 'id', ['RUNNING']);
    await vi.waitUntil(
      async () => (await server.ask(`{ run(id: "${nodes[0].id}") { outcome } }`)).outcome === 'FEASIBLE',
      PATIENTLY,
    );
    await server.ask(CANCEL, nodes[0]);
    expect([nodes.length, (await solving).outcome]).toEqual([1, 'FEASIBLE']);
  });

  it('names a server that is not there', async () => {
    const relay = await startRelay();
    await relay.close();
    await expect(solveRemotely(relay.url, EASY)).rejects.toThrow(/Cannot reach the server at .*ECONNREFUSED/);
    expect(() => new Client('ftp://archive')).toThrow('--server takes a URL');
  });
});

it('keeps the best so far of a run on the server in --out, and leaves the run going when the terminal closes', async () => {
  const out = join(folder, 'so-far.json');
  const problem = '--domain square:1 --radii 0.051 --threads 1 --time-limit 600 --tag hung-up'.split(' ');
  const { child, ended } = start(['solve', ...problem, '--out', out]);
  await vi.waitUntil(() => existsSync(out), PATIENTLY);
  child.kill('SIGHUP');
  expect((await ended).status).toBe(129);
  expect(JSON.parse(readFileSync(out, 'utf8')).solution.covers).toBe('DOMAIN');
  expect((await kcover('runs', '--tag', 'hung-up')).stdout).toMatch(/running/i);
});
