import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { verifyResult } from '../../../src/verifier/verify-result.js';
import { startTestServer } from '../../support/test-server.js';
import { CANCEL, EASY, ENDLESS, SOLVE, SQUARE, SUBMIT, submission, USER_ERRORS } from '../support.js';

let server;
let easy;
beforeAll(async () => {
  server = await startTestServer();
  const { run } = await server.ask(SOLVE, { input: { ...EASY, tags: ['easy'], notes: 'first' } });
  easy = await server.awaitRun(
    run.id,
    'id domain { id } parameterSet { id } comparison { id } solution { id } bound { id }',
  );
});
afterAll(() => server.close());

const WATCH = 'subscription ($id: ID!) { runUpdated(id: $id) { state solution { counts } trail { seconds } } }';

describe('a finished run', () => {
  it('gives its answer, its provenance and a result that verifies', async () => {
    const run = await server.awaitRun(
      easy.id,
      `outcome relativeGap tags notes author attempts seconds openMixes result versions { kcover }
       options { method timeLimit seed } trail { solutionCost } thumbnail { width circles }
       domain { label dimension measure coordinates input } parameterSet { kinds { radius } k centers constraints input }
       solution { counts covers circles { radius } run { id } } bound { evidence certificate }
       comparison { outcome densityGap runCount result history { improved run { id } } }`,
    );
    expect(run).toMatchObject({
      state: 'DONE',
      outcome: 'OPTIMAL',
      relativeGap: 0,
      tags: ['easy'],
      notes: 'first',
      author: null,
      attempts: 1,
      options: { method: 'AUTO', timeLimit: 120, seed: 1 },
      thumbnail: { width: 1000, circles: [[expect.any(Number), expect.any(Number), 750, 0]] },
      domain: { label: 'Rectangle 1 × 1', dimension: 2, measure: 1, coordinates: 'PLANAR', input: SQUARE },
      parameterSet: { kinds: [{ radius: 0.75 }], k: 1, centers: 'DOMAIN', constraints: [] },
      solution: { counts: [1], covers: 'DOMAIN', circles: [{ radius: 0.75 }], run: { id: easy.id } },
      bound: { evidence: 'CERTIFICATE', certificate: run.result.bound.certificate },
      comparison: { outcome: 'OPTIMAL', densityGap: 0, runCount: 1 },
    });
    expect(run.trail.at(-1).solutionCost).toBeCloseTo(Math.PI * 0.75 ** 2);
    expect(run.comparison.history).toContainEqual({ improved: 'SOLUTION', run: { id: easy.id } });
    for (const result of [run.result, run.comparison.result]) expect(verifyResult(result).accepted).toBe(true);
  });

  it('has parts that `node` finds, each as its own type', async () => {
    const { domain, parameterSet, comparison, solution, bound } = easy;
    const parts = {
      Run: easy,
      Domain: domain,
      ParameterSet: parameterSet,
      Comparison: comparison,
      Solution: solution,
      Bound: bound,
    };
    for (const [__typename, { id }] of Object.entries(parts)) {
      expect(await server.ask('query ($id: ID!) { node(id: $id) { __typename id } }', { id })).toEqual({
        __typename,
        id,
      });
    }
    const byParts = `{ comparison(domainId: "${domain.id}", parameterSetId: "${parameterSet.id}") { id } }`;
    expect(await server.ask(byParts)).toEqual(comparison);
  });

  it.each([
    ['json', 'application/json', '"outcome":"OPTIMAL"'],
    ['geojson', 'application/geo+json', 'FeatureCollection'],
    ['csv', 'text/csv', '0.75'],
    ['svg', 'image/svg+xml', '<svg'],
  ])('downloads as .%s', async (extension, type, content) => {
    const response = await fetch(`${server.url}/results/${easy.id}.${extension}`);
    const text = await response.text();
    expect([response.headers.get('content-type').split(';')[0], text]).toEqual([
      type,
      expect.stringContaining(content),
    ]);
    expect((await server.awaitRun(easy.id, `file(format: ${extension.toUpperCase()})`)).file).toBe(text);
    expect(await (await fetch(`${server.url}/results/${easy.comparison.id}.${extension}`)).text()).toContain(content);
  });

  it('is sent once to a late subscriber', async () => {
    const states = [];
    for await (const { data } of server.socket().iterate({ query: WATCH, variables: { id: easy.id } })) {
      states.push(data.runUpdated.state);
    }
    expect(states).toEqual(['DONE']);
  });

  it('can be searched again, and set beside that run', async () => {
    const input = { comparisonId: easy.comparison.id, options: { ...EASY.options, seed: 7 } };
    const { run } = await server.ask(
      'mutation ($input: SolveAgainInput!) { solveAgain(input: $input) { run { id } } }',
      { input },
    );
    expect(await server.awaitRun(run.id, 'startedFrom { solution { id } }')).toMatchObject({
      startedFrom: { solution: easy.solution },
    });
    const { differences } = await server.ask(
      `{ sideBySide(runIds: ["${easy.id}", "${run.id}"]) { differences { path values } } }`,
    );
    expect(differences.filter(({ path }) => path[0] !== 'seconds')).toEqual([
      { path: ['options', 'seed'], values: [1, 7] },
    ]);
  });

  it('has a domain that can be named, and unnamed again', async () => {
    const rename = 'mutation ($input: RenameDomainInput!) { renameDomain(input: $input) { domain { label } } }';
    const labelAs = async (name) => (await server.ask(rename, { input: { id: easy.domain.id, name } })).domain.label;
    expect([await labelAs('yard'), await labelAs(null)]).toEqual(['yard', 'Rectangle 1 × 1']);
  });

  it('keeps what an edit leaves out, and can be hidden and brought back', async () => {
    const update = 'mutation ($input: UpdateRunInput!) { updateRun(input: $input) { run { tags notes hidden } } }';
    const edit = async (changes) => (await server.ask(update, { input: { id: easy.id, ...changes } })).run;
    const listed = async () => (await server.ask('{ runs(filter: { tags: "easy" }) { totalCount } }')).totalCount;
    expect([await edit({ hidden: true }), await listed()]).toEqual([
      { tags: ['easy'], notes: 'first', hidden: true },
      0,
    ]);
    expect([await edit({ hidden: false, notes: null }), await listed()]).toEqual([
      { tags: ['easy'], notes: null, hidden: false },
      1,
    ]);
  });
});

it('reports a run as it improves, and ends with its cancellation, which keeps the best so far', async () => {
  const { id } = (await server.ask(SOLVE, { input: ENDLESS })).run;
  const seen = [];
  for await (const { data } of server.socket().iterate({ query: WATCH, variables: { id } })) {
    const run = data.runUpdated;
    if (run.solution && run.state === 'RUNNING') await server.ask(CANCEL, { id });
    seen.push(run);
  }
  expect(seen.at(-2)).toMatchObject({ state: 'RUNNING', solution: { counts: [expect.any(Number)] } });
  expect(seen.at(-2).trail).not.toEqual([]);
  expect(seen.at(-1)).toMatchObject({ state: 'CANCELLED', solution: { counts: [expect.any(Number)] } });
});

it("answers the inverse question, and keeps each grid step and each site's name", async () => {
  const { options } = EASY;
  const sitesText = 'Name;X;Y;Price\n=Mast;0,5;0,5;3\nFar;9;9;1\n';
  const inputs = [
    { domain: SQUARE, parameters: { radii: [1] }, counts: [1], options: { ...options, workLimit: 0.05 } },
    { domain: SQUARE, parameters: { radii: [0.6] }, options: { ...options, method: 'GRID', steps: [0.2, 0.1] } },
    { domain: SQUARE, parameters: { radii: [0.8], sitesText }, options },
    { domain: SQUARE, parameters: { radii: [0.8], sites: [{ center: [0, 0] }] }, options },
  ];
  const fields = `inverse { scale } grid { steps { step covering { counts } } } outcome infeasibility { point }
    solution { circles { name price } }`;
  const runs = [];
  for (const input of inputs) runs.push(await server.awaitRun((await server.ask(SOLVE, { input })).run.id, fields));
  expect(runs[0].inverse.scale).toBeCloseTo(Math.SQRT1_2, 3);
  expect(runs[1].grid.steps.map(({ step }) => step)).toEqual([0.2, 0.1]);
  expect(runs[2].solution.circles).toEqual([{ name: '=Mast', price: 3 }]);
  expect(runs[3].outcome).toBe('INFEASIBLE');
  expect(Math.hypot(...runs[3].infeasibility.point)).toBeGreaterThan(0.8);
});

it('follows a sweep to its end', async () => {
  const input = { name: 'Two', product: { domains: [SQUARE], radii: [[0.8], [0.9]], options: [EASY.options] } };
  const { id } = (
    await server.ask('mutation ($input: SweepInput!) { startSweep(input: $input) { sweep { id } } }', { input })
  ).sweep;
  let last;
  const query = `subscription { sweepUpdated(id: "${id}") { finished progress { total done } } }`;
  for await (const { data } of server.socket().iterate({ query })) last = data.sweepUpdated;
  expect(last).toEqual({ finished: true, progress: { total: 2, done: 2 } });
  expect(await server.ask(`{ comparisons(filter: { sweepIds: "${id}", outcomes: OPTIMAL }) { totalCount } }`)).toEqual({
    totalCount: 2,
  });
});

describe('a submission', () => {
  it('is stored with its credit when it covers', async () => {
    const { solution } = await server.ask(SUBMIT, { input: { ...submission(0.71), credit: 'Folklore' } });
    const stored = await server.ask(`{ node(id: "${solution.id}") { ... on Solution { credit run { id } counts } } }`);
    expect(stored).toEqual({ credit: 'Folklore', run: null, counts: [1] });
  });

  it('is answered with a point that it misses', async () => {
    const { solution, userErrors } = await server.ask(SUBMIT, { input: submission(0.7) });
    const [x, y] = userErrors[0].point;
    expect([solution, userErrors[0].code]).toEqual([null, 'UNCOVERED']);
    expect(Math.hypot(x - 0.5, y - 0.5)).toBeGreaterThan(0.7);
  });
});

describe('bad input', () => {
  const stored = async () =>
    (await server.graphql('{ runs { totalCount } domains { totalCount } parameterSets { totalCount } }')).data;
  const disc = { disc: { radius: 7 } };

  it.each([
    [{ parameters: { radii: [-1] } }, ['parameters', 'radii']],
    [{ parameters: { radii: [1], k: 0 } }, ['parameters', 'k']],
    [{ parameters: { radii: [1e-5] } }, ['parameters', 'radii']],
    [{ parameters: { radii: [1], sitesText: 'no sites' } }, ['parameters', 'sitesText']],
    [
      {
        domain: {
          polygon: [
            [0, 0],
            [1, 1],
            [2, 2],
          ],
        },
      },
      ['domain', 'polygon'],
    ],
    [{ domain: null }, ['domain']],
    [{ domain: null, domainId: "'; --" }, ['domainId']],
    [{ options: { method: 'GRID', step: 5 } }, ['options', 'step']],
    [{ options: { timeLimit: 1e6 } }, ['options', 'timeLimit']],
    [{ tags: ['a\0b'] }, ['tags']],
  ])('%j names its field and stores nothing', async (change, field) => {
    const before = await stored();
    const input = { domain: disc, parameters: { radii: [1] }, ...change };
    expect(await server.ask(SOLVE, { input })).toMatchObject({ run: null, userErrors: [{ field }] });
    expect(await stored()).toEqual(before);
  });

  it('names a fractional k, in the text or in a variable', async () => {
    const inText = await server.graphql('mutation { solve(input: { parameters: { k: 1.5 } }) { run { id } } }');
    expect(inText.errors[0]).toMatchObject({
      message: 'parameters.k must be a whole number, such as 2, not 1.5.',
      extensions: { field: ['parameters', 'k'] },
    });
    const inVariable = await server.graphql(SOLVE, { input: { domain: disc, parameters: { radii: [1], k: 1.5 } } });
    expect(inVariable.errors).toMatchObject([
      { message: 'input.parameters.k must be a whole number, not 1.5.', extensions: { field: ['parameters', 'k'] } },
    ]);
  });

  it('finds nothing under a malformed id, or one of another type', async () => {
    for (const id of ['', 'nonsense', '\0', easy.domain.id]) {
      const { data } = await server.graphql(
        'query ($id: ID!) { run(id: $id) { id } comparison(domainId: $id, parameterSetId: $id) { id } runs(filter: { ids: [$id] }) { totalCount } }',
        { id },
      );
      expect(data).toEqual({ run: null, comparison: null, runs: { totalCount: 0 } });
      expect(await server.ask(CANCEL, { id })).toEqual({ run: null, userErrors: [{ code: 'NOT_FOUND' }] });
      const { value } = await server.socket().iterate({ query: WATCH, variables: { id } }).next();
      expect(value.errors[0].extensions.code).toBe('NOT_FOUND');
    }
  });
});

describe('a question', () => {
  it('previews a file, with what was mended', async () => {
    const query = `query ($text: String) { preview(input: { domain: { text: $text } }) { preview { measure coordinates warnings thumbnail { height } } ${USER_ERRORS} } }`;
    const { preview } = await server.ask(query, { text: 'POLYGON ((0 0, 4 0, 4 0, 0 2, 0 0))' });
    expect(preview).toEqual({
      measure: 4,
      coordinates: 'PLANAR',
      warnings: [expect.any(String)],
      thumbnail: { height: 500 },
    });
    expect((await server.ask(query, { text: 'POLYGON ((' })).userErrors).toMatchObject([{ field: ['domain', 'text'] }]);
  });

  it("measures someone's circles from a file", async () => {
    const query = `query ($input: CheckCirclesInput!) { checkCircles(input: $input) { report { accepted share gaps { point } } ${USER_ERRORS} } }`;
    const check = (circlesText) => server.ask(query, { input: { domainId: easy.domain.id, circlesText } });
    const { report } = await check('x,y,radius\n0.5,0.5,0.49\n');
    expect(report).toMatchObject({ accepted: false, share: expect.closeTo(Math.PI * 0.49 ** 2, 2) });
    expect(report.gaps).not.toEqual([]);
    expect((await check('x,y\n0,zero\n')).userErrors).toMatchObject([{ field: ['circlesText'] }]);
  });

  it('tells whether a grid is solvable, and writes its model', async () => {
    const { data } = await server.graphql(
      `query ($input: GridProblemInput!) {
        solvability(input: $input) { solvability { solvable nodes tableStep } }
        lp: model(input: $input, format: LP) { text }
        mps: model(input: $input, format: MPS, program: BOUND) { text }
      }`,
      { input: { domain: SQUARE, parameters: { radii: [0.6] }, options: { model: 'P3', step: 0.25 } } },
    );
    expect(data.solvability.solvability).toEqual({ solvable: true, nodes: 25, tableStep: 0.6 });
    expect([data.lp.text, data.mps.text]).toEqual([
      expect.stringMatching(/^Minimize/im),
      expect.stringMatching(/^ENDATA/m),
    ]);
  });
});
