import { MessageChannel, receiveMessageOnPort, type MessagePort, type Worker } from 'node:worker_threads';
import { ThreadPool } from './threads/thread-pool.js';
import type { Finding } from './findings.js';
import type { LaneOrder } from './lane-thread.js';
import type { LaneJob } from './run-lane.js';

const pool = new ThreadPool(new URL('./lane-thread.js', import.meta.url));

/** HiGHS can take many seconds to heed an interrupt, so a thread that has not stopped by then is ended by force. */
const STOP_MILLISECONDS = 100;

interface Member {
  thread: Worker;
  port: MessagePort;
  onError(error: Error): void;
}

/** The threads of one run. It passes each one's findings on to the others. */
export class Crew {
  /** Resolves when no thread is at work any more. */
  readonly ended: Promise<void>;
  private readonly members = new Set<Member>();
  private readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));
  private end: () => void = () => {};

  /** `onFinding` returns whether the other threads should hear of it. */
  constructor(
    jobs: LaneJob[],
    private readonly onFinding: (finding: Finding) => boolean,
  ) {
    this.ended = new Promise((resolve) => (this.end = resolve));
    for (const job of jobs) this.hire(job);
  }

  stop(): void {
    if (Atomics.exchange(this.stopFlag, 0, 1) === 1) return;
    const force = setTimeout(() => this.members.forEach((member) => this.terminate(member)), STOP_MILLISECONDS);
    void this.ended.then(() => clearTimeout(force));
  }

  private hire(job: LaneJob): void {
    const { port1, port2 } = new MessageChannel();
    const member: Member = {
      thread: pool.take(),
      port: port1,
      onError: (error) => {
        this.onFinding({ type: 'failure', engine: `thread ${job.lane + 1}`, error });
        this.terminate(member);
      },
    };
    this.members.add(member);
    member.thread.on('error', member.onError);
    port1.on('message', (finding: Finding | null) => this.hear(member, finding));
    member.thread.postMessage({ job, port: port2, stop: this.stopFlag } satisfies LaneOrder, [port2]);
  }

  private hear(member: Member, finding: Finding | null): void {
    if (finding === null) {
      this.dismiss(member);
      pool.giveBack(member.thread);
    } else if (this.onFinding(finding) && finding.type !== 'grid') {
      for (const other of this.members) if (other !== member) other.port.postMessage(finding);
    }
  }

  private terminate(member: Member): void {
    // What it has already sent is verified, and must not be lost.
    for (let next; (next = receiveMessageOnPort(member.port));) if (next.message) this.onFinding(next.message);
    this.dismiss(member);
    void member.thread.terminate();
  }

  private dismiss(member: Member): void {
    member.thread.off('error', member.onError);
    member.port.close();
    this.members.delete(member);
    if (this.members.size === 0) this.end();
  }
}
