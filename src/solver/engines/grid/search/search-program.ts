import type { Steps } from '../../../engine/engine.js';
import { ENTRIES_PER_TURN, workOf } from '../../../kernels/work.js';
import type { Selection } from '../program/grid-program.js';
import type { ProgramRecord } from '../record.js';
import { greedySeed } from './greedy-seed.js';
import { LocalSearch } from './local-search.js';
import { RestartPolicy, type Restart } from './restart-policy.js';

/** The shortest episodes end after this many steps for each circle without a better solution. */
const PATIENCE = 25;
/** An episode with few circles is as long as if it had this many more. */
const EXTRA_CIRCLES = 12;
/** A mirror is dropped after this part of an episode, as a solution may be only nearly symmetric. */
const MIRRORED_PART = 0.85;

/** Improves a record's solution, in episodes of the local search, for as long as it is given turns. */
export function* searchProgram(record: ProgramRecord, seed: Selection, random: () => number): Steps {
  if (seed.length === 0 && record.program.grid.frame.dimension > 4) seed = yield* greedySeed(record.program, random);
  const search = new LocalSearch(record.program, random);
  const policy = new RestartPolicy(record, random);
  for (let episode = 1; !record.solved; episode++) {
    const restart = episode === 1 ? policy.plain(seed) : policy.next();
    const patience = PATIENCE * Math.sqrt(luby(episode));
    policy.learn(restart, yield* runEpisode(record, search, restart, patience));
  }
}

/** Returns the fewest witnesses that were short since the last solution. */
function* runEpisode(record: ProgramRecord, search: LocalSearch, restart: Restart, patience: number): Steps<number> {
  search.restart(restart.from, restart.limits, restart.mirror);
  let fewest = Infinity;
  const length = (): number => patience * (search.circleCount + EXTRA_CIRCLES);
  for (let idle = 0; idle < length() && !record.solved; idle++) {
    if (idle > MIRRORED_PART * length()) search.dropMirror();
    const found = search.step(record.target);
    if (found && record.offer(found)) [idle, fewest] = [0, Infinity];
    // With every witness covered, a solution is near.
    else if (search.shortage === 0) idle = Math.floor(idle / 2);
    fewest = Math.min(fewest, search.shortage || Infinity);
    if (search.operations >= ENTRIES_PER_TURN) yield workOf('entry', search.takeOperations());
  }
  return Math.min(fewest, record.program.nodes.count);
}

/** 1, 1, 2, 1, 1, 2, 4, …: restarts within a logarithm of the best schedule, whatever the problem. */
function luby(index: number): number {
  const power = 2 ** Math.floor(Math.log2(index));
  return index === 2 * power - 1 ? power : luby(index - power + 1);
}
