import { pick } from '../../../kernels/sampling.js';
import type { GridProgram, Selection } from '../program/grid-program.js';
import { symmetriesOf, type Symmetry } from '../program/symmetry.js';
import type { ProgramRecord } from '../record.js';

/** How one episode of the local search starts. */
export interface Restart {
  key: string;
  from: Selection;
  /** The most circles of each kind. */
  limits: number[];
  mirror: Symmetry | null;
}

/** The shares of restarts that are held to one mix, and that start from the best solution. */
const ONE_MIX_SHARE = 0.85;
const KEEPING_SHARE = 0.15;
/** With more circles than this, a fresh start has no hope of catching up. */
const MANY_CIRCLES = 60;
/** So many restarts are drawn for each that is used. */
const DRAWN = 4;

/**
 * Chooses episodes, favouring the restarts that have come nearest to a solution. Left to itself the search seldom
 * trades many small circles for a large one, so most episodes are held to one mix that would be an improvement.
 */
export class RestartPolicy {
  private readonly outcomes = new Map<string, { tries: number; shortage: number }>();
  private mirrors: Symmetry[] | null = null;

  constructor(
    private readonly record: ProgramRecord,
    private readonly random: () => number,
  ) {}

  /** From these circles, under the program's own limits. */
  plain(from: Selection): Restart {
    return {
      key: `${this.record.cost}`,
      from,
      limits: this.record.program.kinds.map(({ limit }) => limit),
      mirror: null,
    };
  }

  next(): Restart {
    const drawn = Array.from({ length: 1 + Math.floor(DRAWN * this.random()) }, () => this.draw());
    return drawn.reduce((best, restart) =>
      this.expectedShortage(restart) < this.expectedShortage(best) ? restart : best,
    );
  }

  /** @param shortage The fewest witnesses that were short at any time in the episode. */
  learn({ key, mirror }: Restart, shortage: number): void {
    const outcome = this.outcomes.get(key) ?? { tries: 0, shortage: 0 };
    this.outcomes.set(key, {
      tries: outcome.tries + 1,
      shortage: outcome.shortage + Math.log1p(mirror ? shortage / 2 : shortage),
    });
  }

  /** On the hopeful side for a restart that has been tried little. */
  private expectedShortage({ key }: Restart): number {
    const { tries, shortage } = this.outcomes.get(key) ?? { tries: 0, shortage: 0 };
    return shortage / (tries + 1);
  }

  private draw(): Restart {
    const { record, random } = this;
    const { best } = record;
    if (!best) return this.plain([]);
    const mix = random() < ONE_MIX_SHARE ? this.someMix(best) : null;
    const restart = mix ? { ...this.plain([]), key: mix.join('/'), limits: mix } : this.plain([]);
    if (best.length > MANY_CIRCLES || random() < KEEPING_SHARE)
      return { ...restart, key: `${restart.key} kept`, from: best };
    this.mirrors ??= mirrorsOf(record.program);
    const index = Math.floor(random() * (this.mirrors.length + 1));
    return { ...restart, key: `${restart.key} ${index}`, mirror: this.mirrors[index] ?? null };
  }

  /** One that the prover has left open, or else a neighbour of the best solution's. */
  private someMix(best: Selection): number[] | null {
    const { program, openMixes, target } = this.record;
    const last = program.kinds.length - 1;
    if (openMixes.length > 0) return filledMix(program, pick(openMixes, this.random), last, target);
    if (last === 0 || !program.costsByKind) return null;
    const counts = program.countsOf(best);
    const kinds = counts.map((_, kind) => kind);
    const filler = this.random() < 0.5 ? last : pick(kinds, this.random);
    const changed = pick(
      kinds.filter((kind) => kind !== filler),
      this.random,
    );
    const count = counts[changed] + pick([-counts[changed], -2, -1, 0, 1, 2], this.random);
    counts[changed] = Math.min(program.kinds[changed].limit, Math.max(0, count));
    return filledMix(program, counts, filler, target);
  }
}

/** The symmetries that are their own inverse: reflections and half turns. */
function mirrorsOf(program: GridProgram): Symmetry[] {
  return symmetriesOf(program)
    .slice(1)
    .filter(({ nodes }) => nodes.every((image, node) => nodes[image] === node));
}

/** With as many of one kind as stay under the target. Null if the others alone exceed it. */
function filledMix({ kinds }: GridProgram, counts: number[], filler: number, target: number): number[] | null {
  const room = counts.reduce((left, count, kind) => left - (kind === filler ? 0 : count * kinds[kind].cost), target);
  return room > 0 ? counts.with(filler, Math.min(kinds[filler].limit, Math.floor(room / kinds[filler].cost))) : null;
}
