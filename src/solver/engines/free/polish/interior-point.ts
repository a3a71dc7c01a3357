import type { Steps } from '../../../engine/engine.js';
import { workOf } from '../../../kernels/work.js';
import { SymmetricSystem } from './cholesky.js';

/**
 * With d = point - other - (x, y), asks that curvature · |d|² + (slopeX, slopeY) · d + growth · u + constant <= 0.
 * Scale it so that a violation of 1 is a large one.
 */
export interface Constraint {
  point: number;
  /** -1 for none. */
  other: number;
  x: number;
  y: number;
  curvature: number;
  slopeX: number;
  slopeY: number;
  growth: number;
  constant: number;
}

const MOST_ITERATIONS = 70;
const PRECISION = 2e-12;
const TO_BOUNDARY = 0.99;

/**
 * Minimizes u, the last of `variables`, by a primal-dual interior-point method. The others are the points' coordinates
 * in pairs. The start need not be feasible. Stops early, returning false, once u clearly cannot get below `cutoff`.
 */
export function* minimizeGrowth(variables: Float64Array, constraints: Constraint[], cutoff: number): Steps<boolean> {
  const method = new InteriorPoint(variables, constraints);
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
    private readonly constraints: Constraint[],
  ) {
    const perConstraint = (): Float64Array => new Float64Array(constraints.length);
    this.system = new SymmetricSystem(variables.length);
    this.move = new Float64Array(variables.length);
    this.gradients = new Float64Array(2 * constraints.length);
    this.values = perConstraint();
    this.slackMoves = perConstraint();
    this.dualMoves = perConstraint();
    this.measure();
    this.slacks = this.values.map((value) => Math.max(-value, 0.01));
    this.duals = this.slacks.map((slack) => 0.01 / constraints.length / slack);
  }

  takeWork(): number {
    const operations = this.system.operations + 10 * this.constraints.length;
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
    const { variables, values, gradients } = this;
    const u = variables[variables.length - 1];
    this.constraints.forEach(({ point, other, x, y, curvature, slopeX, slopeY, growth, constant }, c) => {
      const dx = variables[2 * point] - x - (other < 0 ? 0 : variables[2 * other]);
      const dy = variables[2 * point + 1] - y - (other < 0 ? 0 : variables[2 * other + 1]);
      values[c] = curvature * (dx * dx + dy * dy) + slopeX * dx + slopeY * dy + (growth * u + constant);
      gradients[2 * c] = 2 * curvature * dx + slopeX;
      gradients[2 * c + 1] = 2 * curvature * dy + slopeY;
    });
  }

  /** The Newton system with slacks and duals eliminated; its right side goes into `move`. */
  private assemble(target: number): void {
    const { system, move, values, gradients, slacks, duals } = this;
    const last = move.length - 1;
    system.clear();
    move.fill(0);
    move[last] = -1;
    for (let i = 0; i < last; i++) system.add(i, i, this.damping);
    this.constraints.forEach(({ point, other, curvature, growth }, c) => {
      const weight = duals[c] / slacks[c];
      const force = target / slacks[c] + weight * (values[c] + slacks[c]);
      const gx = gradients[2 * c];
      const gy = gradients[2 * c + 1];
      const xx = weight * gx * gx + 2 * curvature * duals[c];
      const yy = weight * gy * gy + 2 * curvature * duals[c];
      const xy = weight * gx * gy;
      system.add(last, last, weight * growth * growth);
      move[last] -= force * growth;
      for (let sign = 1; sign >= (other < 0 ? 1 : -1); sign -= 2) {
        const at = 2 * (sign > 0 ? point : other);
        system.add(at, at, xx);
        system.add(at, at + 1, xy);
        system.add(at + 1, at + 1, yy);
        system.add(at, last, sign * weight * gx * growth);
        system.add(at + 1, last, sign * weight * gy * growth);
        move[at] -= sign * force * gx;
        move[at + 1] -= sign * force * gy;
      }
      if (other < 0) return;
      system.add(2 * point, 2 * other, -xx);
      system.add(2 * point, 2 * other + 1, -xy);
      system.add(2 * point + 1, 2 * other, -xy);
      system.add(2 * point + 1, 2 * other + 1, -yy);
    });
  }

  private findSlackAndDualMoves(target: number): void {
    const { move, values, gradients, slacks, duals, slackMoves, dualMoves } = this;
    this.constraints.forEach(({ point, other, growth }, c) => {
      const dx = move[2 * point] - (other < 0 ? 0 : move[2 * other]);
      const dy = move[2 * point + 1] - (other < 0 ? 0 : move[2 * other + 1]);
      const change = gradients[2 * c] * dx + gradients[2 * c + 1] * dy + growth * move[move.length - 1];
      slackMoves[c] = -(values[c] + slacks[c] + change);
      dualMoves[c] = (target - duals[c] * slackMoves[c]) / slacks[c] - duals[c];
    });
  }
}

/** The longest step, up to 1, that keeps every value well above zero. */
function longestStep(values: Float64Array, moves: Float64Array): number {
  let step = 1;
  for (let i = 0; i < values.length; i++)
    if (moves[i] < 0) step = Math.min(step, (-TO_BOUNDARY * values[i]) / moves[i]);
  return step;
}
