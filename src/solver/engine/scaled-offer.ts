import type { Point } from '../../geometry/shape.js';
import type { Problem } from '../../problem/problem.js';
import type { Circle } from '../../problem/result.js';
import { scaleProblem } from '../../problem/scale-problem.js';
import type { Verdict } from '../../verifier/index.js';
import type { EngineContext } from './engine.js';

/** Circles in the user's coordinates, whose radii a scale settles. */
export interface ScalableCircles {
  kinds: number[];
  centers: Point[];
}

export function circlesAt(problem: Problem, { kinds, centers }: ScalableCircles, scale: number): Circle[] {
  const scaled = scaleProblem(problem, scale).parameters.kinds;
  return kinds.map((kind, i) => ({ center: centers[i], radius: scaled[kind].radius }));
}

export function offerAt(context: EngineContext, scalable: ScalableCircles, scale: number): Verdict {
  return context.offerScaledCovering(scale, circlesAt(context.problem, scalable, scale));
}
