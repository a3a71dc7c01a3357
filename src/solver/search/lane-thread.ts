import { getPriority, setPriority } from 'node:os';
import { parentPort, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { Finding } from './findings.js';
import { pack, unpack } from './packed-finding.js';
import { planOf } from './plan.js';
import { runLane, type LaneJob, type Link } from './run-lane.js';

export interface LaneOrder {
  job: LaneJob;
  /** Carries findings both ways, and null when the lane has ended. */
  port: MessagePort;
  /** Its one element turns from 0 to 1 when the run is to stop. */
  stop: Int32Array;
}

const REST_MILLISECONDS = 1;
/** Enough for requests to go first, and not so low that a busy machine starves the search. */
const BACKGROUND_PRIORITY = 10;

parentPort?.on('message', async ({ job, port, stop }: LaneOrder) => {
  // Only on Linux is a priority the thread's own. Elsewhere it would slow the whole process.
  if (job.background && process.platform === 'linux') setPriority(Math.max(getPriority(), BACKGROUND_PRIORITY));
  // A busy thread never reaches its event loop, so it polls.
  const link: Link = {
    send: (finding) => port.postMessage(pack(finding)),
    receive: () => {
      const findings: Finding[] = [];
      for (let next; (next = receiveMessageOnPort(port));) findings.push(unpack(next.message));
      return findings;
    },
    stopped: () => Atomics.load(stop, 0) === 1,
    rest: () => void Atomics.wait(stop, 0, 0, REST_MILLISECONDS),
  };
  await runLane(job, planOf(job.request), link);
  port.postMessage(null);
});
