import { readRequest } from '../../src/formats/read-problem.js';
import type { RequestInput } from '../../src/problem/input.js';
import type { SearchState } from '../../src/problem/result.js';
import { now } from '../../src/solver/search/budget.js';
import type { Engine } from '../../src/solver/engine/engine.js';
import type { Finding } from '../../src/solver/search/findings.js';
import { runLane } from '../../src/solver/search/run-lane.js';

interface Controls {
  from?: SearchState;
  /** Hears each finding; returning true stops the run. */
  onFinding?(finding: Finding): boolean | void;
}

/** Runs engines alone on this thread, with equal shares. An engine's error is thrown. */
export async function runEngine(engines: Engine | Engine[], input: RequestInput, { from, onFinding }: Controls = {}) {
  const plan = [engines].flat().map((engine) => ({ name: engine.name, load: async () => engine, share: () => 1 }));
  const job = { request: readRequest(input), from, lane: 0, lanes: 1, startedAt: now() };
  let stopped = false;
  const findings = await runLane(job, plan, {
    send: (finding) => (stopped ||= finding.type === 'failure' || onFinding?.(finding) === true),
    receive: () => [],
    stopped: () => stopped,
    rest: () => {},
  });
  if (findings.failures.length > 0) throw findings.failures[0].error;
  return findings.result();
}
