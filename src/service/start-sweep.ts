import { loadSweeps } from '../archive/load-records.js';
import type { SweepRecord } from '../archive/records.js';
import { checkText, TEXT_LIMITS } from '../archive/user-text.js';
import { InputError } from '../problem/input-error.js';
import { loadOne, resolverFor } from './references.js';
import type { Service } from './service.js';
import { checkLabels, requestOf, type SolveInput } from './start-run.js';
import { storeRuns } from './store-runs.js';
import { sweepItems, type SweepItem, type SweepProduct } from './sweep-items.js';
import { planRuns } from './tasks.js';

export interface SweepInput {
  name?: string | null;
  notes?: string | null;
  /** Given to every run. */
  tags?: string[] | null;
  idempotencyKey?: string | null;
  problems?: SolveInput[] | null;
  product?: SweepProduct | null;
}

/** Queues all the runs of a sweep or, if any is at fault, none. */
export async function startSweep(service: Service, input: SweepInput, author: string | null): Promise<SweepRecord> {
  const { tags, notes } = checkLabels(input);
  const name = checkText(input.name, TEXT_LIMITS.name, ['name']);
  const items = sweepItems(input.problems ?? [], input.product, service.limits.sweepSize);
  const resolve = await resolverFor(
    service,
    items.map((item) => item.input),
  );
  const requests = mapItems(items, (run) => requestOf(resolve(run), run));
  const labels = mapItems(items, (run) => checkLabels({ tags: [...tags, ...(run.tags ?? [])], notes: run.notes }));

  const planned = await planRuns(requests, service.limits.timeLimit);
  if (!Array.isArray(planned)) throw new InputError(planned.userErrors.map(items[planned.index].locate));
  const plans = planned.map((plan, index) => ({ ...plan, ...labels[index] }));
  const id = await storeRuns(service, { plans, sweep: { name, notes }, author, idempotencyKey: input.idempotencyKey });
  return loadOne(service, loadSweeps, 'sweep', id);
}

function mapItems<T>(items: SweepItem[], read: (input: SolveInput) => T): T[] {
  return items.map(({ input, locate }) => {
    try {
      return read(input);
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.userErrors.map(locate)) : error;
    }
  });
}
