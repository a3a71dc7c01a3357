import type { Db } from '../archive/database/connection.js';
import { announce, announceRun } from '../archive/events.js';
import { idOf, newId } from '../archive/ids.js';
import { problemColumns } from '../archive/problem-rows.js';
import { lockComparisons } from '../archive/results/locks.js';
import { countNewRuns } from '../archive/results/refresh-comparison.js';
import { storeComparisons, storeDomains, storeParameterSets } from '../archive/store-problems.js';
import { checkText, TEXT_LIMITS } from '../archive/user-text.js';
import { insertRows } from '../archive/write-rows.js';
import { addJobs } from '../jobs/queue.js';
import { InputError } from '../problem/input-error.js';
import type { Service } from './service.js';
import type { RunPlan } from './tasks/plan-runs.js';

export interface LabelledPlan extends RunPlan {
  tags: string[];
  notes: string | null;
}

export interface Order {
  plans: LabelledPlan[];
  /** Where the runs are a sweep. */
  sweep?: { name: string | null; notes: string | null };
  author: string | null;
  idempotencyKey?: string | null;
}

/**
 * Stores runs and their jobs in one transaction, and gives the id of the sweep, or of the single run. An order that
 * repeats an earlier one's idempotency key stores nothing and gives that one's id.
 */
export async function storeRuns(service: Service, order: Order): Promise<string> {
  const key = checkText(order.idempotencyKey, TEXT_LIMITS.name, ['idempotencyKey']);
  const receipt = key && {
    id: idOf('receipt', order.author ?? '', key),
    requestHash: idOf(order.sweep ? 'sweep' : 'run', ...order.plans.map((plan) => plan.hash)),
  };
  return service.transaction(async (db) => {
    // One order at a time, so that neither a key nor the limit can be raced.
    await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('kcover orders'))`;
    const earlier = receipt && (await db.receipt.findUnique({ where: { id: receipt.id } }));
    if (receipt && earlier) {
      if (earlier.requestHash === receipt.requestHash) return earlier.madeId;
      const message = 'This idempotencyKey was used for another request. Repeat that one exactly, or use a new key.';
      throw new InputError({ message, code: 'IDEMPOTENCY_CONFLICT', field: ['idempotencyKey'] });
    }
    await checkRoom(db, order.plans.length, service.limits.queuedRuns);
    const madeId = await insert(db, order);
    if (receipt) await db.receipt.createMany({ data: { ...receipt, madeId } });
    return madeId;
  });
}

async function checkRoom(db: Db, added: number, most: number): Promise<void> {
  const queued = await db.run.count({ where: { state: 'QUEUED' } });
  if (queued + added <= most) return;
  const message =
    `The queue holds ${queued} runs, and ${added} more would pass its limit of ${most}. ` +
    'Wait for some to finish, or cancel some.';
  throw new InputError({ message, code: 'QUEUE_FULL' });
}

async function insert(db: Db, { plans, sweep, author }: Order): Promise<string> {
  const createdAt = new Date();
  const sweepId = sweep ? newId() : null;
  const problems = plans.map(({ domain, parameterSet }) => problemColumns(domain.id, parameterSet));
  const runs = plans.map(({ run, tags, notes }, index) => ({
    id: newId(),
    ...problems[index],
    ...run,
    sweepId,
    tags,
    notes,
    author,
    createdAt,
  }));
  const comparisonIds = problems.map((problem) => problem.comparisonId);

  await storeDomains(db, distinct(plans.map((plan) => plan.domain)), createdAt);
  await storeParameterSets(db, distinct(plans.map((plan) => plan.parameterSet)), createdAt);
  await storeComparisons(db, problems, createdAt);
  await lockComparisons(db, comparisonIds);
  if (sweepId) await db.sweep.createMany({ data: { id: sweepId, ...sweep, author, createdAt } });
  await insertRows(db, 'Run', runs);
  await insertRows(
    db,
    'RunReport',
    runs.map(({ id }, index) => ({ runId: id, source: plans[index].source })),
  );
  await countNewRuns(
    db,
    runs.map(({ id }) => id),
  );
  await addJobs(
    db,
    runs.map(({ id }, index) => ({ id, turn: sweepId ? index + 1 : 0 })),
  );
  await (sweepId ? announce(db, { type: 'sweep', sweepId }) : announceRun(db, runs[0]));
  return sweepId ?? runs[0].id;
}

/** The first of each id. */
function distinct<Row extends { id: string }>(rows: Row[]): Row[] {
  return [...new Map(rows.toReversed().map((row) => [row.id, row])).values()];
}
