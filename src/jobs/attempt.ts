import { setTimeout as sleep } from 'node:timers/promises';
import type { Archive } from '../archive/archive.js';
import { asDiskFull } from '../archive/database/disk-full.js';
import type { Run } from '../archive/generated/client.js';
import { messageOf } from '../archive/log.js';
import { loadCheckpoints } from '../archive/results/checkpoints.js';
import { changesProblem } from '../archive/results/stored-question.js';
import { Wakeup } from '../archive/wakeup.js';
import { buildResult, ContradictionError } from '../problem/build-result.js';
import type { SharedProofs } from '../problem/checkpoint.js';
import { InputError } from '../problem/input-error.js';
import { NOTHING_KNOWN, type SearchState } from '../problem/result.js';
import { solveRequest } from '../solver/solve.js';
import { AttemptStore, type Conclusion, type Progress } from './attempt-store.js';
import { ProofSharing } from './proof-sharing.js';
import { RunSearch } from './run-search.js';

export interface AttemptOptions {
  /** The worker is shutting down: the run goes back to the queue. */
  stopping: AbortSignal;
  /** For a run that does not name its own. */
  threads?: number;
  /** Stands in for the solver in tests. */
  solve?: typeof solveRequest;
}

const RENEW_MILLISECONDS = 2000;
const RETRY_MILLISECONDS = 500;
/** A step that fails this often while the database answers will never work. */
const MOST_TRIES = 3;
const LEAST_SAVE_PAUSE_MILLISECONDS = 250;
/** Saving a large covering takes at most a fifth of the time. */
const SAVE_PAUSE_FACTOR = 4;

/** One worker's go at one run, from its claim to its last write. */
export class Attempt {
  private readonly store: AttemptStore;
  private readonly interruption = new AbortController();
  private readonly startedAt = performance.now();
  private readonly improved = new Wakeup();
  private unsaved: Progress | null = null;

  constructor(
    private readonly archive: Archive,
    private readonly run: Run,
    private readonly options: AttemptOptions,
  ) {
    this.store = new AttemptStore(archive, run);
  }

  /** The run is being cancelled. */
  interrupt(): void {
    this.interruption.abort();
  }

  /** Throws only if nothing at all can be written. The lease then lapses, and another worker takes over. */
  async execute(): Promise<void> {
    const { stopping } = this.options;
    const interrupt = (): void => this.interrupt();
    const ended = new AbortController();
    const renewing = this.keepRenewing(ended.signal);
    stopping.addEventListener('abort', interrupt);
    if (stopping.aborted) interrupt();
    try {
      const conclusion = await this.search().catch((error) => this.failure(error));
      await this.persist(() => this.store.conclude(conclusion)).catch(async (error) => {
        if (stopping.aborted) throw error;
        await this.persist(() => this.store.conclude({ ...this.failure(error), progress: null }));
      });
    } finally {
      stopping.removeEventListener('abort', interrupt);
      ended.abort();
      await renewing;
    }
  }

  private async search(): Promise<Conclusion> {
    const { threads, solve = solveRequest } = this.options;
    const { signal } = this.interruption;
    const search = await this.persist(() => RunSearch.load(this.archive, this.run, threads));
    const { request, source } = search;
    const sharing = new ProofSharing(this.archive, this.run, request);
    const [checkpoint] = sharing.resumes
      ? await this.persist(() => loadCheckpoints(this.archive, [this.run.comparisonId]))
      : [];
    const from = checkpoint ? { ...(search.from ?? NOTHING_KNOWN), checkpoint } : search.from;
    // A checkpoint only saves time, so a run goes on without it.
    const exchange = (state: SearchState, leaves?: boolean): Promise<SharedProofs | undefined> =>
      sharing.exchange(state, leaves).catch((error) => void this.warn(error, 'Could not store a checkpoint'));
    if (source) await this.persist(() => this.store.recordStart(source));
    const searched = new AbortController();
    const saving = this.keepSaving(searched.signal);
    try {
      const solved = await solve(request, {
        from,
        signal,
        background: true,
        exchange,
        onProgress: (report) => {
          this.unsaved = search.record(report);
          this.improved.ring();
        },
      });
      if (solved.state.checkpoint) await exchange(solved.state, true);
      return { ending: { state: signal.aborted ? 'QUEUED' : 'DONE' }, progress: search.record(solved) };
    } catch (error) {
      if (!(error instanceof ContradictionError) || changesProblem(this.run.inverse)) throw error;
      // The covering is verified, so it is kept. No bound of this run is.
      const state = { ...NOTHING_KNOWN, solution: error.state.solution };
      const result = buildResult({ ...request, state });
      const progress = search.record({ state, result, seconds: this.secondsSpent() });
      return { ...this.failure(error), progress, contradiction: error.state };
    } finally {
      searched.abort();
      await saving;
    }
  }

  private failure(error: unknown): Conclusion {
    if (this.options.stopping.aborted && !(error instanceof ContradictionError)) {
      return { ending: { state: 'QUEUED' }, progress: this.unsaved };
    }
    this.archive.log.error({ runId: this.run.id, err: error }, 'A run has failed');
    return { ending: { state: 'FAILED', message: messageOf(error) }, progress: this.unsaved };
  }

  private async keepRenewing(ended: AbortSignal): Promise<void> {
    const timer = new Wakeup();
    for (;;) {
      await timer.wait(RENEW_MILLISECONDS, ended);
      if (ended.aborted) return;
      const seconds = (this.run.seconds ?? 0) + this.secondsSpent();
      const goOn = await this.store.renew(seconds).catch((error) => {
        this.warn(error, 'Could not renew a run');
        return true;
      });
      if (!goOn) this.interrupt();
    }
  }

  /** Stores the first improvement at once, and of those that come while it pauses only the last. */
  private async keepSaving(searched: AbortSignal): Promise<void> {
    const pause = new Wakeup();
    for (;;) {
      await this.improved.wait(RETRY_MILLISECONDS, searched);
      if (searched.aborted) return;
      const progress = this.unsaved;
      if (!progress) continue;
      const before = performance.now();
      try {
        await this.store.save(progress);
        if (this.unsaved === progress) this.unsaved = null;
      } catch (error) {
        this.warn(error, 'Could not store an improvement');
      }
      const took = performance.now() - before;
      await pause.wait(Math.max(LEAST_SAVE_PAUSE_MILLISECONDS, SAVE_PAUSE_FACTOR * took), searched);
    }
  }

  /** Tries a step again for as long as the database is away or its disk is full, unless the worker is shutting down. */
  private async persist<T>(step: () => Promise<T>): Promise<T> {
    for (let tries = 0, lastReason = ''; ;) {
      try {
        return await step();
      } catch (error) {
        if (error instanceof InputError) throw error;
        if (messageOf(error) !== lastReason) this.warn(error, 'Could not read or write a run');
        lastReason = messageOf(error);
        const answers = await this.archive.ping().then(
          () => !asDiskFull(error),
          () => false,
        );
        if ((answers || this.options.stopping.aborted) && ++tries === MOST_TRIES) throw error;
        await sleep(RETRY_MILLISECONDS);
      }
    }
  }

  private secondsSpent(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  private warn(error: unknown, message: string): void {
    this.archive.log.warn({ runId: this.run.id, reason: messageOf(error) }, message);
  }
}
