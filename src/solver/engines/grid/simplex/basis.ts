import { SquareBasis } from '../../../kernels/square-basis.js';

export class Basis extends SquareBasis {
  /** The value and the steepest-edge weight of each basic column. */
  values: number[] = [];
  weights: number[] = [];
  duals: number[] = [];

  protected override get byColumn(): number[][] {
    return [this.columns, this.values, this.weights];
  }

  protected override get byRow(): number[][] {
    return [this.rows, this.duals];
  }

  override copyFrom(other: this): void {
    super.copyFrom(other);
    for (const name of ['values', 'weights', 'duals'] as const) this[name] = other[name].slice();
  }
}
