import type { Random } from './chance.js';
import { Basin, hopFrom } from './moves.js';
import type { Objective } from './objective.js';
import { latticeStart, scatteredStart, symmetricStart } from './starts.js';
const P = (name: string, value: number): number => Number(process.env[name] ?? value);
const STARTS = P('STARTS', 0.3),
  PATIENCE = P('PATIENCE', 1.5),
  UPHILL = P('UPHILL', 0.1),
  STALL = P('STALL', 1e-3);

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
    this.startsLeft = 1 + Math.floor(this.random() * (4 + STARTS * this.objective.movable));
  }

  private start(): Float64Array {
    const { random } = this;
    const { scene, kinds, scale, movable } = this.objective;
    const onLattice = random() < movable / (movable + 25);
    (globalThis as any).lastMove = onLattice ? 'lattice' : 'scatter';
    if (onLattice) return latticeStart(scene, kinds, random).centers;
    const scatter = (): ReturnType<typeof scatteredStart> => scatteredStart(scene, kinds, random);
    const symmetric = random() < 0.6 ? symmetricStart(scene, scale, scatter, random) : null;
    if (symmetric) (globalThis as any).lastMove = 'symmetric';
    return (symmetric ?? scatter()).centers;
  }

  private descend(centers: Float64Array, rival: number): Basin {
    const value = this.objective.descend(centers, { rival, stall: STALL });
    const basin = new Basin(this.objective, centers, value);
    const stat = (((globalThis as any).stats ??= {})[(globalThis as any).lastMove] ??= [0, 0]);
    stat[0]++;
    if (value <= rival) this.current = basin;
    if (value < 0.99 * this.record) {
      if (this.record < Infinity) stat[1]++;
      this.record = value;
      const promise = Math.min(1, (this.best?.value ?? value) / value) || 0;
      this.hopsLeft = Math.ceil((8 + PATIENCE * this.objective.movable) * Math.max(0.3, promise));
    }
    if (value < (this.best?.value ?? Infinity)) this.best = basin;
    return basin;
  }
}
