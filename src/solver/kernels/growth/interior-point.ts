import { workOf } from '../work.js';
import { SymmetricSystem } from './cholesky.js';
import type { Constraints } from './constraints.js';

export interface GrowthProgram {
  /** The points' coordinates, and then u. */
  variables: Float64Array;
  constraints: Constraints;
  /** How many points, the first ones, share no constraint with each other. */
  witnesses: number;
}

const MOST_ITERATIONS = 70;
const PRECISION = 2e-12;
const TO_BOUNDARY = 0.99;

/**
 * Minimizes u by a primal-dual interior-point method, and yields its work. The start need not be feasible.
 * Stops early, returning false, once u clearly cannot get below `cutoff`.
 */
export function* minimizeGrowth(program: GrowthProgram, cutoff: number): Generator<number, boolean, void> {
  const { variables, constraints, witnesses } = program;
  const method = new InteriorPoint(variables, constraints, witnesses);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const error = method.step();
    yield method.takeWork();
    if (!Number.isFinite(error) || variables[variables.length - 1] - 10 * error > cutoff) return false;
    if (error < PRECISION) break;
  }
  return true;
}

class InteriorPoint {
  private readonly system: SymmetricSystem;
  private readonly move: Float64Array;
  private readonly values: Float64Array;
  /** Each constraint's derivative by its point; that by its other point is the opposite. */
  private readonly gradients: Float64Array;
  private readonly slacks: Float64Array;
  private readonly duals: Float64Array;
  private readonly slackMoves: Float64Array;
  private readonly dualMoves: Float64Array;
  /** Added to the diagonal where concave constraints make the system indefinite. */
  private damping = 0;
  private centering = 0.3;

  constructor(
    private readonly variables: Float64Array,
    private readonly constraints: Constraints,
    witnesses: number,
  ) {
    const { dimension } = constraints;
    const perConstraint = (): Float64Array => new Float64Array(constraints.count);
    this.system = new SymmetricSystem(variables.length, witnesses * dimension, dimension);
    this.move = new Float64Array(variables.length);
    this.gradients = new Float64Array(dimension * constraints.count);
    this.values = perConstraint();
    this.slackMoves = perConstraint();
    this.dualMoves = perConstraint();
    this.measure();
    this.slacks = this.values.map((value) => Math.max(-value, 0.01));
    this.duals = this.slacks.map((slack) => 0.01 / constraints.count / slack);
  }

  takeWork(): number {
    const operations = this.system.operations + 2.5 * this.constraints.dimension ** 2 * this.constraints.count;
    this.system.operations = 0;
    return workOf('deficitTerm', operations);
  }

  /** Takes one Newton step and returns a measure of how far u may still be from its optimum. */
  step(): number {
    const { variables, move, slacks, duals, slackMoves, dualMoves } = this;
    const target = Math.max(this.centering * this.gap(), PRECISION / 10) / slacks.length;
    this.damping /= 10;
    for (this.assemble(target); !this.system.factor(); this.assemble(target)) {
      this.damping = Math.max(10 * this.damping, 1e-8);
      if (this.damping > 1e9) return Infinity;
    }
    this.system.solve(move);
    this.findSlackAndDualMoves(target);
    const primalStep = longestStep(slacks, slackMoves);
    const dualStep = longestStep(duals, dualMoves);
    for (let i = 0; i < variables.length; i++) variables[i] += primalStep * move[i];
    this.measure();
    let violation = 0;
    for (let c = 0; c < slacks.length; c++) {
      slacks[c] += primalStep * slackMoves[c];
      duals[c] += dualStep * dualMoves[c];
      violation = Math.max(violation, this.values[c]);
    }
    const shortened = 1 - Math.min(primalStep, dualStep);
    this.centering = Math.min(0.8, Math.max(0.1, shortened));
    return this.gap() + violation + Math.abs(move[move.length - 1]);
  }

  private gap(): number {
    let sum = 0;
    for (let c = 0; c < this.slacks.length; c++) sum += this.slacks[c] * this.duals[c];
    return sum;
  }

  private measure(): void {
    const { variables, constraints, values, gradients } = this;
    const u = variables[variables.length - 1];
    for (let c = 0; c < values.length; c++)
      values[c] = constraints.measure(c, variables, u, gradients, c * constraints.dimension);
  }

  /** The Newton system with slacks and duals eliminated; its right side goes into `move`. */
  private assemble(target: number): void {
    const { system, move, values, gradients, slacks, duals } = this;
    const { dimension, points, others, curvatures, growths } = this.constraints;
    const last = move.length - 1;
    system.clear();
    move.fill(0);
    move[last] = -1;
    for (let i = 0; i < last; i++) system.add(i, i, this.damping);
    for (let c = 0; c < values.length; c++) {
      const weight = duals[c] / slacks[c];
      const force = target / slacks[c] + weight * (values[c] + slacks[c]);
      const point = dimension * points[c];
      const other = dimension * others[c];
      system.add(last, last, weight * growths[c] * growths[c]);
      move[last] -= force * growths[c];
      for (let row = 0; row < dimension; row++) {
        const slope = gradients[dimension * c + row];
        system.add(point + row, last, weight * slope * growths[c]);
        move[point + row] -= force * slope;
        if (other >= 0) {
          system.add(other + row, last, -weight * slope * growths[c]);
          move[other + row] += force * slope;
        }
        for (let column = row; column < dimension; column++) {
          const bend = column === row ? 2 * curvatures[c] * duals[c] : 0;
          const entry = weight * slope * gradients[dimension * c + column] + bend;
          system.add(point + row, point + column, entry);
          if (other < 0) continue;
          system.add(other + row, other + column, entry);
          system.add(point + row, other + column, -entry);
          if (column > row) system.add(point + column, other + row, -entry);
        }
      }
    }
  }

  private findSlackAndDualMoves(target: number): void {
    const { move, values, gradients, slacks, duals, slackMoves, dualMoves } = this;
    const { dimension, points, others, growths } = this.constraints;
    for (let c = 0; c < values.length; c++) {
      let change = growths[c] * move[move.length - 1];
      for (let axis = 0; axis < dimension; axis++) {
        const shift = move[dimension * points[c] + axis] - (others[c] < 0 ? 0 : move[dimension * others[c] + axis]);
        change += gradients[dimension * c + axis] * shift;
      }
      slackMoves[c] = -(values[c] + slacks[c] + change);
      dualMoves[c] = (target - duals[c] * slackMoves[c]) / slacks[c] - duals[c];
    }
  }
}

/** The longest step, up to 1, that keeps every value well above zero. */
function longestStep(values: Float64Array, moves: Float64Array): number {
  let step = 1;
  for (let i = 0; i < values.length; i++)
    if (moves[i] < 0) step = Math.min(step, (-TO_BOUNDARY * values[i]) / moves[i]);
  return step;
}
