import type { Point } from '../../geometry/shape.js';
import { spaceOf } from '../../geometry/space.js';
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

/** Of the best covering, which must exist. */
export function bestScale({ problem, known }: EngineContext): number {
  const { circles, counts } = known().solution!;
  const asked = problem.parameters.kinds.reduce((sum, { radius }, kind) => sum + radius * counts[kind], 0);
  return circles.reduce((sum, { radius }) => sum + radius, 0) / asked;
}

/** The scale at which the circles have just the measure that the domain needs. */
export function areaScale({ domain, parameters }: Problem, counts: number[]): number {
  const { circleMeasure, dimension } = spaceOf(domain.space);
  const supply = parameters.kinds.reduce((sum, { radius }, kind) => sum + counts[kind] * circleMeasure(radius), 0);
  return ((parameters.k * domain.measure) / supply) ** (1 / dimension);
}
