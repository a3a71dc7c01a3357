import { readFileSync } from 'node:fs';
import { PGlite } from '@electric-sql/pglite';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { startTestServer } from '../../support/test-server.js';
import { SQUARE, SUBMIT, submission } from '../support.js';

const START = 'mutation ($input: SweepInput!) { startSweep(input: $input) { sweep { id } } }';
const RADII = Array.from({ length: 12 }, (_, i) => 1 + i / 8);

let server;
let paper;
beforeAll(async () => {
  server = await startTestServer({ workers: 0 });
  paper = (await server.ask('mutation { startPaperSweep { sweep { id } } }')).sweep;
  for (const radius of RADII)
    await server.ask(SUBMIT, { input: submission(radius, { ...SQUARE, name: '=cmd|"a,b"' }) });
});
afterAll(() => server.close());

const idsOf = async (list, filter) =>
  (await server.ask(`{ ${list}(filter: ${filter}) { nodes { id } } }`)).nodes.map(({ id }) => id).sort();

it('pages through a sorted list with no row missed or repeated', async () => {
  const query = `query ($after: String) { comparisons(orderBy: { field: DENSITY, direction: DESC }, first: 5, after: $after) {
    totalCount edges { cursor node { id parameterSet { radii } } } pageInfo { hasNextPage endCursor } } }`;
  const rows = [];
  for (let page = { pageInfo: { hasNextPage: true } }; page.pageInfo.hasNextPage;) {
    page = await server.ask(query, { after: page.pageInfo.endCursor });
    expect([page.totalCount, page.pageInfo.endCursor]).toEqual([28, page.edges.at(-1).cursor]);
    rows.push(...page.edges.map(({ node }) => node));
  }
  expect(new Set(rows.map(({ id }) => id)).size).toBe(28);
  expect(rows.slice(0, 12).map(({ parameterSet }) => parameterSet.radii[0])).toEqual(RADII.toReversed());
});

it('sends as many statements for a large page as for a small one', async () => {
  const query = `query ($first: Int) { comparisons(first: $first, orderBy: { field: DENSITY }) { totalCount nodes {
    result thumbnail { circleCount } domain { name input } parameterSet { radii input } history { solution { id } }
    bestSolution { circles { center } comparison { domain { name } } } } } }`;
  const spy = vi.spyOn(PGlite.prototype, 'query');
  async function statements(first) {
    spy.mockClear();
    expect((await server.ask(query, { first })).nodes).toHaveLength(first);
    return spy.mock.calls.filter(([sql]) => !/pgboss|pg_control_checkpoint/.test(sql)).length;
  }
  const small = await statements(2);
  expect(small).toBeGreaterThan(5);
  expect([await statements(12), await statements(28)]).toEqual([small, small]);
  spy.mockRestore();
});

it('combines filters, and sums up by group', async () => {
  const filter =
    '{ tags: "table-1", or: [{ radii: [0.35], k: 2 }, { radii: [0.55, 0.2] }], createdAt: { from: "2020-01-01T00:00:00+01:00" } }';
  expect(await idsOf('runs', filter)).toHaveLength(4);
  expect(await server.ask('{ gapGroups(groupBy: [K]) { k count domain { id } density { min } } }')).toEqual([
    { k: 1, count: 20, domain: null, density: { min: expect.closeTo(Math.PI) } },
    { k: 2, count: 8, domain: null, density: null },
  ]);
});

it('refuses a page size or a cursor that is not its own', async () => {
  const { endCursor } = (await server.ask('{ domains { pageInfo { endCursor } } }')).pageInfo;
  const codeOf = async (args) => (await server.graphql(`{ runs(${args}) { nodes { id } } }`)).errors[0].extensions.code;
  const codes = await Promise.all(['first: 1001', 'first: -1', 'after: "?"', `after: "${endCursor}"`].map(codeOf));
  expect(codes).toEqual(['LIMIT_EXCEEDED', 'INVALID_VALUE', 'INVALID_CURSOR', 'INVALID_CURSOR']);
});

it('serves the same rows as CSV, with names kept as text', async () => {
  const get = (search) => fetch(`${server.url}/comparisons.csv?${search}`);
  const rowsOf = async (search) => parse(await (await get(search)).text(), { columns: true });
  expect((await rowsOf('')).map(({ id }) => id).sort()).toEqual(await idsOf('comparisons', '{}'));
  expect(await rowsOf('k=1&k=3&density={"min":4}&orderBy=DENSITY&first=1')).toMatchObject([
    { domainName: `'=cmd|"a,b"`, radii: '1.25', counts: '1', outcome: 'FEASIBLE' },
  ]);
  expect(await (await get('k=9')).text()).toMatch(/^id,.*\n$/);
  for (const search of ['k=one', 'kk=1', 'outcomes=GOOD', 'density=4', 'orderBy=NAME', 'first=x']) {
    expect((await get(search)).status, search).toBe(400);
  }
});

it("has Table 1 as an example file with the paper sweep's problems, and cancels and hides it as a whole", async () => {
  const input = JSON.parse(readFileSync(new URL('../../../examples/sweeps/table-1.json', import.meta.url), 'utf8'));
  const { id } = (await server.ask(START, { input })).sweep;
  const problems = await idsOf('comparisons', `{ sweepIds: "${id}" }`);
  expect(problems).toHaveLength(16);
  expect(problems).toEqual(await idsOf('comparisons', `{ sweepIds: "${paper.id}" }`));

  const { sweep } = await server.ask(
    `mutation { cancelSweep(id: "${id}") { sweep { finished progress { cancelled } } } }`,
  );
  expect(sweep).toEqual({ finished: true, progress: { cancelled: 16 } });
  await server.ask(`mutation { updateSweep(input: { id: "${id}", hidden: true }) { sweep { id } } }`);
  expect((await server.ask('{ sweeps { nodes { id } } }')).nodes).toEqual([paper]);
});
