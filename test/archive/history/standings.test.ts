import { expect, it } from 'vitest';
import { gapGroups } from '../../../src/archive/history/gap-groups.js';
import { loadStandings, solvedOverTime } from '../../../src/archive/history/standings.js';
import { loadRunResults } from '../../../src/archive/results/run-results.js';
import { updateRun } from '../../../src/service/edit.js';
import { importResult } from '../../../src/service/import-result.js';
import { startRun } from '../../../src/service/start-run.js';
import { submitSolution } from '../../../src/service/submit-solution.js';
import { exportLines, importChunks } from '../../support/archive-contents.js';
import { describeDatabases } from '../../support/databases.js';
import { AREA, CORNERS, lattice, newProblem, useArchive } from '../../support/scripted-archive.js';

const GRID = { method: 'GRID', steps: [0.1, 0.05] } as const;
const NOTHING = { solutionId: null, boundId: null, outcome: 'UNKNOWN', relativeGap: null, seconds: null };

describeDatabases('standings', (newDatabase) => {
  const archive = useArchive(newDatabase);
  const solve = (problem, found, options = {}, tags: string[] = []) =>
    archive.solve({ ...problem, options, tags }, found);
  async function by(facet: string, { comparisonId }) {
    const [standings] = await loadStandings(archive.service, [comparisonId]);
    return Object.fromEntries(standings.filter((each) => each.facet === facet).map((each) => [each.group, each]));
  }

  /** They are the same after an export and an import, also without the scores that release 0.1.0 did not note. */
  async function expectToTravel({ comparisonId }) {
    const { db } = archive.service;
    const before = await loadStandings(archive.service, [comparisonId]);
    const lines = await exportLines(archive.service);
    const released = lines.map((line) => line.replace(/,"(solution|bound)Score":[^,}]+/g, ''));
    for (const file of [lines, released]) {
      await db.run.deleteMany({ where: { comparisonId } });
      expect(await importChunks(archive.service, file, true)).toMatchObject({ refusals: [] });
      expect(await loadStandings(archive.service, [comparisonId])).toEqual(before);
    }
  }

  it('credit a run only with what it did not inherit', async () => {
    const problem = newProblem();
    const grid = await solve(problem, { circles: lattice(5), claims: [AREA] }, GRID, ['a']);
    const heir = await solve(problem, {}, {}, ['a', 'b']);
    expect(heir).toMatchObject({ density: grid.density, relativeGap: grid.relativeGap });
    const { solutionId, boundId, density, densityGap, relativeGap, seconds } = grid;
    const own = { solutionId, boundId, density, densityGap, relativeGap, seconds, inherited: false };
    expect(await by('METHOD', grid)).toMatchObject({ GRID: own, AUTO: { ...NOTHING, inherited: true } });
    expect(await by('TAG', grid)).toMatchObject({ a: { ...own, runCount: 2 }, b: NOTHING });
    expect(Object.keys(await by('STEP', grid))).toEqual(['0.05']);
    expect(await gapGroups(archive.service, { ids: [grid.comparisonId] }, ['METHOD'])).toMatchObject([
      { method: 'AUTO', count: 1, density: null },
      { method: 'GRID', density: { mean: density } },
    ]);

    // Nor does it gain the credit by a download and an import, or by the hiding of its source.
    const [result] = await loadRunResults(archive.service, [heir.id]);
    const { run: copy } = await importResult(archive.service, { result }, null);
    await updateRun(archive.service, grid.id, { hidden: true });
    expect(await by('METHOD', grid)).toEqual({ AUTO: expect.objectContaining({ ...NOTHING, runCount: 2 }) });
    await updateRun(archive.service, grid.id, { hidden: false });
    await updateRun(archive.service, copy.id, { hidden: true });

    const cheaper = await solve(problem, { circles: lattice(4) });
    expect((await by('METHOD', grid)).AUTO).toMatchObject({ solutionId: cheaper.solutionId, boundId: null });
    const stronger = await solve(problem, { claims: [AREA, CORNERS] });
    expect((await by('METHOD', grid)).AUTO).toMatchObject({
      ...{ solutionId: cheaper.solutionId, boundId: stronger.boundId, relativeGap: stronger.relativeGap },
      ...{ seconds: heir.seconds! + cheaper.seconds! + stronger.seconds!, inherited: false },
    });
    await expectToTravel(grid);
  });

  it("credit the first certificate for a solver's word, and count who solved what", async () => {
    const problem = newProblem([0.75]);
    const grid = await solve(problem, { circles: lattice(1, 0.75), solverBound: Math.PI * 0.75 ** 2 }, GRID);
    const proof = await solve(problem, { claims: [AREA] }, { goal: 'BOUND' });
    expect((await by('METHOD', grid)).AUTO).toMatchObject({ solutionId: null, boundId: proof.boundId });
    const impossible = newProblem();
    const refuted = await solve(impossible, { solverBound: Infinity }, GRID);
    expect(await solve(impossible, {})).toMatchObject({ outcome: 'INFEASIBLE' });
    const open = await solve(newProblem(), { circles: lattice(4) }, GRID);
    const ids = [grid, refuted, open].map((run) => run.comparisonId);
    const [ofAuto, ofGrid] = await solvedOverTime(archive.service, { ids }, 'METHOD');
    expect(ofAuto).toEqual({ group: 'AUTO', count: 2, points: [] });
    expect(ofGrid.points.at(-1)).toEqual({
      seconds: Math.max(grid.seconds!, refuted.seconds!),
      solved: 2,
      share: 2 / 3,
    });
    await expectToTravel(grid);
    await expectToTravel(refuted);
  });

  it('judge plans by their coverage, with the gaps of their runs', async () => {
    const problem = { ...newProblem(), parameters: { radii: [0.3], circles: 1 } };
    const at = (x: number) => ({ covers: 'PART', circles: [{ center: [x, 0.5], radius: 0.3 }] });
    const first = await solve(problem, at(0), {}, ['first']);
    await solve(problem, {}, {}, ['heir']);
    const better = await solve(problem, at(0.5), {}, ['better']);
    expect(await by('TAG', first)).toMatchObject({
      first: { share: first.share, relativeGap: expect.closeTo(first.relativeGap!, 12), outcome: 'FEASIBLE' },
      heir: { solutionId: null, inherited: true },
      better: { share: better.share, relativeGap: expect.closeTo(better.relativeGap!, 12) },
    });
    await expectToTravel(first);
  });

  it('tell what a second attempt took from what the first one found', async () => {
    const problem = newProblem();
    const { id } = await startRun(archive.service, problem, null);
    const worker = archive.startWorker();
    (await archive.nextSearch()).report({ circles: lattice(5), claims: [AREA] });
    await worker.stop();
    await submitSolution(archive.service, { ...problem, circles: lattice(4) }, null);
    archive.startWorker();
    (await archive.nextSearch()).finish({});
    const run = await archive.runOnce(id, ({ finishedAt }) => finishedAt);
    expect((await by('METHOD', run)).AUTO).toMatchObject({ solutionId: null, boundId: run.boundId, inherited: true });
  });
});
