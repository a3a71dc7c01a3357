import { comparisonIdOf } from '../archive/ids.js';
import { loadRuns } from '../archive/load-records.js';
import type { RunRecord } from '../archive/records.js';
import { loadComparisonSources, loadDomainSources } from '../archive/results/sources.js';
import { checkTags, checkText, TEXT_LIMITS } from '../archive/user-text.js';
import type { FilesSource, OptionsInput, ProblemInput, RequestInput } from '../problem/input.js';
import { loadOne, resolverFor, type ProblemReference } from './references.js';
import type { Service } from './service.js';
import { storeRuns } from './store-runs.js';
import { planRun } from './tasks.js';

export interface SolveInput extends ProblemReference {
  options?: OptionsInput | null;
  counts?: number[] | null;
  curve?: boolean | null;
  source?: FilesSource | null;
  tags?: string[] | null;
  notes?: string | null;
  idempotencyKey?: string | null;
}

/** Queues a run. Once this returns, the run outlives any crash. */
export async function startRun(service: Service, input: SolveInput, author: string | null): Promise<RunRecord> {
  const labels = checkLabels(input);
  const resolve = await resolverFor(service, [input]);
  const problem = resolve(input);
  const source = input.source ?? (await storedSource(service, input));
  const plan = await planRun(requestOf(problem, { ...input, source }), service.limits.timeLimit);
  const { idempotencyKey } = input;
  const id = await storeRuns(service, { plans: [{ ...plan, ...labels }], author, idempotencyKey });
  return loadOne(service, loadRuns, 'run', id);
}

/** A run on a stored domain brings no file of its own, so it keeps what the last one's said. */
async function storedSource(
  service: Service,
  { domainId, parameterSetId }: SolveInput,
): Promise<FilesSource | undefined> {
  if (!domainId) return undefined;
  const [found] = await (parameterSetId
    ? loadComparisonSources(service, [comparisonIdOf(domainId, parameterSetId)])
    : loadDomainSources(service, [domainId]));
  return found?.source;
}

export function requestOf(problem: ProblemInput, { options, counts, curve, source }: SolveInput): RequestInput {
  return {
    ...problem,
    options: options ?? undefined,
    counts: counts ?? undefined,
    curve: curve || undefined,
    source: source ?? undefined,
  };
}

export function checkLabels({ tags, notes }: Pick<SolveInput, 'tags' | 'notes'>): Pick<RunRecord, 'tags' | 'notes'> {
  return { tags: checkTags(tags, ['tags']), notes: checkText(notes, TEXT_LIMITS.notes, ['notes']) };
}
