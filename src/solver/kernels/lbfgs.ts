/** Returns the value at `point` and writes the gradient there. */
export interface Differentiable {
  evaluate(point: Float64Array, gradient: Float64Array): number;
}

export interface StopRules {
  /** The longest move of one coordinate in one step. */
  longestMove: number;
  /** A value that is low enough. */
  target: number;
  iterations: number;
  /** Stop when several steps together gain less than this share of the value. */
  stall: number;
  /** Stop when the value is falling too slowly to get below this. */
  rival: number;
}

const MEMORY = 6;
const STALL_STEPS = 6;
/** A descent is given up when this many times its recent gain would not take it below its rival. */
const PATIENCE = 12;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addScaled(target: Float64Array, factor: number, added: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * added[i];
}

/** L-BFGS with a backtracking line search, for functions of `size` variables. */
export class Minimizer {
  private readonly moves: Float64Array[];
  private readonly gradientChanges: Float64Array[];
  private readonly curvatures = new Float64Array(MEMORY);
  private readonly shares = new Float64Array(MEMORY);
  private readonly recentValues = new Float64Array(STALL_STEPS);
  private readonly direction: Float64Array;
  private readonly gradient: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialGradient: Float64Array;
  private remembered = 0;
  private stepScale = 0;

  constructor(size: number) {
    const vector = (): Float64Array => new Float64Array(size);
    this.moves = Array.from({ length: MEMORY }, vector);
    this.gradientChanges = Array.from({ length: MEMORY }, vector);
    this.direction = vector();
    this.gradient = vector();
    this.trial = vector();
    this.trialGradient = vector();
  }

  /** Moves `point` downhill, in place, and returns the value there. */
  minimize(objective: Differentiable, point: Float64Array, rules: StopRules): number {
    let value = objective.evaluate(point, this.gradient);
    this.remembered = 0;
    this.stepScale = 0.3;
    this.recentValues.fill(Infinity);
    for (let iteration = 0; iteration < rules.iterations && value > rules.target; iteration++) {
      const gain = this.recentValues[iteration % STALL_STEPS] - value;
      if (gain < rules.stall * value || value - PATIENCE * gain > rules.rival) break;
      this.recentValues[iteration % STALL_STEPS] = value;
      this.chooseDirection();
      const lower = this.searchLine(objective, point, value, rules.longestMove);
      if (lower < value) {
        this.remember(point);
        value = lower;
      } else if (this.remembered > 0) this.remembered = 0;
      else break;
    }
    return value;
  }

  private chooseDirection(): void {
    const { direction, moves, gradientChanges, curvatures, shares, remembered } = this;
    const oldest = Math.max(0, remembered - MEMORY);
    for (let i = 0; i < direction.length; i++) direction[i] = -this.gradient[i];
    for (let step = remembered - 1; step >= oldest; step--) {
      const slot = step % MEMORY;
      shares[slot] = dot(moves[slot], direction) / curvatures[slot];
      addScaled(direction, -shares[slot], gradientChanges[slot]);
    }
    for (let i = 0; i < direction.length; i++) direction[i] *= this.stepScale;
    for (let step = oldest; step < remembered; step++) {
      const slot = step % MEMORY;
      addScaled(direction, shares[slot] - dot(gradientChanges[slot], direction) / curvatures[slot], moves[slot]);
    }
  }

  /** Leaves a lower point in `trial` and returns its value, or returns `value` if it finds none. */
  private searchLine(objective: Differentiable, point: Float64Array, value: number, longestMove: number): number {
    const { direction, trial } = this;
    const slope = dot(direction, this.gradient);
    if (!(slope < 0)) return value;
    let longest = 0;
    for (let i = 0; i < direction.length; i++) longest = Math.max(longest, Math.abs(direction[i]));
    let step = Math.min(1, longestMove / longest);
    for (let attempt = 0; attempt < 10; attempt++) {
      for (let i = 0; i < trial.length; i++) trial[i] = point[i] + step * direction[i];
      const reached = objective.evaluate(trial, this.trialGradient);
      if (reached <= value + 1e-4 * step * slope) return reached;
      const parabolaMinimum = (-slope * step) / (2 * (reached - value - slope * step));
      step *= Math.max(0.1, Math.min(0.5, parabolaMinimum));
    }
    return value;
  }

  /** Steps to `trial`, and keeps the step if the function curved upward along it. */
  private remember(point: Float64Array): void {
    const { trial, trialGradient, gradient } = this;
    let curvature = 0;
    let squaredChange = 0;
    for (let i = 0; i < point.length; i++) {
      const change = trialGradient[i] - gradient[i];
      curvature += change * (trial[i] - point[i]);
      squaredChange += change * change;
    }
    if (curvature > 1e-10 * squaredChange) {
      const slot = this.remembered++ % MEMORY;
      const move = this.moves[slot];
      const gradientChange = this.gradientChanges[slot];
      for (let i = 0; i < point.length; i++) {
        move[i] = trial[i] - point[i];
        gradientChange[i] = trialGradient[i] - gradient[i];
      }
      this.curvatures[slot] = curvature;
      this.stepScale = curvature / squaredChange;
    } else this.stepScale *= 2;
    point.set(trial);
    gradient.set(trialGradient);
  }
}
