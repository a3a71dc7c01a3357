import type { Point, Shape } from '../../../../geometry/shape.js';
import { capShare, sectionShare } from '../../../../verifier/index.js';
import { Minimizer } from '../../../kernels/lbfgs.js';
import { type BallLayout, wallAbout, wallsOf } from './ball-layout.js';

/** What a rule that is broken by a radius weighs, in balls. */
const RULE_WEIGHT = 30;
/** As a share of the balls: less than a closed gap leaves. */
const NOTHING = 1e-10;
const STALL = 2e-3;

/**
 * Moves balls to where they lose least in lenses with each other and in caps outside the domain. That is all that they
 * lose unless those overlap. Returns the loss as a share of the balls.
 */
export function spreadBalls(layout: BallLayout, iterations: number): number {
  const { setting, moving, stacks } = layout;
  const { dimension, problem } = setting;
  const domain = problem.domain.shape as Shape;
  const unit = moving.reduce((most, { radius }) => Math.max(most, radius), 0);
  const start = moving.map(({ center }) => [...center]);
  const section = sectionShare(dimension);
  const sizeOf = (radius: number): number => (radius / unit) ** dimension;
  const slopeOf = (radius: number, depth: number): number =>
    (section * sizeOf(radius) * Math.max(0, 1 - (depth / radius) ** 2) ** ((dimension - 1) / 2)) / radius;

  /** The volume that two balls share, and how fast it falls as they part. */
  function lensOf(radius: number, other: number, apart: number): [number, number] {
    if (apart <= Math.abs(radius - other)) return [sizeOf(Math.min(radius, other)), 0];
    const depth = (apart + ((radius - other) * (radius + other)) / apart) / 2;
    const caps = sizeOf(radius) * capShare(dimension, depth / radius);
    return [caps + sizeOf(other) * capShare(dimension, (apart - depth) / other), slopeOf(radius, depth)];
  }

  function place(shifts: Float64Array): void {
    moving.forEach(({ center }, at) => {
      for (let axis = 0; axis < dimension; axis++)
        center[axis] = start[at][axis] + unit * shifts[at * dimension + axis];
    });
  }

  function evaluate(shifts: Float64Array, gradient: Float64Array): number {
    place(shifts);
    gradient.fill(0);
    let loss = 0;
    function add(at: number, value: number, way: Point, slope: number): void {
      loss += value;
      if (at >= moving.length) return;
      for (let axis = 0; axis < dimension; axis++) gradient[at * dimension + axis] += unit * slope * way[axis];
      layout.operations += 60;
    }
    moving.forEach(({ center, radius }, at) => {
      for (const { normal, depth } of wallsOf(domain, center)) {
        layout.operations += 30;
        if (depth >= radius) continue;
        if ('radius' in domain) {
          const [lens, slope] = lensOf(radius, domain.radius, domain.radius - depth);
          add(at, sizeOf(radius) - lens, normal, slope);
        } else add(at, sizeOf(radius) * capShare(dimension, depth / radius), normal, slopeOf(radius, depth));
      }
      for (const second of layout.neighbours[at]) {
        if (second < at) continue;
        const other = stacks[second];
        const { normal, depth } = wallAbout(other.center, radius + other.radius, center);
        layout.operations += 60;
        if (depth <= 0) continue;
        const [lens, slope] = lensOf(radius, other.radius, radius + other.radius - depth);
        add(at, lens, normal, -slope);
        add(second, 0, normal, slope);
      }
    });
    layout.breaches((at, way, length) =>
      add(at, RULE_WEIGHT * (length / unit) ** 2, way, (-2 * RULE_WEIGHT * length) / unit ** 2),
    );
    return loss;
  }

  const whole = moving.reduce((sum, { radius }) => sum + sizeOf(radius), 0);
  const shifts = new Float64Array(dimension * moving.length);
  const minimizer = new Minimizer(shifts.length);
  const rules = { longestMove: 0.3, target: NOTHING * whole, iterations, stall: STALL, rival: Infinity };
  let loss = 0;
  // The second round meets the balls that the first has brought near.
  for (let round = 0; round < 2; round++) {
    layout.survey(0.8);
    loss = minimizer.minimize({ evaluate }, shifts, rules);
    place(shifts);
  }
  return loss / whole;
}
