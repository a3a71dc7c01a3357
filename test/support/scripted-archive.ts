import { afterAll, afterEach, beforeAll, vi } from 'vitest';
import { loadComparisons, loadRuns } from '../../src/archive/load-records.js';
import type { RunRecord } from '../../src/archive/records.js';
import { startWorker, type Worker } from '../../src/jobs/worker.js';
import { buildResult } from '../../src/problem/build-result.js';
import type { Claim } from '../../src/problem/certificate.js';
import { InputError } from '../../src/problem/input-error.js';
import type { CircleInput } from '../../src/problem/input.js';
import type { SolveRequest } from '../../src/problem/problem.js';
import { curveOf } from '../../src/problem/questions/curve.js';
import { atScale } from '../../src/problem/questions/least-radius.js';
import { NOTHING_KNOWN, type CurvePoint, type SearchState } from '../../src/problem/result.js';
import { scaleProblem } from '../../src/problem/scale-problem.js';
import { solutionOf } from '../../src/problem/solution.js';
import { cancelRun } from '../../src/service/cancel.js';
import { openService, type Service, type ServiceOptions } from '../../src/service/service.js';
import { startRun, type SolveInput } from '../../src/service/start-run.js';
import type { SearchControls, Solved } from '../../src/solver/solve.js';
import type { TestDatabase } from './databases.js';
import { verifyAnswer } from '../../src/verifier/verify-plan.js';

// A real service and worker around a solver that finds what the test tells it to, and when.

/** What a scripted search has found. */
export interface Found {
  circles?: CircleInput[];
  covers?: 'DOMAIN' | 'NODES' | 'PART';
  claims?: Claim[];
  solverBound?: number;
  /** For the inverse question. */
  scale?: number;
  /** For the curve. */
  points?: CurvePoint[];
}

/** Area alone allows one large circle, and the corners alone four small ones. Together they ask for eight small ones. */
export const RADII = [0.565, 0.2];
export const AREA: Claim = { type: 'area', measure: 0.9999 };
export const CORNERS: Claim = {
  type: 'weights',
  points: [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ],
  weights: [1, 1, 1, 1],
  demand: 4,
  capacities: [2, 1],
};

/** n × n circles over the unit square. They cover it from a radius of √½ / n. */
export function lattice(n: number, radius = 0.2): CircleInput[] {
  return Array.from({ length: n * n }, (_, i) => ({
    center: [((i % n) + 0.5) / n, (Math.floor(i / n) + 0.5) / n],
    radius,
  }));
}

let problems = 0;

/** The unit square, in a problem of its own: the limit on its circles differs, and is never reached. */
export function newProblem(radii = RADII) {
  const limit = 1000 + problems++;
  return {
    domain: { rectangle: { width: 1, height: 1 } },
    parameters: { kinds: radii.map((radius) => ({ radius, limit })) },
  };
}

export function eventually<T>(check: () => T | Promise<T>) {
  return vi.waitFor(check, { timeout: 90_000, interval: 20 });
}

export async function userErrorOf(action: Promise<unknown>) {
  const error = await action.then(() => new Error('It was accepted.')).catch((error) => error);
  if (!(error instanceof InputError)) throw error;
  return error.userErrors[0];
}

/** One call of the scripted solver. An abort ends it with what it last reported, unless it is `deaf`. */
export class Search {
  deaf = false;
  readonly ended: Promise<Solved>;
  fail!: (error: Error) => void;
  private resolve!: (solved: Solved) => void;
  private found: Found = {};

  constructor(
    readonly request: SolveRequest,
    readonly controls: SearchControls,
  ) {
    this.ended = new Promise((resolve, reject) => Object.assign(this, { resolve, fail: reject }));
    const stop = () => this.deaf || this.finish(this.found);
    if (controls.signal?.aborted) stop();
    controls.signal?.addEventListener('abort', stop);
  }

  report(found: Found) {
    this.found = found;
    this.controls.onProgress?.(this.progress(found));
  }

  finish(found: Found) {
    this.resolve({ ...this.progress(found), trail: [] });
  }

  stateOf({ circles, covers, claims, solverBound, scale = 1 }: Found): SearchState {
    const from = this.controls.from ?? NOTHING_KNOWN;
    const plan = covers === 'PART' && verifyAnswer(this.request.problem, circles!);
    if (plan && !plan.accepted) throw new Error(plan.message);
    return {
      solution: plan
        ? plan.solution
        : circles
          ? solutionOf(scaleProblem(this.request.problem, scale), circles, covers)
          : from.solution,
      claims: claims ?? from.claims,
      solverBound: solverBound ?? from.solverBound,
    };
  }

  private progress(found: Found) {
    const state = this.stateOf(found);
    const asked = this.request.question;
    const question =
      asked.type === 'leastRadius' ? atScale(asked, found.scale ?? null) : found.points ? curveOf(found.points) : asked;
    const result = buildResult({ ...this.request, question, state });
    return { seconds: 1, state, result };
  }
}

export class ScriptedArchive {
  service!: Service;
  database!: TestDatabase;
  private workers: Worker[] = [];
  private searches: Search[] = [];
  private taken: Search[] = [];

  async open(database: TestDatabase, options: ServiceOptions = {}) {
    this.database = database;
    this.service = await openService({ ...database, ...options });
    return this;
  }

  startWorker(concurrency = 1) {
    const solve = (request: SolveRequest, controls: SearchControls = {}) => {
      this.searches.push(new Search(request, controls));
      return this.searches.at(-1)!.ended;
    };
    this.workers.push(startWorker(this.service, { concurrency, solve }));
    return this.workers.at(-1)!;
  }

  /** The next search that a worker starts. */
  async nextSearch() {
    this.taken.push(
      await eventually(() => this.searches.shift() ?? Promise.reject(new Error('No search has started.'))),
    );
    return this.taken.at(-1)!;
  }

  /** A whole run that finds this. */
  async solve(input: SolveInput, found: Found, author: string | null = null) {
    if (this.workers.length === 0) this.startWorker();
    const { id } = await startRun(this.service, input, author);
    (await this.nextSearch()).finish(found);
    return this.runOnce(id, (run) => run.finishedAt);
  }

  async run(id: string) {
    return (await loadRuns(this.service, [id]))[0]!;
  }

  runOnce(id: string, holds: (run: RunRecord) => unknown) {
    return eventually(async () => {
      const run = await this.run(id);
      if (!holds(run)) throw new Error(`The run is still ${JSON.stringify(run)}`);
      return run;
    });
  }

  async comparison({ comparisonId }: { comparisonId: string }) {
    return (await loadComparisons(this.service, [comparisonId]))[0]!;
  }

  /** Leaves no worker and no unfinished run. */
  async settle() {
    const stopped = Promise.all(this.workers.splice(0).map((worker) => worker.stop()));
    for (const search of [...this.taken.splice(0), ...this.searches.splice(0)]) if (search.deaf) search.finish({});
    await stopped;
    this.searches = [];
    const unfinished = await this.service.db.run.findMany({ where: { finishedAt: null }, select: { id: true } });
    for (const { id } of unfinished) await cancelRun(this.service, id);
  }

  async close() {
    await this.settle();
    await this.service.close();
  }
}

/** One archive for all the tests of a suite. */
export function useArchive(newDatabase: () => Promise<TestDatabase>, options?: ServiceOptions) {
  const archive = new ScriptedArchive();
  beforeAll(async () => void (await archive.open(await newDatabase(), options)));
  afterEach(() => archive.settle());
  afterAll(() => archive.close());
  return archive;
}
