import { TOLERANCE } from '../../../problem/problem.js';
import type { Layout } from '../../kernels/layout.js';
import { type Aims, type Covering, SAME_SCALE } from './descent/descent.js';
import { obey } from './rules.js';
import type { Scene } from './scene.js';

/** Radii are rounded on the way in, so a covering that is exact may need a little of the tolerance. */
export const FULL_SCALE = 1 + TOLERANCE / 2;

/** What a search is after, the least cost or else the least scale for the scene's limits, and the best that it has. */
export class Goal {
  best: Covering | null = null;
  cost = Infinity;

  /** `deliver` passes a better covering on, and says whether it stood. */
  constructor(
    readonly scene: Scene,
    readonly isInverse: boolean,
    private readonly deliver: (covering: Covering) => boolean,
  ) {}

  get aims(): Aims {
    if (!this.isInverse) return { enough: FULL_SCALE, cutoff: FULL_SCALE };
    return { enough: 0, cutoff: (this.best?.scale ?? Infinity) * (1 - SAME_SCALE) };
  }

  costOf({ kinds }: Pick<Layout, 'kinds'>): number {
    return kinds.reduce((sum, kind) => sum + this.scene.costs[kind], 0);
  }

  isBetter(kinds: number[], scale: number): boolean {
    return scale <= this.aims.cutoff && (this.isInverse || this.costOf({ kinds }) < this.cost * (1 - TOLERANCE));
  }

  offer(covering: Covering): boolean {
    const { layout, scale } = covering;
    if (!this.isBetter(layout.kinds, scale) || !obey(this.scene, layout, scale)) return false;
    if (!this.deliver(covering)) return false;
    this.learn(covering);
    return true;
  }

  learn(covering: Covering): void {
    if (!this.isBetter(covering.layout.kinds, covering.scale)) return;
    this.best = covering;
    this.cost = this.costOf(covering.layout);
  }
}
