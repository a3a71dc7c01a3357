import { expect, it } from 'vitest';
import { loadHistories } from '../../../src/archive/history/comparison-history.js';
import { loadBounds, loadRunReports, loadSolutions } from '../../../src/archive/load-records.js';
import { loadRunResults } from '../../../src/archive/results/run-results.js';
import { readProblem } from '../../../src/formats/read-problem.js';
import { startRun } from '../../../src/service/start-run.js';
import { submitSolution } from '../../../src/service/submit-solution.js';
import { verifyAnswer } from '../../../src/verifier/verify-plan.js';
import { verifyResult } from '../../../src/verifier/verify-result.js';
import { contentsOf, exportLines, importChunks } from '../../support/archive-contents.js';
import { describeDatabases } from '../../support/databases.js';
import { useArchive, userErrorOf } from '../../support/scripted-archive.js';

const domain = { points: [1, 2, 4, 8].map((weight) => ({ position: [10 * weight, 0], weight })) };
const ONE_CIRCLE = { domain, parameters: { radii: [1], circles: 1 } };
const on = (...weights) => weights.map((weight) => ({ center: [10 * weight, 0], radius: 1 }));

describeDatabases('plans', (newDatabase) => {
  const archive = useArchive(newDatabase);

  it('improve at the same cost, are ranked by what they cover, and survive an export', async () => {
    const { service } = archive;
    archive.startWorker();
    const { id, comparisonId } = await startRun(service, ONE_CIRCLE, 'one');
    const search = await archive.nextSearch();
    search.report({ covers: 'PART', circles: on(1) });
    await archive.runOnce(id, ({ share }) => share === 1 / 15);
    search.finish({ covers: 'PART', circles: on(4), solverBound: 7 });
    const run = await archive.runOnce(id, ({ finishedAt }) => finishedAt);
    expect(run).toMatchObject({ outcome: 'FEASIBLE', share: 4 / 15, relativeGap: 0.5, density: null });
    expect(await loadSolutions(service, [run.solutionId!])).toMatchObject([{ covered: 4 }]);
    expect(await loadBounds(service, [run.boundId!])).toMatchObject([{ cost: 0, covered: 8, evidence: 'SOLVER' }]);
    expect(await loadRunResults(service, [id])).toEqual([(await search.ended).result]);
    expect((await loadRunReports(service, [id]))[0]!.trail.map(({ covered }) => covered)).toEqual([1, 4]);

    const submit = (circles) => submitSolution(service, { ...ONE_CIRCLE, circles }, 'two');
    await submit([]);
    const best = await submit(on(8));
    expect((await userErrorOf(submit(on(4, 8)))).message).toMatch(/2 circles, and may have 1/);
    expect(await archive.comparison(run)).toMatchObject({ outcome: 'OPTIMAL', bestSolutionId: best.id, share: 8 / 15 });
    const [history] = await loadHistories(service, [comparisonId]);
    expect(history.filter(({ improved }) => improved === 'SOLUTION').map(({ covered }) => covered)).toEqual([4, 8]);

    const [lines, contents] = [await exportLines(service), await contentsOf(service)];
    await service.runSql('TRUNCATE "Domain", "ParameterSet" CASCADE');
    const inflated = lines.map((line) => line.replaceAll('"covered":4', '"covered":5'));
    expect(await importChunks(service, inflated)).toMatchObject({ runs: 0, refused: 1 });
    expect(await importChunks(service, lines)).toMatchObject({ runs: 1, unchecked: 1, refusals: [] });
    expect(await archive.comparison(run)).toMatchObject({ outcome: 'FEASIBLE', bestBoundId: null });
    await importChunks(service, lines, true);
    expect(await contentsOf(service)).toEqual(contents);
  });

  it('of a curve are no worse after its run has started again', async () => {
    const pointOf = (...weights) => {
      const { problem } = readProblem({ domain, parameters: { radii: [1], circles: weights.length } });
      const { solution } = verifyAnswer(problem, on(...weights));
      const { cost, covered } = solution;
      return {
        circles: weights.length,
        cost,
        covered,
        share: covered / 15,
        bound: 15,
        evidence: 'SOLVER',
        certificate: null,
        solution,
      };
    };
    const first = archive.startWorker();
    const { id } = await startRun(
      archive.service,
      { domain, parameters: { radii: [1], circles: 2 }, curve: true },
      null,
    );
    (await archive.nextSearch()).report({ covers: 'PART', circles: on(8, 1), points: [pointOf(8), pointOf(8, 1)] });
    await first.stop();
    archive.startWorker();
    (await archive.nextSearch()).finish({ covers: 'PART', circles: on(8, 4), points: [pointOf(4), pointOf(8, 4)] });
    expect(await archive.runOnce(id, ({ finishedAt }) => finishedAt)).toMatchObject({
      attempt: 2,
      curve: { points: [] },
    });
    const [result] = await loadRunResults(archive.service, [id]);
    expect(result!.curve!.points.map(({ covered }) => covered)).toEqual([8, 12]);
    expect(verifyResult(result)).toMatchObject({ accepted: true });
  });
});
