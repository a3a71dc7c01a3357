import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command } from 'commander';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { comparisonIdOf } from '../src/archive/ids.js';
import { problemRows } from '../src/archive/problem-rows.js';
import { readRequest } from '../src/formats/read-problem.js';
import { verify, writeCsv, writeGeoJson, writeSvg } from '../src/index.js';
import { startTestServer, type TestServer } from './support/test-server.js';

// Programs keep working, and stored data keeps opening. Release 0.1.0 wrote these fixtures: never write them again.
// test/api/schema.test.ts holds its schema, and test/archive/fixtures.test.ts its database.

const pathOf = (name: string) => resolve(import.meta.dirname, `archive/fixtures/0.1.0.${name}`);
const linesOf = (name: string) => readFileSync(pathOf(name), 'utf8').trimEnd().split(/\r?\n/);
const recordsOf = (name: string) => linesOf(name).map((line) => JSON.parse(line));

describe('the results of release 0.1.0', () => {
  const results = recordsOf('results.jsonl');
  const claimsOf = (result) => (result.bound ?? result.infeasibility)?.certificate?.claims ?? [];

  it('have claims of every type', () => {
    const types = new Set(results.flatMap(({ result }) => claimsOf(result).map(({ type }) => type)));
    expect([...types].sort()).toEqual(['area', 'infeasible', 'mix', 'sites', 'unreachable', 'weights']);
  });

  it.each(results)('still verify, and can be drawn: $name', ({ result }) => {
    const wholly = claimsOf(result).length > 0 && !result.inverse;
    expect(verify(result)).toMatchObject({ accepted: true, ...(wholly && { unchecked: [] }) });
    if (!result.solution) return;
    expect(writeCsv(result).trimEnd().split('\n').length).toBeGreaterThan(result.solution.circles.length);
    expect(JSON.parse(writeGeoJson(result)).type).toBe('FeatureCollection');
    expect(writeSvg(result)).toContain('<svg');
  });
});

it.each(recordsOf('problems.jsonl'))('problem %# of release 0.1.0 keeps its ids', ({ problem, ids }) => {
  const { domain, parameterSet } = problemRows(readRequest(problem).problem);
  const comparison = comparisonIdOf(domain.id, parameterSet.id);
  expect({ domain: domain.id, parameterSet: parameterSet.id, comparison }).toEqual(ids);
});

describe('a program for the library of release 0.1.0', () => {
  it('compiles against the types in dist/', () => {
    const options = { strict: true, skipLibCheck: true, module: ts.ModuleKind.NodeNext, types: [] };
    const faults = ts.getPreEmitDiagnostics(ts.createProgram([pathOf('program.ts')], options));
    expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  });

  it('gives what it gave', async () => {
    const cost = expect.closeTo(Math.PI * 0.75 ** 2, 12);
    expect(await (await import(pathOf('program.ts'))).run()).toMatchObject({
      numbers: [1, 1, 1, cost, cost, 2, 0.75, cost],
      gaps: [0, 0],
      words: ['OPTIMAL', 'DOMAIN', 'CERTIFICATE', 'area', null],
      absent: [],
      lastProgress: ['number', 'OPTIMAL'],
      verified: [],
      read: [2, expect.any(Array), [{ center: [0, 0], radius: 1 }], [{ center: [1, 0.5], name: 'Mast' }]],
      report: [false, '0.39', 2, null, expect.closeTo(Math.PI / 2, 12)],
      grid: [true, 25, 'ENDATA'],
      files: [true, 'FeatureCollection', 2],
      refusal: ['INVALID_VALUE', ['parameters', 'radii']],
    });
  });
});

it('the commands and flags of release 0.1.0 remain, and need nothing new', async () => {
  const program = new Command();
  for (const file of readdirSync(resolve(import.meta.dirname, '../src/cli/commands'))) {
    (await import(resolve(import.meta.dirname, '../src/cli/commands', file))).register?.(program);
  }
  const usages: string[] = [];
  const mandatory: string[] = [];
  const visit = (command: Command, path: string) => {
    usages.push(path);
    for (const { short, long, required, optional, mandatory: isNeeded } of command.options) {
      const forms = required ? [' VALUE'] : optional ? ['', ' VALUE'] : [''];
      for (const flag of [short, long].filter(Boolean)) usages.push(...forms.map((form) => `${path} ${flag}${form}`));
      if (isNeeded) mandatory.push(`${path} ${long}`);
    }
    for (const inner of command.commands) visit(inner, `${path} ${inner.name()}`);
  };
  for (const command of program.commands) visit(command, command.name());

  const released = linesOf('commands.txt');
  expect(released.filter((usage) => !usages.includes(usage))).toEqual([]);
  expect(mandatory.filter((flag) => released.includes(flag.split(' -')[0]))).toEqual(['token create --role']);
});

describe('the routes of release 0.1.0', () => {
  let server: TestServer;
  const { id } = recordsOf('jsonl').find(({ type, result }) => type === 'run' && result?.solution);

  beforeAll(async () => {
    server = await startTestServer({ workers: 0 });
    const response = await fetch(`${server.url}/archive.jsonl?trust=true`, {
      method: 'POST',
      headers: { 'content-type': 'application/x-ndjson' },
      body: readFileSync(pathOf('jsonl')),
    });
    const report = { runs: 7, solutions: 1, alreadyPresent: 0, unchecked: 0, refused: 0, refusals: [], complete: true };
    expect(await response.json()).toMatchObject(report);
  });
  afterAll(() => server.close());

  it.each([
    ['/healthz', 'application/json', '"status":"ok"'],
    ['/graphql?query={viewer{role}}', 'application/json', '"role":"ADMIN"'],
    [`/results/${id}.json`, 'application/json', '"outcome"'],
    [`/results/${id}.geojson?outlines=true`, 'application/geo+json', 'Polygon'],
    [`/results/${id}.csv`, 'text/csv', 'radius'],
    [`/results/${id}.svg`, 'image/svg+xml', '<svg'],
    ['/archive.jsonl?k=1', 'application/x-ndjson', '"format":"kcover-archive"'],
    [
      '/comparisons.csv?k=1&k=2&density={"max":9}&orderBy=RELATIVE_GAP&direction=DESC&first=2',
      'text/csv',
      'id,domainId,domainName,dimension,measure,parameterSetId,radii,radiusRatio,k,separation,constraints,outcome,' +
        'counts,density,cost,boundDensity,boundCost,evidence,densityGap,relativeGap,foundBy,runCount,seconds,updatedAt',
    ],
    ...['runs', 'defects', 'database_up', 'http_request_duration_seconds', 'errors_total', 'open_sockets'].map(
      (metric) => ['/metrics', 'text/plain', `# TYPE kcover_${metric} `],
    ),
  ])('answer GET %s', async (route, type, part) => {
    const response = await fetch(server.url + route, { headers: { 'apollo-require-preflight': 'true' } });
    expect([response.status, response.headers.get('content-type')?.split(';')[0]]).toEqual([200, type]);
    expect(await response.text()).toContain(part);
  });
});
