import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { openArchive } from '../../src/archive/archive.js';
import { loadStandings } from '../../src/archive/history/standings.js';
import { loadComparisons } from '../../src/archive/load-records.js';
import { authenticate } from '../../src/archive/tokens.js';
import { watchRun } from '../../src/archive/watch.js';
import { startWorker } from '../../src/jobs/worker.js';
import { openService } from '../../src/service/service.js';
import { startRun } from '../../src/service/start-run.js';
import { submitSolution } from '../../src/service/submit-solution.js';
import { verifyResult } from '../../src/verifier/verify-result.js';
import { contentsOf, importChunks } from '../support/archive-contents.js';
import { describeDatabases } from '../support/databases.js';

// Release 0.1.0 wrote these files, and every later release must open them. Never write them again: add others.
// The dump has the same archive as the export, and also a token and a run that waits.
const fixture = (extension: string) => readFileSync(new URL(`./fixtures/0.1.0.${extension}`, import.meta.url), 'utf8');

const WAITING = {
  domain: { rectangle: { width: 1, height: 1 } },
  parameters: { radii: [0.75] },
  options: { workLimit: 1 },
};

async function open(database) {
  const service = await openService(database);
  onTestFinished(() => service.close());
  return service;
}

async function restore(database) {
  const archive = await openArchive(database);
  await archive.runSql(`DROP SCHEMA IF EXISTS public, pgboss CASCADE; CREATE SCHEMA public; ${fixture('sql')}`);
  await archive.close();
  return open(database);
}

describeDatabases('the archive of release 0.1.0', (newDatabase) => {
  it('is the same from its export as from its dump, still verifies, and can be carried on', async () => {
    const imported = await open(await newDatabase());
    const report = await importChunks(imported, [fixture('jsonl')], true);
    expect(report).toMatchObject({ runs: 7, solutions: 1, refusals: [], complete: true });
    const contents = await contentsOf(imported);
    expect(contents.comparisonResults.map((result) => [result!.outcome, result!.solution?.counts])).toEqual([
      ['FEASIBLE', [1]],
      ['OPTIMAL', [2]],
      ['INFEASIBLE', undefined],
      ['FEASIBLE', [3]],
      ['OPTIMAL', [2]],
      ['OPTIMAL', [6]],
      ['OPTIMAL', [0, 6]],
    ]);
    const results = [...contents.runResults, ...contents.comparisonResults];
    for (const result of results) expect(verifyResult(result)).toMatchObject({ accepted: true });
    expect(results.flatMap((result) => result!.bound?.certificate?.claims ?? []).map(({ type }) => type)).toContain(
      'mix',
    );

    const restored = await restore(await newDatabase());
    for (const [name, records] of Object.entries(await contentsOf(restored))) {
      expect(records, name).toEqual(expect.arrayContaining(contents[name]));
    }
    const standings = await loadStandings(
      restored,
      contents.comparisons.map(({ id }) => id),
    );
    expect(standings.flat().filter(({ facet }) => facet === 'RELEASE').length).toBeGreaterThan(4);
    expect(standings).toEqual(contents.standings);
    expect(await authenticate(restored, 'not a secret')).toMatchObject({ role: 'WRITER' });
    let run = await startRun(restored, { ...WAITING, idempotencyKey: 'waiting' }, 'fixture');
    expect(await restored.db.run.count()).toBe(8);
    const worker = startWorker(restored, { concurrency: 1 });
    for await (run of watchRun(restored, run.id));
    await worker.stop();
    expect(run).toMatchObject({ state: 'DONE', outcome: 'OPTIMAL' });

    // Plans need what the second migration adds.
    const before = await loadComparisons(restored, [run.comparisonId]);
    const parameters = { ...WAITING.parameters, circles: 1 };
    const plan = await submitSolution(
      restored,
      { ...WAITING, parameters, circles: [{ center: [0, 0], radius: 0.75 }] },
      null,
    );
    expect(plan).toMatchObject({ covers: 'PART', share: expect.closeTo((Math.PI * 0.75 ** 2) / 4, 8) });
    expect(await loadComparisons(restored, [run.comparisonId, plan.comparisonId])).toMatchObject([
      ...before,
      { outcome: 'FEASIBLE', share: plan.share, density: null },
    ]);
  });
});
