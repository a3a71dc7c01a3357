import type { Objective } from '../../../kernels/deficit/objective.js';
import type { Layout } from '../../../kernels/layout.js';
import type { Random } from '../../../kernels/sampling.js';
import { latticeStart } from './lattice-start.js';
import { Basin, hopFrom } from './moves.js';
import { ringStart } from './ring-start.js';
import { scatteredStart, symmetricStart } from './starts.js';

/** A restart tries up to this many starts for each circle, and hops until this many for each have gained nothing. */
const STARTS_PER_CIRCLE = 1;
const HOPS_PER_CIRCLE = 1.5;
/** The mean share by which a hop may raise the value and still be taken. */
const UPHILL = 0.1;
/** Descents are loose: telling basins apart needs only a digit or two. */
const STALL = 5e-3;
const RING_SHARE = 0.2;
/** The work of a start or a move, for each circle. */
const SETUP_OPERATIONS = 100;

/** Basin hopping for one mix: the best of some starts, then hops from it until they stop paying, and so on. */
export class Walk {
  /** The lowest basin so far. */
  best: Basin | null = null;
  private current: Basin | null = null;
  /** The lowest value since the last restart. */
  private record = Infinity;
  private startsLeft = 0;
  private hopsLeft = 0;

  constructor(
    readonly objective: Objective,
    private readonly random: Random,
  ) {}

  /** Descends from given centers, and goes on from there if that is the lower place. */
  tryFrom(centers: Float64Array): Basin {
    return this.descend(centers, this.current?.value ?? Infinity);
  }

  /** One descent. The objective is left as that descent left it. */
  step(): Basin {
    const { current, random } = this;
    if (!current || (this.startsLeft === 0 && this.hopsLeft === 0)) this.restart();
    if (this.startsLeft > 0 || !current) {
      this.startsLeft--;
      return this.tryFrom(this.start());
    }
    this.hopsLeft--;
    return this.descend(hopFrom(current, random), current.value * (1 - UPHILL * Math.log(1 - random())));
  }

  private restart(): void {
    this.current = null;
    this.record = Infinity;
    this.startsLeft = 1 + Math.floor(this.random() * (4 + STARTS_PER_CIRCLE * this.objective.movable));
  }

  private start(): Float64Array {
    const { random } = this;
    const { scene, kinds, scale, movable } = this.objective;
    if (scene.domain.convex && random() < RING_SHARE) return ringStart(scene.domain, movable, random);
    const onLattice = random() < movable / (movable + 25);
    if (onLattice) return latticeStart(this.objective, random);
    const scatter = (): Layout => scatteredStart(scene, kinds, random);
    const symmetric = random() < 0.6 ? symmetricStart(scene, scale, scatter, random) : null;
    return (symmetric ?? scatter()).centers;
  }

  private descend(centers: Float64Array, rival: number): Basin {
    this.objective.charge(SETUP_OPERATIONS * this.objective.movable);
    const value = this.objective.descend(centers, { rival, stall: STALL });
    const basin = new Basin(this.objective, centers, value);
    if (value <= rival) this.current = basin;
    if (value < 0.99 * this.record) {
      this.record = value;
      const promise = Math.min(1, (this.best?.value ?? value) / value) || 0;
      this.hopsLeft = Math.ceil((8 + HOPS_PER_CIRCLE * this.objective.movable) * Math.max(0.3, promise));
    }
    if (value < (this.best?.value ?? Infinity)) this.best = basin;
    return basin;
  }
}
