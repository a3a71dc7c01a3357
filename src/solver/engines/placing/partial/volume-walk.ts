import type { Box, Point } from '../../../../geometry/shape.js';
import { ballMeasure } from '../../../../geometry/shapes/ball.js';
import { geometryOf } from '../../../../geometry/shapes/geometry-of.js';
import type { Steps } from '../../../engine/engine.js';
import { between, pick, type Random } from '../../../kernels/sampling.js';
import type { Choice } from '../../../kernels/stands/setting.js';
import { priceLeft } from '../search/allowance.js';
import type { Plan } from '../search/plan.js';
import { GuidedWalk } from './guided-walk.js';
import { VolumePolish } from './volume-polish.js';

/** A lattice start is the best of so many on the samples, or of fewer where they have over so many points in all. */
const LATTICES = 16;
const LATTICE_POINTS = 20_000;
const MOST_POINTS = 400_000;

/** Which nodes of a grid are kept, and their share: all, a checkerboard (face-centered), or body-centered. */
const PATTERNS: { keeps: (node: number[]) => boolean; share: (dimension: number) => number }[] = [
  { keeps: () => true, share: () => 1 },
  { keeps: (node) => node.reduce((sum, at) => sum + at) % 2 === 0, share: () => 1 / 2 },
  { keeps: (node) => node.every((at) => at % 2 === node[0] % 2), share: (dimension) => 2 ** (1 - dimension) },
];

/** The walk in a volume. */
export class VolumeWalk extends GuidedWalk {
  protected readonly polisher: VolumePolish;

  constructor(plan: Plan, random: Random) {
    super(plan, random);
    this.polisher = new VolumePolish(plan.setting, random);
  }

  /** Starts from the best of some lattices that are stretched to the domain's box. */
  *startFromLattice(): Steps<boolean> {
    const { plan, allowance, random } = this;
    const { setting } = plan;
    const { domain, parameters } = setting.problem;
    if (parameters.sites || setting.usable.length === 0) return false;
    const kind = pick(setting.usable, random);
    const { radius, cost, limit } = setting.kinds[kind];
    const { k } = parameters;
    const allowed = Math.min(allowance.circles, limit, allowance.budget / cost || Infinity) / k;
    const enough = allowance.target / ballMeasure(setting.dimension, radius);
    const box = geometryOf(domain.shape).box();
    const boxes = setting.metric.measure(box) / domain.measure;
    if (!(Math.min(allowed, 3 * enough) >= 2)) return false;
    let best = { choices: [] as Choice[], merit: -Infinity };
    for (let tried = 0, points = 0; tried < LATTICES && points < LATTICE_POINTS; tried++) {
      const count = Math.min(allowed, enough * (allowed < Infinity ? 3 * setting.dimension : between(1, 2, random)));
      const nodes = latticeIn(box, boxes * count * between(0.95, 1.3, random), radius, random);
      points += nodes.length;
      plan.reset([]);
      plan.credit = 1;
      const ranked = nodes
        .filter((node) => boxes < 1.01 || geometryOf(domain.shape).contains(node))
        .flatMap((node) => setting.standAt(node) ?? [])
        .map((stand) => ({ stand, gain: plan.gainAt(stand, radius) }))
        .sort((a, b) => b.gain - a.gain);
      for (const { stand } of ranked) {
        if (plan.covered >= allowance.target) break;
        for (let copy = 0; copy < k && priceLeft(plan, allowance, kind) >= 0; copy++)
          this.admit({ kind, stand }, radius);
      }
      const merit = Math.min(plan.covered, allowance.target) - (1e-6 * domain.measure * plan.circles.length) / count;
      if (merit > best.merit) best = { choices: [...plan.circles], merit };
      yield plan.takeWork() + nodes.length / 200;
    }
    plan.credit = 0;
    yield* this.start(best.choices);
    return true;
  }

  protected override measure(): number {
    const covered = super.measure();
    this.checkWork = this.polisher.checkWork;
    return covered;
  }
}

/** About so many points. Along each axis the outer ones keep half a step from the wall, or else up to a radius. */
function latticeIn({ low, high }: Box, count: number, radius: number, random: Random): Point[] {
  const { keeps, share } = pick(PATTERNS, random);
  const sides = low.map((from, axis) => high[axis] - from);
  const counts = sides.map(() => 1);
  const product = (): number => counts.reduce((all, own) => all * own);
  const leanings = sides.map(() => between(0.9, 1.1, random));
  while (product() * share(sides.length) < count - 0.5 && product() < MOST_POINTS) {
    const steps = sides.map((side, axis) => (leanings[axis] * side) / (counts[axis] + 0.5));
    counts[steps.indexOf(Math.max(...steps))]++;
  }
  const cell = (sides.reduce((all, side) => all * side) / count) ** (1 / sides.length);
  const margins = sides.map((side, axis) =>
    Math.min(side / 2, Math.max(side / counts[axis] / 2, Math.min(radius, 0.4 * cell))),
  );
  const points: Point[] = [];
  for (let index = product() - 1, node = counts.map(() => 0); index >= 0; index--) {
    const shareOf = (axis: number): number => node[axis] / (counts[axis] - 1) || 0;
    if (keeps(node))
      points.push(low.map((from, axis) => from + margins[axis] + shareOf(axis) * (sides[axis] - 2 * margins[axis])));
    for (let axis = 0; axis < node.length && ++node[axis] === counts[axis]; axis++) node[axis] = 0;
  }
  return points;
}
