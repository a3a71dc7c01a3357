import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { verifyResult } from '../../src/verifier/verify-result.js';
import { describeDatabases, describeServer, newServerDatabase, testCluster } from '../support/databases.js';
import { Deployment } from '../support/deployment.js';
import { sweepUnderFaults } from '../support/fault-sweep.js';

// The built command, the real solver, and real signals.

async function deploy(database) {
  const deployment = await Deployment.start(database);
  onTestFinished(() => deployment.stop());
  return deployment;
}

describeDatabases('a service that is killed', (newDatabase) => {
  it("has the paper's example afterwards, bit for bit", async () => {
    const database = await newDatabase();
    const deployment = await deploy(database);
    if (database.databaseUrl) deployment.addWorker();
    const { id } = (await deployment.ask(readFileSync('examples/solve.graphql', 'utf8'))).solve.run;
    const fields = 'state result comparison { densityGap outcome result bestSolution { counts density } }';
    const before = await deployment.runOnce(id, fields, (run) => run.state === 'DONE');
    expect(before.comparison).toMatchObject({
      densityGap: 0,
      outcome: 'OPTIMAL',
      bestSolution: { counts: [0, 6], density: expect.closeTo(1.696, 3) },
    });
    await deployment.api.kill();
    expect(await deployment.runOnce(id, fields, () => true)).toEqual(before);
  });
});

describeServer('workers', () => {
  it('hand a run back on SIGTERM, and keep its best covering when it is cancelled', async () => {
    const deployment = await deploy(await newServerDatabase());
    const worker = deployment.addWorker();
    const id = await deployment.solve({
      domain: { disc: { radius: 1 } },
      parameters: { radii: [0.21, 0.13] },
      options: { timeLimit: 3600, threads: 1 },
    });
    const { solution } = await deployment.runOnce(id, 'solution { cost }', (run) => run.solution);
    expect((await worker.stop('SIGTERM')).status).toBe(0);
    expect(await deployment.runOnce(id, 'state', () => true)).toEqual({ state: 'QUEUED' });

    deployment.addWorker();
    await deployment.runOnce(id, 'attempts', (run) => run.attempts === 2);
    const { run } = (await deployment.ask(`mutation { cancelRun(id: "${id}") { run { state result } } }`)).cancelRun;
    expect(run.state).toBe('CANCELLED');
    expect(run.result.solution.cost).toBeLessThanOrEqual(solution.cost);
    expect(verifyResult(run.result).accepted).toBe(true);
  });

  it('finish each run of a sweep exactly once while everything is killed', { timeout: 900_000 }, async () => {
    expect(await sweepUnderFaults(await testCluster(), 16, 1)).toMatchObject({
      ...{ runs: 16, done: 16, endedOnce: 16, verified: 16 },
      ...{ changedAfterwards: 0, jobsLeft: 0 },
    });
  });
});
