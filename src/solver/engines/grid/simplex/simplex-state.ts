import { Basis } from './basis.js';
import type { CountRule } from './constraints.js';

/** All that a pivot changes. A search saves one at each level. */
export class SimplexState {
  readonly basis = new Basis();
  rules: CountRule[] = [];
  /** By row: its surplus and its steepest-edge weight. A tight row's weight is infinite. */
  surplus = new Float64Array(0);
  weights = new Float64Array(0);
  /** By column. It is infinite for a column that cannot enter: a basic or a closed one. */
  reducedCosts = new Float64Array(0);
  closed = new Uint8Array(0);
  objective = 0;
  pivotsSinceInversion = 0;

  get byteLength(): number {
    return this.basis.inverse.byteLength + 2 * this.surplus.byteLength + this.reducedCosts.byteLength;
  }

  copyFrom(other: SimplexState): this {
    this.basis.copyFrom(other.basis);
    this.rules = other.rules;
    for (const name of ['surplus', 'weights', 'reducedCosts'] as const) {
      if (this[name].length === other[name].length) this[name].set(other[name]);
      else this[name] = other[name].slice();
    }
    this.closed = other.closed.slice();
    this.objective = other.objective;
    this.pivotsSinceInversion = other.pivotsSinceInversion;
    return this;
  }
}
