import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '../../src/geometry/random.js';
import { verifyResult } from '../../src/verifier/verify-result.js';
import { Deployment, until } from './deployment.js';
import { runSql, type PostgresCluster } from './postgres-cluster.js';

/** The database itself notes each time that a run ends, and each change to one that has. */
const AUDIT = `
  CREATE TABLE audit (id uuid, was_finished boolean);
  CREATE FUNCTION audit() RETURNS trigger LANGUAGE plpgsql AS
    'BEGIN INSERT INTO audit VALUES (NEW.id, OLD."finishedAt" IS NOT NULL); RETURN NULL; END';
  CREATE TRIGGER audit AFTER UPDATE ON "Run" FOR EACH ROW
    WHEN (OLD."finishedAt" IS NOT NULL OR NEW."finishedAt" IS NOT NULL) EXECUTE FUNCTION audit()`;

const TALLY = `
  SELECT (SELECT count(*)::int FROM "Run") AS runs,
         (SELECT count(*)::int FROM "Run" WHERE state = 'DONE') AS done,
         (SELECT count(*)::int FROM (SELECT FROM audit WHERE NOT was_finished GROUP BY id HAVING count(*) = 1) once)
           AS "endedOnce",
         (SELECT count(*)::int FROM audit WHERE was_finished) AS "changedAfterwards",
         (SELECT count(*)::int FROM pgboss.job) AS "jobsLeft",
         (SELECT count(*)::int FROM "Run" WHERE attempt > 1) AS retried`;

const START = 'mutation ($input: SweepInput!) { startSweep(input: $input) { sweep { id } } }';
const PROGRESS = 'query ($id: ID!) { sweep(id: $id) { finished progress { done } } }';
const RESULTS = '{ runs(first: 1000) { nodes { result } } }';
const PATIENCE_MILLISECONDS = 600_000;

/**
 * Runs a sweep on two workers while workers, the API and the database are killed. The victims come in a random order,
 * each kind equally often, and the kills are spread over the sweep's progress, so a slow machine sees just as many.
 */
export async function sweepUnderFaults(cluster: PostgresCluster, size: number, rounds: number, seed = 1) {
  const random = seededRandom(seed);
  const databaseUrl = await cluster.newDatabase();
  const deployment = await Deployment.start({ databaseUrl });
  try {
    await runSql(databaseUrl, AUDIT);
    const workers = [deployment.addWorker(), deployment.addWorker()];
    const faults = [
      () => workers[0].kill(),
      () => workers[1].kill(),
      () => deployment.api.kill(),
      () => cluster.crash().then(() => cluster.start()),
    ];
    const plan = Array.from({ length: rounds }, () => faults.map((fault) => ({ fault, place: random() })))
      .flat()
      .sort((a, b) => a.place - b.place);

    const id = await startSweep(deployment, size);
    const progressed = (holds) =>
      until(async () => holds((await deployment.ask(PROGRESS, { id })).sweep), PATIENCE_MILLISECONDS, 100);
    for (const [index, { fault }] of plan.entries()) {
      await progressed((sweep) => sweep.finished || sweep.progress.done > (0.7 * size * index) / plan.length);
      await sleep(300 * random());
      await fault();
    }
    await progressed((sweep) => sweep.finished);

    const { runs } = await until(() => deployment.ask(RESULTS));
    const verified = runs.nodes.filter(({ result }) => result?.solution && verifyResult(result).accepted).length;
    const [tally] = await until(() => runSql(databaseUrl, TALLY));
    return { ...tally, verified, kills: plan.length } as Record<string, number>;
  } finally {
    await deployment.stop();
  }
}

/** The API is killed while it takes the sweep, and the client asks again with the same key. */
async function startSweep(deployment: Deployment, size: number) {
  const input = {
    idempotencyKey: 'faults',
    product: {
      domains: [{ rectangle: { width: 1.22, height: 0.82 } }],
      radii: Array.from({ length: size }, (_, index) => [0.3 + (0.1 * index) / size, 0.17]),
      options: [{ workLimit: 0.15 }],
    },
  };
  await Promise.race([deployment.ask(START, { input }).catch(() => {}), sleep(500)]);
  await deployment.api.kill();
  return (await until(() => deployment.ask(START, { input }))).startSweep.sweep.id;
}
