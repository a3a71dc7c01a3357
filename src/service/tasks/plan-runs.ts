import { exactJson } from '../../archive/exact-json.js';
import { idOf } from '../../archive/ids.js';
import { domainRow, parameterSetRow, type DomainRow, type ProblemRows } from '../../archive/problem-rows.js';
import { questionColumn } from '../../archive/results/stored-question.js';
import { storable } from '../../archive/user-text.js';
import { loadingOnDemand } from '../../formats/on-demand.js';
import { readDomain, readRequest } from '../../formats/read-problem.js';
import { InputError, type UserError } from '../../problem/input-error.js';
import type { DomainInput, Method, RequestInput } from '../../problem/input.js';
import type { Domain, SolveRequest } from '../../problem/problem.js';
import { seriesOf } from '../../problem/questions/index.js';
import { checkGridRequest } from '../../solver/engines/grid/check-request.js';

/** A request that was read and found sound, as the archive stores it. */
export interface RunPlan extends ProblemRows {
  run: { method: Method; options: string; inverse: string | null; warnings: string[] };
  /** For its report. */
  source?: string;
  /** Equal for requests that mean the same. */
  hash: string;
}

interface ReadDomain {
  domain: Domain;
  warnings: string[];
  row: DomainRow;
}

export async function planRun(input: RequestInput, longestTimeLimit: number): Promise<RunPlan> {
  return planOn(await read(input.domain), input, longestTimeLimit);
}

/** Reads a domain once however many requests share it. Stops at the first that is at fault, and says which. */
export async function planRuns(
  inputs: RequestInput[],
  longestTimeLimit: number,
): Promise<RunPlan[] | { index: number; userErrors: UserError[] }> {
  const domains = new Map<DomainInput, ReadDomain>();
  const plans: RunPlan[] = [];
  try {
    for (const input of inputs) {
      if (!domains.has(input.domain)) domains.set(input.domain, await read(input.domain));
      plans.push(await planOn(domains.get(input.domain)!, input, longestTimeLimit));
    }
    return plans;
  } catch (error) {
    if (error instanceof InputError) return { index: plans.length, userErrors: error.userErrors };
    throw error;
  }
}

async function read(input: DomainInput): Promise<ReadDomain> {
  const { domain, warnings } = await loadingOnDemand(() => readDomain(input));
  return { domain, warnings, row: domainRow(domain) };
}

async function planOn(
  { domain, warnings, row }: ReadDomain,
  input: RequestInput,
  longestTimeLimit: number,
): Promise<RunPlan> {
  const request = await loadingOnDemand(() => checkedRequest(input, domain, longestTimeLimit));
  return planOf({ ...request, warnings: [...warnings, ...request.warnings] }, row);
}

function checkedRequest(input: RequestInput, domain: Domain, longestTimeLimit: number): SolveRequest {
  const request = readRequest(input, domain);
  const { options } = request;
  // A default, such as the long one under a work limit, gives way to the service's limit.
  if (input.options?.timeLimit == null) options.timeLimit = Math.min(options.timeLimit, longestTimeLimit);
  if (options.timeLimit > longestTimeLimit) {
    const message =
      `options.timeLimit is ${options.timeLimit} s, and this service allows at most ${longestTimeLimit} s. ` +
      'Ask for less: a later run goes on from where this one ends.';
    throw new InputError({ message, code: 'LIMIT_EXCEEDED', field: ['options', 'timeLimit'] });
  }
  checkGridRequest(request);
  return request;
}

function planOf({ problem, options, question, warnings, source }: SolveRequest, domain: DomainRow): RunPlan {
  const parameterSet = parameterSetRow(problem.parameters);
  const run = {
    method: options.method,
    options: exactJson(options),
    inverse: questionColumn(question),
    warnings: warnings.map(storable),
  };
  return {
    domain,
    parameterSet,
    run,
    source: source && exactJson(source),
    hash: idOf(domain.id, parameterSet.id, run.options, seriesOf(question)?.keyOf(question) ?? 'null'),
  };
}
