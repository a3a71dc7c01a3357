import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { solve, verify } from '../../../src/index.js';
import { OPTIONS } from '../../../src/problem/options.js';
import { exportLines, importChunks } from '../../support/archive-contents.js';
import { startTestServer, type TestServer } from '../../support/test-server.js';

const SQUARE = { rectangle: { width: 1, height: 1 } };
const RELEASED = readFileSync(new URL('../../archive/fixtures/0.1.0.results.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line).result);

let server: TestServer;
beforeAll(async () => void (server = await startTestServer({ workers: 0 })));
afterAll(() => server.close());

const get = async (path: string) => (await fetch(`${server.url}/${path}`)).text();
const csv = async (path: string) => parse(await get(path), { columns: true });

describe('a sweep over ranges', () => {
  const start = (product: object) =>
    server.ask(
      'mutation ($input: SweepInput!) { startSweep(input: $input) { sweep { id } userErrors { field message } } }',
      {
        input: { product: { domains: [SQUARE], radii: [], ...product } },
      },
    );

  it('lists its runs by their values, page after page, and as tables', async () => {
    const ranges = { radii: { from: 0.1, to: 0.3, step: 0.1 } };
    const { id } = (await start({ ranges, ratios: [3, 1], k: [10, 2] })).sweep;
    const rows: string[] = [];
    for (let after = null; rows.length < 12;) {
      const { runs } = await server.ask(
        `query ($id: ID!, $after: String) { sweep(id: $id) { runs(first: 5, after: $after) {
          totalCount pageInfo { endCursor } nodes { id parameterSet { radii k } comparison { runs { totalCount nodes { id } } } } } } }`,
        { id, after },
      );
      expect(runs.totalCount).toBe(12);
      for (const { id, parameterSet, comparison } of runs.nodes) {
        expect(comparison.runs).toEqual({ totalCount: 1, nodes: [{ id }] });
        rows.push(`${parameterSet.radii.join(' ')} k${parameterSet.k}`);
      }
      after = runs.pageInfo.endCursor;
    }
    const radii = ['0.1', '0.1 0.0333333333333', '0.2', '0.2 0.0666666666667', '0.3', '0.3 0.1'];
    expect(rows).toEqual(radii.flatMap((each) => [`${each} k2`, `${each} k10`]));
    const runs = await csv(`runs.csv?sweepIds=${id}&orderBy=PARAMETERS&direction=DESC`);
    expect(runs.map(({ radii, k }) => `${radii} k${k}`)).toEqual(rows.toReversed());
    expect(Object.keys(runs[0])).toEqual(expect.arrayContaining(['comparisonId', ...Object.keys(OPTIONS)]));
    expect(runs[0]).toMatchObject({ domainName: '', domainTitle: 'Rectangle 1 × 1', timeLimit: '30' });
    expect((await csv(`sweeps/${id}.csv`)).map((row) => row.radii)).toEqual(radii);
  });

  it('takes counts, budgets and shares', async () => {
    const cases = [
      [{ counts: [[10]], ranges: { counts: { from: 8, to: 9 } } }, 'askedCounts', ['8', '9', '10']],
      [{ radii: [[0.3]], ranges: { budgets: { from: 5, to: 15, step: 5 } } }, 'askedBudget', ['5', '10', '15']],
      [{ radii: [[0.3]], ranges: { shares: { from: 0.7, to: 0.9, step: 0.1 } } }, 'askedShare', ['0.7', '0.8', '0.9']],
    ] as const;
    for (const [product, column, values] of cases) {
      const { id } = (await start(product)).sweep;
      expect((await csv(`runs.csv?sweepIds=${id}&orderBy=PARAMETERS`)).map((row) => row[column])).toEqual(values);
      expect(await csv(`sweeps/${id}.csv`)).toHaveLength(3);
    }
  });

  it('refuses too large a product, and ratios that make no sense', async () => {
    const many = { from: 1, to: 4000 };
    const faults = [
      [{ ranges: { radii: many, ratios: many, budgets: many } }, /64000000000 runs, and the limit is 5000/],
      [{ radii: [[0.5]], ratios: [0.5] }, /1 or more/],
      [{ radii: [[0.5, 0.2]], ratios: [2] }, /just one each/],
    ] as const;
    for (const [product, message] of faults) expect((await start(product)).userErrors[0].message).toMatch(message);
  });
});

describe('an imported result', () => {
  const take = (result: unknown, labels = {}) =>
    server.ask(
      `mutation ($input: ImportResultInput!) { importResult(input: $input) { alreadyPresent userErrors { code message }
        run { id author tags result inverse { lowerScale certificate } comparison { result bestBound { evidence } } } } }`,
      { input: { result, ...labels } },
    );

  it.each(RELEASED)('of release 0.1.0 keeps its covering and only a certified bound: %#', async (result) => {
    const { run, userErrors } = await take(JSON.stringify(result, null, 2), { author: 'Ann', tags: ['x'] });
    expect(userErrors).toEqual([]);
    expect(run.result.solution?.circles).toEqual(result.solution?.circles);
    expect(verify(run.result)).toMatchObject({ accepted: true });
    const proof = result.bound ?? result.infeasibility;
    const kept = run.result.bound ?? run.result.infeasibility;
    if (proof?.evidence === 'CERTIFICATE') expect(kept.certificate).toEqual(proof.certificate);
    else if (proof) expect(kept.evidence).toBe('UNCHECKED');
    expect(run.comparison.bestBound?.evidence ?? 'CERTIFICATE').toBe('CERTIFICATE');
    const again = await take(Object.fromEntries(Object.entries(result).reverse()), { tags: ['y'] });
    expect(again).toMatchObject({ alreadyPresent: true, run: { id: run.id, author: 'Ann', tags: ['x', 'y'] } });
  });

  it('is refused by name when forged', async () => {
    const sound = RELEASED.find(({ outcome, bound }) => outcome === 'FEASIBLE' && bound?.certificate);
    const before = await server.service.db.run.count();
    const circles = sound.solution.circles.map(({ radius }) => ({ radius, center: sound.solution.circles[0].center }));
    const raised = { ...sound.bound, cost: sound.solution.cost, density: sound.solution.density };
    const forgeries = [
      { ...sound, solution: { ...sound.solution, circles } },
      { ...sound, bound: raised, outcome: 'OPTIMAL', densityGap: 0, relativeGap: 0, openMixes: undefined },
      { ...sound, measure: 2 * sound.measure },
    ];
    for (const forged of forgeries) {
      const [{ code, message }] = (await take(forged)).userErrors;
      expect(message).toContain(`The result is refused (${code}).`);
    }
    for (const junk of ['{', [], 'null', { format: 1 }]) expect((await take(junk)).userErrors).toHaveLength(1);
    expect(await server.service.db.run.count()).toBe(before);
  });

  it("keeps its sites' attributes, as a run that is asked with them does, also through an export", async () => {
    const request = { domain: SQUARE, parameters: { radii: [0.9], sitesText: 'x,y,owner\n0.5,0.5,Ann\n' } };
    const result = await solve(request, { threads: 1 });
    const { run } = await take(result);
    const asked = await server.ask('mutation ($input: SolveInput!) { solve(input: $input) { run { id } } }', {
      input: request,
    });
    const ids = [run.id, asked.run.id];
    const lines = await exportLines(server.service, { ids });
    await server.service.db.run.deleteMany({ where: { id: run.id } });
    await importChunks(server.service, lines);
    const sources = lines.map((line) => JSON.parse(line)).flatMap(({ source }) => source ?? []);
    expect(sources).toEqual([result.source, result.source]);
    expect(await get(`results/${run.id}.csv`)).toContain('Ann');
  });

  it('keeps a curve, and writes it as a table', async () => {
    const points = [0, 0.1, 5].map((x) => ({ position: [x, 0] }));
    const result = await solve(
      { domain: { points }, parameters: { radii: [1], circles: 2 }, curve: true },
      { threads: 1 },
    );
    const { run } = await take(result);
    expect(run.result.curve).toEqual(result.curve);
    expect(await get(`curves/${run.id}.md`)).toMatch(/^\| +1 \| +2 \| +66\.66% \| +66\.67% \|/m);
  });

  it('calls an area no cost, and gives it in km² on the globe', async () => {
    const domain = { name: 'Hamlet', points: [{ position: [8, 47] }], coordinates: 'LON_LAT' };
    await take(await solve({ domain, parameters: { radii: [1000] } }, { threads: 1 }));
    const table = await get('comparisons.md?domainName=Hamlet');
    expect(table).toMatch(/\| Area in km² \|.*\n.*\n.*\| +3\.1416 \| +3\.14159 \|/);
  });

  it('keeps the lower scale of the inverse question and its proof, also through an export', async () => {
    const stopper = new AbortController();
    const result = await solve(
      { domain: SQUARE, parameters: { radii: [1] }, counts: [2] },
      { workLimit: 60 },
      { signal: stopper.signal, onProgress: ({ result }) => result.inverse!.lowerScale && stopper.abort() },
    );
    const { lowerScale, certificate } = result.inverse!;
    expect(lowerScale).toBeGreaterThan(0.3);
    const { run } = await take(result);
    expect(run.inverse).toEqual({ lowerScale, certificate });
    const lines = await exportLines(server.service, { ids: [run.id] });
    await server.service.db.run.deleteMany({ where: { id: run.id } });
    const forged = lines.map((line) => line.replace(/"lowerScale":[^,]+/, '"lowerScale":0.9'));
    expect(await importChunks(server.service, forged)).toMatchObject({ runs: 0, refused: 1 });
    expect(await importChunks(server.service, lines)).toMatchObject({ runs: 1 });
    expect(JSON.parse(await get(`results/${run.id}.json`)).inverse).toEqual(result.inverse);
  });

  it('stands in tables with its covering rounded up and its bound down', async () => {
    const result = await solve(
      { domain: { name: 'A & B_1', ...SQUARE }, parameters: { radii: [0.8], k: 3 } },
      { threads: 1 },
    );
    const { density } = result.solution!;
    const tag = '50% #1';
    await take(result, { tags: [tag, 'other'] });
    const search = new URLSearchParams({ tags: tag });
    expect(density).toBeCloseTo(6.03186, 5);
    for (const path of [`runs.tex?`, 'comparisons.tex?', 'comparisons.tex?by=METHOD&', 'comparisons.tex?by=TAG&']) {
      expect(await get(path + search)).toContain('& 3 & 6.032 & 6.031 & 0.00\\% & optimal \\\\');
    }
    expect(await get(`comparisons.tex?by=TAG&${search}`)).toContain('{c}{} & \\multicolumn{5}{c}{50\\% \\#1} \\\\');
    expect(await csv(`comparisons.csv?by=METHOD&${search}`)).toMatchObject([{ 'AUTO: density': `${density}` }]);
    expect(await csv(`groups.csv?groupBy=TAG&groupBy=K&${search}`)).toMatchObject([
      { Tag: tag, k: '3', Optimal: '1' },
      {},
    ]);
    expect(await get('groups.md?groupBy=TAG&groupBy=METHOD')).toContain('at a time');
    expect(await get('comparisons.md?by=COLOR')).toContain('by takes one of METHOD');
  });
});
