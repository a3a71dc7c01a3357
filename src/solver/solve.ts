import { availableParallelism } from 'node:os';
import type { SharedProofs } from '../problem/checkpoint.js';
import type { Options, SolveRequest } from '../problem/problem.js';
import { seriesOf } from '../problem/questions/index.js';
import type { Improvement, Result, SearchState } from '../problem/result.js';
import { checkGridRequest } from './engines/grid/check-request.js';
import { now, OVERTIME } from './search/budget.js';
import { keepExchanging } from './search/exchange.js';
import { Findings, type Finding } from './search/findings.js';
import { SearchThreads } from './search/search-threads.js';
import { reachText, requestForMost } from './search/within-reach.js';

export interface SearchProgress {
  seconds: number;
  state: SearchState;
  result: Result;
}

export interface SearchControls {
  /** What is already known of this problem, all of it verified. Only `AUTO` starts from it. */
  from?: SearchState;
  /** Stops the search, which then resolves with its best so far. */
  signal?: AbortSignal;
  /** Lets the process's other work, such as serving requests, go first. */
  background?: boolean;
  /** Called every second or so while there are unfinished trees. It may answer with those of other runs of the problem. */
  exchange?(state: SearchState): Promise<SharedProofs | undefined>;
  /** Called at each better covering, each new claim and each better bound; and without `exchange`, as trees grow. */
  onProgress?(progress: SearchProgress): void;
}

export interface Solved extends SearchProgress {
  trail: Improvement[];
}

const MOST_DEFAULT_THREADS = 8;
/** Past the time limit, a thread may use this share of it to verify its last covering. */
const GRACE_SHARE = 0.04;
const GRACE_MILLISECONDS = 200;
/** Threads that have given no covering by then may be starved. On an idle machine they nearly always have. */
const RESERVE_MILLISECONDS = 500;
/** Once no plan can cover more, a cheaper one is sought for as long again as the run has taken, and for this at least. */
const SAVING_MILLISECONDS = 300;
const LONGEST_TIMER = 2 ** 31 - 1;
const PROGRESS: Finding['type'][] = ['covering', 'step', 'claim', 'solverBound'];

/** Searches on worker threads until the gap closes, the limit is reached or the signal comes. */
export async function solveRequest(request: SolveRequest, controls: SearchControls = {}): Promise<Solved> {
  const startedAt = now();
  const { options, question } = request;
  const { signal, background, onProgress } = controls;
  checkGridRequest(request);
  const from = options.method === 'AUTO' ? resumable(controls.from, options) : undefined;
  const findings = new Findings(request, from);
  const trail: Improvement[] = [];
  const warnings: string[] = [];
  const progress = (): SearchProgress => ({
    seconds: (now() - startedAt) / 1000,
    state: findings.state,
    result: findings.result(warnings),
  });
  const report = (): void => {
    const current = progress();
    extendTrail(trail, current);
    onProgress?.(current);
  };

  if (from && !seriesOf(question)) report();
  if (!findings.settled && !signal?.aborted) {
    const lanes = laneCount(options);
    const sent = withoutPointList(request);
    const jobs = Array.from({ length: lanes }, (_, lane) => ({
      request: sent,
      from,
      lane,
      lanes,
      startedAt,
      background,
    }));
    let savingTimer: NodeJS.Timeout | undefined;
    const faults: unknown[] = [];
    const threads: SearchThreads = new SearchThreads(jobs, (finding) => {
      const added = findings.add(finding);
      try {
        if (added && PROGRESS.includes(finding.type)) report();
      } catch (error) {
        faults.push(error);
      }
      if (findings.settled || faults.length > 0) threads.stop();
      else if (findings.closed && options.method === 'AUTO' && options.workLimit === undefined)
        savingTimer ??= setTimeout(stop, Math.max(SAVING_MILLISECONDS, now() - startedAt));
      return added;
    });
    const stop = (): void => threads.stop();
    const cancelTimers = setDeadline(options, startedAt, findings, () => {
      if (options.workLimit !== undefined)
        warnings.push('The time limit came before the work limit, so this run may not repeat.');
      stop();
    });
    signal?.addEventListener('abort', stop);
    let reserve: Promise<Finding[]> | undefined;
    const fillReserve = async (): Promise<Finding[]> =>
      findings.state.solution || findings.settled || options.method !== 'AUTO'
        ? []
        : (reserve ??= import('./search/reserve.js').then(({ findReserve }) =>
            findReserve(request, findings.state.claims.length > 0),
          ));
    const reserveTimer = setTimeout(() => fillReserve().catch(() => {}), RESERVE_MILLISECONDS);
    let reported = findings.state.checkpoint;
    const reportGrowth = async ({ checkpoint }: SearchState): Promise<undefined> => {
      if (checkpoint !== reported && checkpoint?.some(({ nodes }) => nodes[0])) report();
      reported = checkpoint;
    };
    await keepExchanging(threads, findings, controls.exchange ?? reportGrowth).catch((error) => {
      faults.push(error);
      stop();
    });
    await threads.ended;
    signal?.removeEventListener('abort', stop);
    cancelTimers();
    clearTimeout(reserveTimer);
    clearTimeout(savingTimer);
    if (faults.length > 0) throw faults[0];
    if ((await fillReserve()).filter((finding) => findings.add(finding)).length > 0) report();
  }
  if (findings.failures.length > 0 && !findings.state.solution && findings.boundCost < Infinity)
    throw findings.failures[0].error;
  const solved = { ...progress(), trail };
  const forMost =
    solved.result.outcome === 'INFEASIBLE' &&
    !seriesOf(question) &&
    !signal?.aborted &&
    requestForMost(request, solved.seconds);
  if (!forMost) return solved;
  // The proof stands without this figure.
  const most = await solveRequest(forMost, { signal, background }).catch(() => null);
  if (most) solved.result.message += ` ${reachText(most.result)}`;
  return solved;
}

/** A run that asks for a bound wants a certificate, and would stop at once on a solver's word that closes the gap. */
function resumable(from: SearchState | undefined, { goal }: Options): SearchState | undefined {
  if (!from) return from;
  const solution = from.solution?.covers === 'NODES' ? null : from.solution;
  return { ...from, solution, solverBound: goal === 'BOUND' ? null : from.solverBound };
}

/** Engines read points from the shape's arrays. Copying them as a million objects too would take each thread seconds. */
function withoutPointList(request: SolveRequest): SolveRequest {
  const { domain } = request.problem;
  if (!domain.input.points) return request;
  return { ...request, problem: { ...request.problem, domain: { ...domain, input: { ...domain.input, points: [] } } } };
}

/** Threads race, so under a work limit the engines take their turns on one. */
function laneCount({ workLimit, threads }: Options): number {
  return workLimit === undefined ? (threads ?? Math.min(availableParallelism(), MOST_DEFAULT_THREADS)) : 1;
}

/** Lanes stop by themselves on time. This is for one that is stuck in a long call. Returns a way to cancel. */
function setDeadline({ timeLimit }: Options, startedAt: number, findings: Findings, expire: () => void): () => void {
  const after = (milliseconds: number, action: () => void): NodeJS.Timeout =>
    setTimeout(action, Math.min(milliseconds, LONGEST_TIMER));
  let timer = after(startedAt + 1000 * timeLimit * (1 + GRACE_SHARE) + GRACE_MILLISECONDS - now(), () => {
    timer = after(findings.state.solution ? 0 : OVERTIME - GRACE_MILLISECONDS, expire);
  });
  return () => clearTimeout(timer);
}

function extendTrail(trail: Improvement[], { seconds, result }: SearchProgress): void {
  const solutionCost = result.solution?.cost ?? null;
  const boundCost = result.bound?.cost ?? null;
  const last = trail.at(-1) ?? { solutionCost: null, boundCost: null };
  if (last.solutionCost !== solutionCost || last.boundCost !== boundCost)
    trail.push({ seconds, solutionCost, boundCost });
}
