import { expect, it } from 'vitest';
import { loadHistories } from '../../../src/archive/history/comparison-history.js';
import { countDefects } from '../../../src/archive/history/counts.js';
import { listBounds, listComparisons, listRuns } from '../../../src/archive/history/lists.js';
import { loadCertificates, loadCircles } from '../../../src/archive/load-documents.js';
import { loadBounds, loadParameterSets, loadRunReports, loadSolutions } from '../../../src/archive/load-records.js';
import { loadRunResults } from '../../../src/archive/results/run-results.js';
import { seededRandom } from '../../../src/geometry/random.js';
import { ContradictionError } from '../../../src/problem/build-result.js';
import { cancelRun } from '../../../src/service/cancel.js';
import { loadComparisonResults } from '../../../src/service/comparison-results.js';
import { updateRun, updateSolution, updateSweep } from '../../../src/service/edit.js';
import { startRun } from '../../../src/service/start-run.js';
import { startSweep } from '../../../src/service/start-sweep.js';
import { submitSolution } from '../../../src/service/submit-solution.js';
import { verifyResult } from '../../../src/verifier/verify-result.js';
import { describeDatabases } from '../../support/databases.js';
import { AREA, CORNERS, lattice, newProblem, useArchive, userErrorOf } from '../../support/scripted-archive.js';

const SMALL = Math.PI * 0.2 ** 2;
const LARGE = Math.PI * 0.565 ** 2;
const FRESH = { options: { fresh: true } };
const near = (value: number) => expect.closeTo(value, 12);

describeDatabases('a comparison', (newDatabase) => {
  const archive = useArchive(newDatabase);
  const resultOf = async (run) => (await loadComparisonResults(archive.service, [run.comparisonId]))[0]!;
  const runResultOf = async (run) => (await loadRunResults(archive.service, [run.id]))[0]!;
  const bestBoundOf = async (run) =>
    (await loadBounds(archive.service, [(await archive.comparison(run)).bestBoundId ?? '']))[0];
  const isListed = async ({ comparisonId }) =>
    (await listComparisons(archive.service, { first: 1, filter: { ids: [comparisonId] } }).count()) === 1;

  it('joins the covering of one run and the bound of another, and credits whoever was first', async () => {
    const problem = newProblem([0.75]);
    const four = await archive.solve({ ...problem, ...FRESH }, { circles: lattice(2, 0.75) }, 'first');
    const one = await archive.solve({ ...problem, ...FRESH }, { circles: lattice(1, 0.75) }, 'second');
    const proof = await archive.solve(problem, { claims: [AREA] }, 'third');
    expect(await archive.comparison(one)).toMatchObject({
      outcome: 'OPTIMAL',
      bestSolutionId: one.solutionId,
      bestBoundId: proof.boundId,
      densityGap: 0,
      runCount: 3,
      seconds: 3,
    });
    expect(verifyResult(await resultOf(one)).accepted).toBe(true);
    const [history] = await loadHistories(archive.service, [one.comparisonId]);
    expect(history.map(({ improved, runId, author }) => [improved, runId, author])).toEqual([
      ['SOLUTION', four.id, 'first'],
      ['SOLUTION', one.id, 'second'],
      ['BOUND', proof.id, 'third'],
    ]);
  });

  it('merges the claims of different runs into a bound that neither had, and parts them again', async () => {
    const problem = { ...newProblem(), ...FRESH };
    const area = await archive.solve(problem, { claims: [AREA] });
    const corners = await archive.solve(problem, { claims: [CORNERS], circles: lattice(4) });
    expect(await bestBoundOf(area)).toMatchObject({ runId: null, cost: near(8 * SMALL), evidence: 'CERTIFICATE' });
    const [certificate] = await loadCertificates(archive.service, [(await bestBoundOf(area))!.id]);
    expect(certificate!.claims).toHaveLength(2);
    const merged = await resultOf(area);
    expect(merged.bound).toMatchObject({ cost: near(8 * SMALL), certificate });
    expect(verifyResult(merged).accepted).toBe(true);

    const before = await archive.comparison(area);
    await updateRun(archive.service, corners.id, { hidden: true });
    expect(await bestBoundOf(area)).toMatchObject({ runId: area.id, cost: near(LARGE) });
    expect(await resultOf(area)).toMatchObject({ solution: null, bound: { certificate: { claims: [AREA] } } });
    await updateRun(archive.service, corners.id, { hidden: false });
    expect(await archive.comparison(area)).toEqual(before);
    expect(await resultOf(area)).toEqual(merged);
  });

  it('starts a later run from its best, unless that is fresh or uses the grid', async () => {
    const problem = newProblem();
    const first = await archive.solve(problem, { circles: lattice(4), claims: [AREA], solverBound: 9 * SMALL });
    const startOf = async (options) => {
      const { id } = await startRun(archive.service, { ...problem, options }, null);
      const search = await archive.nextSearch();
      search.finish({});
      await archive.runOnce(id, (run) => run.finishedAt);
      return [search.controls.from, (await loadRunReports(archive.service, [id]))[0]!.startedFrom];
    };
    expect(await startOf({})).toMatchObject([
      { solution: { circles: lattice(4) }, claims: [AREA], solverBound: 9 * SMALL },
      { solutionId: first.solutionId, solutionCost: near(16 * SMALL), boundId: first.boundId, claimCount: 1 },
    ]);
    expect(await startOf({ fresh: true })).toEqual([undefined, null]);
    expect(await startOf({ method: 'GRID', step: 0.05 })).toEqual([undefined, null]);
    expect(await archive.service.db.claim.count({ where: { comparisonId: first.comparisonId } })).toBe(1);
  });

  it('drops a claim that a better one has replaced', async () => {
    const { id, comparisonId } = await startRun(archive.service, newProblem(), null);
    archive.startWorker();
    const search = await archive.nextSearch();
    search.report({ claims: [{ type: 'area', measure: 0.5 }] });
    await archive.runOnce(id, (run) => run.boundId);
    search.finish({ claims: [AREA] });
    await archive.runOnce(id, (run) => run.finishedAt);
    const claims = await archive.service.db.claim.findMany({ where: { comparisonId } });
    expect(claims.map(({ body }) => JSON.parse(body))).toEqual([AREA]);
  });

  it("prefers a certificate to a solver's word for the same bound", async () => {
    const problem = { ...newProblem(), ...FRESH };
    await archive.solve(problem, { solverBound: LARGE });
    const certified = await archive.solve(problem, { claims: [AREA] });
    expect(await bestBoundOf(certified)).toMatchObject({ runId: certified.id, evidence: 'CERTIFICATE' });
  });

  it('never takes a covering of grid nodes for its best', async () => {
    const problem = { ...newProblem(), ...FRESH };
    await archive.solve(problem, { claims: [AREA] });
    const nodes = await archive.solve(problem, { circles: lattice(2), covers: 'NODES' });
    expect(nodes).toMatchObject({ outcome: 'UNKNOWN', densityGap: null });
    expect(await archive.comparison(nodes)).toMatchObject({ outcome: 'UNKNOWN', bestSolutionId: null, density: null });
    expect(await bestBoundOf(nodes)).toMatchObject({ cost: near(LARGE) });
  });

  it("keeps a solver's proof that no covering exists, and lists no infinite bound", async () => {
    const problem = newProblem();
    const run = await archive.solve(problem, { solverBound: Infinity });
    expect(run).toMatchObject({ outcome: 'INFEASIBLE', boundId: null });
    expect(await archive.comparison(run)).toMatchObject({ outcome: 'INFEASIBLE', bestBoundId: null });
    for (const result of [await runResultOf(run), await resultOf(run)]) {
      expect(result).toMatchObject({ outcome: 'INFEASIBLE', bound: null, infeasibility: { evidence: 'SOLVER' } });
    }
    expect((await archive.solve(problem, {})).outcome).toBe('INFEASIBLE');
    const { edges } = await listBounds(archive.service, { first: 100 }).page();
    expect(edges.filter(({ node }) => node.comparisonId === run.comparisonId)).toEqual([]);
  });

  it.each(['covering', 'bound'])('fails the run of a bound above a covering, when the %s came first', async (first) => {
    const problem = newProblem();
    const defects = await countDefects(archive.service);
    const submit = () => submitSolution(archive.service, { ...problem, circles: lattice(4) }, null);
    if (first === 'covering') await submit();
    const { id } = await archive.solve({ ...problem, ...FRESH }, { solverBound: 20 * SMALL });
    if (first === 'bound') await submit();

    const run = await archive.run(id);
    expect(run).toMatchObject({ state: 'FAILED', boundId: null, message: expect.stringContaining('contradicted') });
    expect((await runResultOf(run)).bound).toBeNull();
    expect(await archive.comparison(run)).toMatchObject({ outcome: 'FEASIBLE', bestBoundId: null });
    expect(await countDefects(archive.service)).toBe(defects + 1);
    const { evidence } = await archive.service.db.defect.findFirstOrThrow({ where: { runId: id } });
    expect(JSON.parse(evidence)).toMatchObject({ solution: { circles: lattice(4) }, solverBound: 20 * SMALL });
  });

  it('keeps the covering and the evidence when a search contradicts itself', async () => {
    const { id } = await startRun(archive.service, newProblem(), null);
    archive.startWorker();
    const search = await archive.nextSearch();
    search.report({ solverBound: Infinity });
    await archive.runOnce(id, (run) => run.outcome);
    search.fail(new ContradictionError(search.stateOf({ circles: lattice(4), solverBound: Infinity }), Infinity));
    const run = await archive.runOnce(id, (run) => run.finishedAt);
    expect(run).toMatchObject({ state: 'FAILED', outcome: 'FEASIBLE', message: expect.stringContaining('defect') });
    expect((await archive.comparison(run)).outcome).toBe('FEASIBLE');
    const { evidence } = await archive.service.db.defect.findFirstOrThrow({ where: { runId: id } });
    expect(JSON.parse(evidence).solverBound).toBe(Infinity);
  });

  it.each(['DONE', 'CANCELLED'])('gets the answer of an inverse run that ends as %s', async (state) => {
    const asked = await startRun(archive.service, { ...newProblem([1]), counts: [4] }, null);
    archive.startWorker();
    const search = await archive.nextSearch();
    search.report({ scale: 0.5, circles: lattice(2, 0.5) });
    await archive.runOnce(asked.id, (run) => run.inverse!.scale);
    expect(verifyResult(await runResultOf(asked))).toMatchObject({ accepted: true });
    search.report({ scale: 0.36, circles: lattice(2, 0.36) });
    if (state === 'DONE') search.finish({ scale: 0.36, circles: lattice(2, 0.36) });
    else
      await archive
        .runOnce(asked.id, (run) => run.inverse!.scale === 0.36)
        .then(() => cancelRun(archive.service, asked.id));

    const run = await archive.runOnce(asked.id, (run) => run.finishedAt);
    expect(run).toMatchObject({ state, inverse: { radii: [1], counts: [4], scale: 0.36 } });
    expect((await loadParameterSets(archive.service, [run.parameterSetId]))[0]!.radii).toEqual([0.36]);
    expect(await archive.comparison(run)).toMatchObject({ bestSolutionId: run.solutionId, runCount: 1 });
    expect(verifyResult(await runResultOf(run))).toMatchObject({ accepted: true });
    expect(await isListed(asked)).toBe(false);
  });

  it('takes a submission with its credit, and names a point that a false one misses', async () => {
    const problem = newProblem();
    const before = await archive.service.db.comparison.count();
    const error = await userErrorOf(submitSolution(archive.service, { ...problem, circles: lattice(3) }, null));
    expect(error).toMatchObject({ code: 'UNCOVERED', field: ['circles'] });
    const distances = lattice(3).map(({ center }) =>
      Math.hypot(center[0] - error.point![0], center[1] - error.point![1]),
    );
    expect(Math.min(...distances)).toBeGreaterThan(0.2);
    expect(await archive.service.db.comparison.count()).toBe(before);

    const input = { ...problem, circles: lattice(4), credit: 'A table of lattices' };
    const solution = await submitSolution(archive.service, input, 'submitter');
    expect(solution).toMatchObject({ counts: [0, 16], credit: input.credit, author: 'submitter', runId: null });
    expect(await submitSolution(archive.service, input, 'submitter')).toEqual(solution);
    expect((await archive.comparison(solution)).bestSolutionId).toBe(solution.id);
    await updateSolution(archive.service, solution.id, { hidden: true });
    expect(await isListed(solution)).toBe(false);
  });

  it('keeps every double bit for bit', async () => {
    const random = seededRandom(1);
    const radius = Number((0.1 + random() / 100).toPrecision(12));
    const circles = lattice(12, radius).map(({ center }) => ({
      center: center.map((x) => x + random() / 100),
      radius,
    }));
    const run = await archive.solve(newProblem([radius]), { circles, solverBound: 1 + random() });
    const result = await runResultOf(run);
    expect((await loadCircles(archive.service, [run.solutionId!]))[0]).toStrictEqual(circles);
    const [solution] = await loadSolutions(archive.service, [run.solutionId!]);
    const cost = 144 * Math.PI * radius ** 2;
    expect(solution!.cost).toBeCloseTo(cost, 12);
    expect([solution!.cost, run.density]).toEqual([result.solution!.cost, result.solution!.density]);
    expect((await archive.comparison(run)).densityGap).toBe(result.solution!.density - result.bound!.density!);
  });

  it('ends with the cheapest of many submissions that race', async () => {
    const problem = newProblem();
    const extras = (count: number) => Array(count).fill({ center: [0.5, 0.5], radius: 0.2 });
    const submissions = await Promise.all(
      Array.from({ length: 30 }, (_, i) =>
        submitSolution(archive.service, { ...problem, circles: [...lattice(4), ...extras((i + 15) % 30)] }, null),
      ),
    );
    expect((await archive.comparison(submissions[0])).bestSolutionId).toBe(submissions[15].id);
  });

  it('goes out of sight with a hidden sweep, whose waiting runs are cancelled, and comes back', async () => {
    const sweep = await startSweep(archive.service, { problems: [newProblem(), newProblem(), newProblem()] }, null);
    archive.startWorker();
    (await archive.nextSearch()).finish({ circles: lattice(4) });
    await archive.nextSearch();
    const runsOf = async (visibility) => {
      const filter = { sweepIds: [sweep.id], visibility };
      const { edges } = await listRuns(archive.service, { first: 9, filter }).page();
      return edges.map(({ node }) => node).reverse();
    };
    expect(await updateSweep(archive.service, sweep.id, { hidden: true })).toMatchObject({ hidden: true });
    const hidden = await runsOf('HIDDEN');
    expect(hidden.map((run) => run.state)).toEqual(['DONE', 'CANCELLED', 'CANCELLED']);
    expect(await runsOf(null)).toEqual([]);
    expect(await isListed(hidden[0])).toBe(false);
    await updateSweep(archive.service, sweep.id, { hidden: false });
    expect(await archive.comparison(hidden[0])).toMatchObject({ bestSolutionId: hidden[0].solutionId, runCount: 1 });
  });
});
