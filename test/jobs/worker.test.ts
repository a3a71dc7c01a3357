import { expect, it } from 'vitest';
import { loadRunReports } from '../../src/archive/load-records.js';
import { loadRunResults } from '../../src/archive/results/run-results.js';
import { VERSIONS } from '../../src/archive/versions.js';
import { watchRun } from '../../src/archive/watch.js';
import { AttemptStore } from '../../src/jobs/attempt-store.js';
import { claimRun } from '../../src/jobs/lifecycle.js';
import { MOST_LOST_ATTEMPTS, recoverLapsedRuns } from '../../src/jobs/recover.js';
import { cancelRun } from '../../src/service/cancel.js';
import { startRun } from '../../src/service/start-run.js';
import { startSweep } from '../../src/service/start-sweep.js';
import { verifyResult } from '../../src/verifier/verify-result.js';
import { describeDatabases, describeServer, newServerDatabase, testCluster } from '../support/databases.js';
import {
  AREA,
  eventually,
  lattice,
  newProblem,
  useArchive,
  type ScriptedArchive,
} from '../support/scripted-archive.js';

const resultOf = async ({ service }: ScriptedArchive, id: string) => (await loadRunResults(service, [id]))[0]!;

/** Ages a run's lease, as the death of its worker would, until recovery has taken it away. */
function lapse(archive: ScriptedArchive, id: string, attempt: number) {
  const { service } = archive;
  return eventually(async () => {
    await service.db.$executeRaw`
      UPDATE pgboss.job SET started_on = now() - interval '1 hour' WHERE id = ${id}::uuid
        AND EXISTS (SELECT FROM "Run" WHERE id = ${id}::uuid AND attempt = ${attempt})`;
    await recoverLapsedRuns(service);
    const run = await archive.run(id);
    expect(run.state === 'RUNNING' && run.attempt === attempt).toBe(false);
  });
}

describeDatabases('a worker', (newDatabase) => {
  const archive = useArchive(newDatabase);
  const start = (more = {}) => startRun(archive.service, { ...newProblem(), ...more }, null);

  it('stores improvements as they come, and then the result', async () => {
    const { id } = await start();
    expect(await resultOf(archive, id)).toBeNull();
    archive.startWorker();
    const search = await archive.nextSearch();
    search.report({ circles: lattice(5) });
    const running = await archive.runOnce(id, (run) => run.solutionId);
    expect(running).toMatchObject({ state: 'RUNNING', outcome: 'FEASIBLE', attempt: 1, versions: VERSIONS });
    expect((await archive.comparison(running)).bestSolutionId).toBe(running.solutionId);

    search.finish({ circles: lattice(4), claims: [AREA] });
    expect(await archive.runOnce(id, (run) => run.finishedAt)).toMatchObject({ state: 'DONE' });
    const result = await resultOf(archive, id);
    expect(result).toEqual((await search.ended).result);
    expect(verifyResult(result).accepted).toBe(true);
    const [report] = await loadRunReports(archive.service, [id]);
    expect(report!.trail.map((step) => step.solutionCost)).toEqual(
      [25, 16].map((n) => n * (Math.PI * 0.2 * 0.2)).map((cost) => expect.closeTo(cost, 12)),
    );
    expect(await archive.service.db.$queryRaw`SELECT id FROM pgboss.job`).toEqual([]);
  });

  it('shows a late watcher the current state first, and ends with the last', async () => {
    const { id } = await start();
    archive.startWorker();
    const search = await archive.nextSearch();
    search.report({ circles: lattice(5) });
    await archive.runOnce(id, (run) => run.solutionId);
    const seen = [];
    for await (const run of watchRun(archive.service, id)) {
      seen.push([run.state, Math.round(run.density!)]);
      search.finish({ circles: lattice(4) });
    }
    expect([seen[0], seen.at(-1)]).toEqual([
      ['RUNNING', 3],
      ['DONE', 2],
    ]);
  });

  it('keeps the last improvement of a cancelled run, and goes on to the next run', async () => {
    const [first, second] = [await start(), await start()];
    archive.startWorker();
    const search = await archive.nextSearch();
    search.report({ circles: lattice(5) });
    await archive.runOnce(first.id, (run) => run.solutionId);
    expect(await cancelRun(archive.service, first.id)).toMatchObject({ state: 'CANCELLED', outcome: 'FEASIBLE' });
    expect((await resultOf(archive, first.id)).solution!.counts).toEqual([0, 25]);
    await archive.runOnce(second.id, (run) => run.state === 'RUNNING');
  });

  it('cannot make a cancelled run succeed later', async () => {
    const { id } = await start();
    const worker = archive.startWorker();
    const search = await archive.nextSearch();
    search.deaf = true;
    const cancelled = await cancelRun(archive.service, id);
    expect(cancelled.state).toBe('CANCELLED');
    search.finish({ circles: lattice(4) });
    await worker.stop();
    expect(await archive.run(id)).toEqual(cancelled);
  });

  it('never takes a run that was cancelled in the queue', async () => {
    const { id } = await start();
    expect(await cancelRun(archive.service, id)).toMatchObject({ state: 'CANCELLED', attempt: 0 });
    expect(await archive.service.transaction(claimRun)).toBeNull();
  });

  it('hands its run back when it stops, and the next goes on from there', async () => {
    const { id } = await start({ options: { fresh: true, timeLimit: 100 } });
    const worker = archive.startWorker();
    (await archive.nextSearch()).report({ circles: lattice(5), claims: [AREA] });
    await worker.stop();
    expect((await archive.run(id)).state).toBe('QUEUED');

    archive.startWorker();
    const search = await archive.nextSearch();
    expect(search.controls.from).toMatchObject({ solution: { counts: [0, 25] }, claims: [AREA] });
    expect(search.request.options.timeLimit).toBe(99);
    search.finish({});
    expect(await archive.runOnce(id, (run) => run.finishedAt)).toMatchObject({ state: 'DONE', attempt: 2, seconds: 2 });
    expect((await resultOf(archive, id)).options.timeLimit).toBe(100);
  });

  it('starts the inverse question from a known covering that its counts allow', async () => {
    const problem = newProblem();
    archive.startWorker();
    const { id } = await start(problem);
    (await archive.nextSearch()).finish({ circles: lattice(5), claims: [AREA] });
    await archive.runOnce(id, (run) => run.finishedAt);
    const starts = [];
    for (const counts of [
      [0, 25],
      [0, 24],
    ]) {
      await start({ ...problem, counts });
      const search = await archive.nextSearch();
      starts.push(search.controls.from);
      search.finish({});
    }
    expect(starts).toMatchObject([{ solution: { counts: [0, 25] }, claims: [] }, undefined]);
  });

  it('never makes a grid run worse by starting it again', async () => {
    const { id } = await start({ options: { method: 'GRID', step: 0.05 } });
    const worker = archive.startWorker();
    (await archive.nextSearch()).report({ circles: lattice(4) });
    await worker.stop();
    archive.startWorker();
    (await archive.nextSearch()).finish({ circles: lattice(5) });
    await archive.runOnce(id, (run) => run.finishedAt);
    expect((await resultOf(archive, id)).solution!.counts).toEqual([0, 16]);
  });

  it('cannot overwrite anything when it comes back late', async () => {
    const { id } = await start();
    const late = archive.startWorker();
    const lateSearch = await archive.nextSearch();
    lateSearch.deaf = true;
    lateSearch.report({ circles: lattice(6) });
    await archive.runOnce(id, (run) => run.solutionId);
    await lapse(archive, id, 1);

    archive.startWorker();
    const search = await archive.nextSearch();
    expect(search.controls.from!.solution!.counts).toEqual([0, 36]);
    expect(await new AttemptStore(archive.service, { id, attempt: 1 }).renew(5)).toBe(false);
    lateSearch.finish({ circles: lattice(4) });
    await late.stop();
    expect((await archive.run(id)).state).toBe('RUNNING');
    search.finish({ circles: lattice(5) });
    await archive.runOnce(id, (run) => run.finishedAt);
    expect((await resultOf(archive, id)).solution!.counts).toEqual([0, 25]);
  });

  it('fails a run that keeps losing its worker, and says why', async () => {
    const { id } = await start();
    for (let attempt = 1; attempt <= MOST_LOST_ATTEMPTS; attempt++) {
      expect(await archive.service.transaction(claimRun)).toMatchObject({ id, attempt });
      await lapse(archive, id, attempt);
    }
    expect(await archive.run(id)).toMatchObject({
      state: 'FAILED',
      message: expect.stringMatching(/crashed.* 5 times/),
    });
    expect(await archive.service.transaction(claimRun)).toBeNull();
  });

  it('fails a run whose solver throws, and keeps what it had found', async () => {
    const { id } = await start();
    archive.startWorker();
    const search = await archive.nextSearch();
    search.report({ circles: lattice(5) });
    search.fail(new Error('Out of\0 memory'));
    const run = await archive.runOnce(id, (run) => run.finishedAt);
    expect(run).toMatchObject({ state: 'FAILED', message: 'Out of memory', outcome: 'FEASIBLE' });
  });

  it('takes single runs before sweeps, and sweeps by turns', async () => {
    const sweepOf = (name: string, size: number) => ({
      problems: Array.from({ length: size }, (_, i) => ({ ...newProblem(), notes: `${name}${i + 1}` })),
    });
    await startSweep(archive.service, sweepOf('a', 4), null);
    await startSweep(archive.service, sweepOf('b', 2), null);
    await start({ notes: 'single' });
    const order = [];
    for (let run; (run = await archive.service.transaction(claimRun));) {
      order.push(run.notes);
      await new AttemptStore(archive.service, run).conclude({ ending: { state: 'DONE' }, progress: null });
    }
    expect(order).toEqual(['single', 'a1', 'b1', 'a2', 'b2', 'a3', 'a4']);
  });

  it('gives each run to one of many workers that race', async () => {
    await startSweep(archive.service, { problems: Array.from({ length: 8 }, () => newProblem()) }, null);
    const claims = await Promise.all(Array.from({ length: 12 }, () => archive.service.transaction(claimRun)));
    const runs = claims.filter((run) => run !== null);
    expect(new Set(runs.map((run) => run.id)).size).toBe(8);
    expect(runs.map((run) => run.attempt)).toEqual(Array(8).fill(1));
    for (const run of runs) {
      await new AttemptStore(archive.service, run).conclude({ ending: { state: 'DONE' }, progress: null });
    }
  });

  it('is told of a new run, without waiting for its next look at the queue', async () => {
    const events: string[] = [];
    const unsubscribe = archive.service.events.subscribe((event) => events.push(event.type));
    await start();
    await eventually(() => expect(events).toContain('queued'));
    unsubscribe();
  });
});

describeServer('a worker whose database crashes', () => {
  const archive = useArchive(newServerDatabase);

  it('stores its result once the database is back, and a watcher sees it', async () => {
    const { id } = await startRun(archive.service, newProblem(), null);
    archive.startWorker();
    const search = await archive.nextSearch();
    const watcher = watchRun(archive.service, id);
    await watcher.next();

    const cluster = await testCluster();
    await cluster.crash();
    search.finish({ circles: lattice(4) });
    await expect(archive.service.ping()).rejects.toThrow();
    await cluster.start();
    let last;
    for await (last of watcher);
    expect(last).toMatchObject({ state: 'DONE', attempt: 1, outcome: 'FEASIBLE' });
  });
});
