import type { GrowthProgram } from '../../../kernels/growth/interior-point.js';
import type { Differentiable } from '../../../kernels/lbfgs.js';

/** The sum of a program's squared violations at u = 1, over coordinates that are scaled to be about equally stiff. */
export class Penalty implements Differentiable {
  /** The scaled coordinates. */
  readonly point: Float64Array;
  /** The sum of the violations that a greater u would lessen, as of the last evaluation. */
  pull = 0;
  operations = 0;
  private readonly eases: Float64Array;
  private readonly slope: Float64Array;

  constructor(
    private readonly program: GrowthProgram,
    unit: number,
  ) {
    const { count, dimension, points, others } = program.constraints;
    const size = program.variables.length - 1;
    const terms = new Float64Array(size / dimension);
    for (let c = 0; c < count; c++) {
      terms[points[c]]++;
      if (others[c] >= 0) terms[others[c]]++;
    }
    this.eases = new Float64Array(size);
    this.point = new Float64Array(size);
    for (let at = 0; at < size; at++) {
      this.eases[at] = unit / Math.sqrt(Math.max(dimension + 1, terms[(at / dimension) | 0]));
      this.point[at] = program.variables[at] / this.eases[at];
    }
    this.slope = new Float64Array(dimension);
  }

  /** It leaves the program's variables at this point. */
  evaluate(point: Float64Array, gradient: Float64Array): number {
    const { eases, slope } = this;
    const { variables, constraints } = this.program;
    const { count, dimension, points, others, growths } = constraints;
    for (let at = 0; at < point.length; at++) variables[at] = point[at] * eases[at];
    gradient.fill(0);
    let total = 0;
    let pull = 0;
    for (let c = 0; c < count; c++) {
      const violation = constraints.measure(c, variables, 1, slope, 0);
      if (violation <= 0) continue;
      total += violation * violation;
      pull -= violation * growths[c];
      const first = points[c] * dimension;
      const second = others[c] * dimension;
      for (let axis = 0; axis < dimension; axis++) {
        const force = 2 * violation * slope[axis];
        gradient[first + axis] += force;
        if (second >= 0) gradient[second + axis] -= force;
      }
    }
    for (let at = 0; at < point.length; at++) gradient[at] *= eases[at];
    this.pull = pull;
    this.operations += 3 * count * dimension + 20 * point.length;
    return total;
  }

  /** The violations at each point, summed, as the variables stand. */
  loads(): Float64Array {
    const { variables, constraints } = this.program;
    const loads = new Float64Array(this.point.length / constraints.dimension);
    for (let c = 0; c < constraints.count; c++) {
      const violation = Math.max(0, constraints.measure(c, variables, 1, this.slope, 0));
      loads[constraints.points[c]] += violation;
      if (constraints.others[c] >= 0) loads[constraints.others[c]] += violation;
    }
    return loads;
  }
}
