import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { verifyResult } from '../../../src/verifier/verify-result.js';
import { startTestServer, type TestServer } from '../../support/test-server.js';
import { EASY, SOLVE, SQUARE, SUBMIT } from '../support.js';

const domain = { pointsText: 'x,y,weight,id\n10,0,1,a\n20,0,2,b\n40,0,4,c\n80,0,8,d\n' };
const options = { timeLimit: 120, threads: 1 };
const ALL = '[LEAST_COST, MOST_COVERAGE, LEAST_COST_FOR_SHARE]';

describe('plans in the API', () => {
  let server: TestServer;
  const ids: Record<string, string> = {};
  const runOf = (name, fields) => server.awaitRun(ids[name], fields);

  beforeAll(async () => {
    server = await startTestServer();
    const inputs = {
      full: EASY,
      most: { domain, parameters: { radii: [1], circles: 2, existing: [{ center: [20, 0], radius: 1 }] }, options },
      share: { domain, parameters: { radii: [1], share: 0.75 }, options },
      curve: { domain, parameters: { radii: [1], circles: 3 }, curve: true, options },
    };
    for (const [name, input] of Object.entries(inputs)) ids[name] = (await server.ask(SOLVE, { input })).run.id;
    for (const id of Object.values(ids)) await server.awaitRun(id);
    const corner = {
      domain: SQUARE,
      parameters: { radii: [0.75], circles: 1 },
      circles: [{ center: [0, 0], radius: 0.75 }],
    };
    await server.ask(SUBMIT, { input: corner });
  });
  afterAll(() => server.close());

  it('answers each question in its own terms, with a result that verifies', async () => {
    const coverage = 'coverage { covered share bound evidence added stacked }';
    const fields = `message outcome result ${coverage} bound { cost covered } solution { covers counts }
      domain { kind label } comparison { result ${coverage} } thumbnail { outline demand }`;
    const [most, share] = [await runOf('most', fields), await runOf('share', fields)];
    expect(most).toMatchObject({
      outcome: 'OPTIMAL',
      coverage: { covered: 14, share: 14 / 15, bound: 14, evidence: 'CERTIFICATE', added: 12, stacked: 0 },
      bound: { cost: 0, covered: 14 },
      solution: { covers: 'PART' },
      domain: { kind: 'POINTS', label: 'Points of weight 15' },
      comparison: { coverage: most.coverage },
      thumbnail: { outline: '', demand: expect.stringMatching(/^(M[\d.,]+h0){4}$/) },
    });
    expect(share).toMatchObject({
      outcome: 'OPTIMAL',
      solution: { counts: [2] },
      coverage: { covered: 12, bound: null },
    });
    expect(share.bound.cost).toBeCloseTo(2 * Math.PI);
    for (const result of [most.result, most.comparison.result, share.result, share.comparison.result])
      expect(verifyResult(result)).toMatchObject({ accepted: true, unchecked: [] });
  });

  it('gives the curve, whose last point is the answer to its problem', async () => {
    const run = await runOf(
      'curve',
      'asksCurve result briefResult curve { covered bound plan { center } } comparison { outcome }',
    );
    expect(run.curve.map(({ covered, bound, plan }) => [plan.length, covered, bound])).toEqual([
      [1, 8, 8],
      [2, 12, 12],
      [3, 14, 14],
    ]);
    expect(run).toMatchObject({ asksCurve: true, comparison: { outcome: 'OPTIMAL' } });
    expect(verifyResult(run.result)).toMatchObject({ accepted: true });
    expect(JSON.stringify(run.briefResult)).not.toContain('claims');
  });

  it('shows the queries of the first release no plan where they mean a covering', async () => {
    const countsOf = async (filter = '', questions = '') => {
      const { data, errors } = await server.graphql(`{
        comparisons(filter: { ${filter} }) { totalCount }
        optimal: runs(filter: { outcomes: [OPTIMAL] ${filter} }) { totalCount }
        solutions(first: 1 ${questions}) { totalCount }
        bounds(first: 1 ${questions}) { totalCount }
        runs { totalCount }
        dense: runs(filter: { density: { min: 0 } ${filter} }) { totalCount }
        gapGroups(groupBy: [], filter: { ${filter} }) { totalCount: count }
      }`);
      expect(errors).toBeUndefined();
      return Object.values(data)
        .flat()
        .map(({ totalCount }) => totalCount);
    };
    expect(await countsOf()).toEqual([1, 1, 1, 1, 4, 1, 1]);
    expect(await countsOf(`questions: ${ALL}`, `questions: ${ALL}`)).toEqual([5, 4, 5, 4, 4, 1, 5]);
    const linesOf = async (search) =>
      (await (await fetch(`${server.url}/comparisons.csv${search}`)).text()).trim().split('\n');
    expect(await linesOf('')).toHaveLength(2);
    expect((await linesOf('?questions=LEAST_COST_FOR_SHARE'))[1]).toMatch(
      /POINTS,LEAST_COST_FOR_SHARE,,,0.75,12,0.8,,Points of weight 15$/,
    );
  });

  it('writes the gaps, and measures circles', async () => {
    const gaps = await (await fetch(`${server.url}/results/${ids.most}.gaps.geojson`)).json();
    expect(gaps.features).toMatchObject([
      { properties: { measure: 1 }, geometry: { type: 'Point', coordinates: [10, 0] } },
    ]);
    const { report } = await server.ask(
      `query ($input: CheckCirclesInput!) {
        checkCircles(input: $input) { report { share shareError depths { share } contributions { measure } gaps { geometry } } }
      }`,
      { input: { domain: SQUARE, circles: [{ center: [0, 0], radius: 1 }], geometry: true } },
    );
    expect(Math.abs(report.share - Math.PI / 4)).toBeLessThan(report.shareError);
    expect(report.shareError).toBeLessThan(1e-7);
    expect(report).toMatchObject({
      depths: [{ share: report.share }],
      contributions: [{ measure: expect.closeTo(Math.PI / 4, 7) }],
      gaps: [{ geometry: { type: 'Polygon' } }],
    });
  });

  it('exports all of them, and another server takes them', async () => {
    const body = await (await fetch(`${server.url}/archive.jsonl`)).text();
    const other = await startTestServer({ workers: 0 });
    try {
      const request = { method: 'POST', headers: { 'content-type': 'application/x-ndjson' }, body };
      expect(await (await fetch(`${other.url}/archive.jsonl`, request)).json()).toMatchObject({
        runs: 4,
        solutions: 1,
        refusals: [],
      });
      for (const id of Object.values(ids))
        expect(await other.awaitRun(id, 'result')).toEqual(await server.awaitRun(id, 'result'));
    } finally {
      await other.close();
    }
  });

  it('sweeps over numbers of circles, and points at the axis that is at fault', async () => {
    const sweep = (circles) =>
      server.ask('mutation ($input: SweepInput!) { startSweep(input: $input) { sweep { id } userErrors { field } } }', {
        input: { product: { domains: [domain], radii: [[1]], circles, options: [options] } },
      });
    expect((await sweep([1, -1])).userErrors).toEqual([{ field: expect.arrayContaining(['product', 'circles']) }]);
    const { nodes } = await server.ask(
      'query ($id: ID!) { comparisons(filter: { sweepIds: [$id] }) { nodes { parameterSet { circles } } } }',
      (await sweep([1, 2])).sweep,
    );
    expect(nodes.map(({ parameterSet }) => parameterSet.circles).sort()).toEqual([1, 2]);
  });

  it("tells a problem's record by its own circles, and gives its report the domain's name", async () => {
    const problemAt = async (radius) => {
      const domain = { rectangle: { width: 1, height: 1 }, name: 'Yard' };
      const input = { domain, parameters: { radii: [radius] }, circles: [{ center: [0.5, 0.5], radius }] };
      await server.ask(SUBMIT, { input });
      const { nodes } = await server.ask('{ comparisons { nodes { result file(format: HTML) } } }');
      return nodes.find(({ result }) => result.parameters.radii[0] === radius);
    };
    expect((await problemAt(0.91)).result.record).toBeUndefined();
    const { result, file } = await problemAt(0.7071068);
    expect(result.record).toMatchObject({ circles: 1, standing: 'MATCHES' });
    expect(file).toContain('<h1>Covering Yard</h1>');
  });

  it("gives one plan of a curve as files, and keeps its sites' ids when it becomes a problem", async () => {
    const textAt = async (path) => (await fetch(new URL(`/results/${path}`, server.url))).text();
    const run = await runOf('curve', 'file(format: JSON, circles: 1) domain { id }');
    const { parameters, solution, ...rest } = JSON.parse(run.file);
    expect(verifyResult({ parameters, solution, ...rest })).toMatchObject({ accepted: true, unchecked: [] });
    const csv = await textAt(`${ids.curve}.csv?circles=1`);
    expect(csv).toMatch(/^x,y,radius,weight,id\s+80,0,1,8,d\s*$/);
    expect(await textAt(`${ids.curve}.csv?circles=4`)).toContain('no such point');
    const { data } = await server.graphql(
      'mutation ($input: SubmitSolutionInput!) { submitSolution(input: $input) { solution { comparison { id } } } }',
      { input: { domainId: run.domain.id, parameters, circles: solution.circles } },
    );
    expect(await textAt(`${data.submitSolution.solution.comparison.id}.csv`)).toBe(csv);
  });
});
