import { MessageChannel, receiveMessageOnPort, type MessagePort, type Worker } from 'node:worker_threads';
import type { Finding } from './findings.js';
import type { LaneOrder } from './lane-thread.js';
import { type PackedFinding, unpack } from './packed-finding.js';
import type { LaneJob } from './run-lane.js';
import { ThreadPool } from './threads/thread-pool.js';

const pool = new ThreadPool(new URL('./lane-thread.js', import.meta.url));

/** HiGHS can take many seconds to heed an interrupt, so a thread that has not stopped by then is ended by force. */
const STOP_MILLISECONDS = 100;

const UNSHARED: Finding['type'][] = ['grid', 'checkpoint'];

interface LaneThread {
  lane: number;
  worker: Worker;
  port: MessagePort;
  onError(error: Error): void;
}

/** The threads of one run. It passes each one's findings on to the others. */
export class SearchThreads {
  /** Resolves when no thread is at work any more. */
  readonly ended: Promise<void>;
  private readonly threads = new Set<LaneThread>();
  private readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));
  private end: () => void = () => {};

  /** `onFinding` returns whether the other threads should hear of it. */
  constructor(
    jobs: LaneJob[],
    private readonly onFinding: (finding: Finding) => boolean,
  ) {
    this.ended = new Promise((resolve) => (this.end = resolve));
    for (const job of jobs) this.start(job);
  }

  stop(): void {
    if (Atomics.exchange(this.stopFlag, 0, 1) === 1) return;
    const force = setTimeout(() => this.threads.forEach((thread) => this.terminate(thread)), STOP_MILLISECONDS);
    void this.ended.then(() => clearTimeout(force));
  }

  tellFirst(finding: Finding): void {
    for (const { lane, port } of this.threads) if (lane === 0) port.postMessage({ finding } satisfies PackedFinding);
  }

  private start(job: LaneJob): void {
    const { port1, port2 } = new MessageChannel();
    const thread: LaneThread = {
      lane: job.lane,
      worker: pool.take(),
      port: port1,
      onError: (error) => {
        this.onFinding({ type: 'failure', engine: `thread ${job.lane + 1}`, error });
        this.terminate(thread);
      },
    };
    this.threads.add(thread);
    thread.worker.on('error', thread.onError);
    port1.on('message', (packed: PackedFinding | null) => this.hear(thread, packed));
    thread.worker.postMessage({ job, port: port2, stop: this.stopFlag } satisfies LaneOrder, [port2]);
  }

  private hear(thread: LaneThread, packed: PackedFinding | null): void {
    if (packed === null) {
      this.release(thread);
      pool.giveBack(thread.worker);
    } else if (this.onFinding(unpack(packed)) && !UNSHARED.includes(packed.finding.type)) {
      for (const other of this.threads) if (other !== thread) other.port.postMessage(packed);
    }
  }

  private terminate(thread: LaneThread): void {
    // What it has already sent is verified, and must not be lost.
    for (let next; (next = receiveMessageOnPort(thread.port));) if (next.message) this.onFinding(unpack(next.message));
    this.release(thread);
    void thread.worker.terminate();
  }

  private release(thread: LaneThread): void {
    thread.worker.off('error', thread.onError);
    thread.port.close();
    this.threads.delete(thread);
    if (this.threads.size === 0) this.end();
  }
}
