import type { Steps } from '../../search/engine.js';
import type { GridProgram, Selection } from '../program/grid-program.js';
import type { ProgramRecord } from '../record.js';
import { OPERATIONS_PER_TURN, workOf } from '../work.js';
import { LocalSearch } from './local-search.js';

/** An episode ends after this many steps for each circle without a better solution, times a term of Luby's sequence. */
const PATIENCE = 40;

/**
 * Improves a record's solution for as long as it is given turns. Left to itself the search seldom trades many small
 * circles for a large one, so most episodes are held to one mix that would be an improvement.
 */
export function* searchProgram(record: ProgramRecord, seed: Selection, random: () => number): Steps {
  const { program } = record;
  const search = new LocalSearch(program, random);
  const ownLimits = program.kinds.map(({ limit }) => limit);
  let charged = 0;
  search.restart(seed, ownLimits);
  for (let episode = 1; !record.solved; episode++) {
    for (let idle = 0; idle < patienceOf(record, episode) && !record.solved; idle++) {
      const found = search.step(record.target);
      if (found) {
        record.offer(found);
        idle = 0;
      }
      if (search.operations < charged + OPERATIONS_PER_TURN) continue;
      yield workOf(search.operations - charged);
      charged = search.operations;
    }
    const mix = record.best && random() < 0.8 ? nextMix(record, record.best, random) : null;
    const keeps = record.best && (record.best.length > 40 || random() < 0.3);
    search.restart(keeps ? record.best! : [], mix ?? ownLimits);
  }
}

function patienceOf({ best, program }: ProgramRecord, episode: number): number {
  return PATIENCE * luby(episode) * (best ? best.length + 2 : program.nodes.count);
}

/** 1, 1, 2, 1, 1, 2, 4, …: restarts within a logarithm of the best schedule, whatever the problem. */
function luby(index: number): number {
  const power = 2 ** Math.floor(Math.log2(index));
  return index === 2 * power - 1 ? power : luby(index - power + 1);
}

/** One that the prover has left open, or else a neighbour of the best solution's. */
function nextMix(record: ProgramRecord, best: Selection, random: () => number): number[] | null {
  const { program, openMixes } = record;
  const pick = <Item>(items: Item[]): Item => items[Math.floor(random() * items.length)];
  if (openMixes.length > 0) return filledMix(program, pick(openMixes), program.kinds.length - 1, record.target);
  if (program.kinds.length === 1 || !program.costsByKind) return null;
  const counts = program.countsOf(best);
  const kinds = counts.map((_, kind) => kind);
  const filler = random() < 0.5 ? kinds.length - 1 : pick(kinds);
  const changed = pick(kinds.filter((kind) => kind !== filler));
  const count = pick([
    0,
    counts[changed] - 2,
    counts[changed] - 1,
    counts[changed],
    counts[changed] + 1,
    counts[changed] + 2,
  ]);
  counts[changed] = Math.min(program.kinds[changed].limit, Math.max(0, count));
  return filledMix(program, counts, filler, record.target);
}

/** With as many of one kind as stay under the target. Null if the others alone exceed it. */
function filledMix({ kinds }: GridProgram, counts: number[], filler: number, target: number): number[] | null {
  const room = counts.reduce((left, count, kind) => left - (kind === filler ? 0 : count * kinds[kind].cost), target);
  return room > 0 ? counts.with(filler, Math.min(kinds[filler].limit, Math.floor(room / kinds[filler].cost))) : null;
}
