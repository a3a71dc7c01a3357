import type { Point, SolidShape } from '../../../geometry/shape.js';
import { minus, norm } from '../../../geometry/vector.js';
import type { Problem } from '../../../problem/problem.js';
import type { Differentiable } from '../../kernels/lbfgs.js';
import type { Random } from '../../kernels/sampling.js';
import { BodySampler } from './body-sampler.js';

const SAMPLES_PER_BALL = 30;
const LEAST_SAMPLES = 200;
const CLIMBING_STEPS = 90;
/** A probe keeps in view this many balls more than it needs. */
const SPARE_BALLS = 7;
const SEPARATION_WEIGHT = 10;

/** A point that must be covered. */
export interface Probe {
  point: Point;
  k: number;
  /** Where it may climb; null for a zone that is a point. */
  home: BodySampler | null;
  /** The scale at which it is covered, the balls that do that, and the nearest balls, as last measured. */
  scale: number;
  holders: number[];
  near: number[];
}

/** Stands for a solid domain by points of it, which climb to where the covering is thinnest. */
export class Probes implements Differentiable {
  readonly domain: BodySampler;
  /** `evaluate` measures by how much balls of this scale miss their probes. */
  target = 0;
  operations = 0;
  private readonly samples: Probe[];
  private climbers: Probe[] = [];
  private readonly radii: number[];

  constructor(
    private readonly problem: Problem,
    private readonly kinds: number[],
    private readonly random: Random,
  ) {
    const { domain, parameters } = problem;
    this.domain = new BodySampler(domain.shape as SolidShape);
    this.radii = kinds.map((kind) => parameters.kinds[kind].radius);
    const count = LEAST_SAMPLES + (SAMPLES_PER_BALL * kinds.length) / parameters.k;
    const zoneSamples = parameters.zones.flatMap((zone) =>
      'point' in zone
        ? [probeAt(zone.point, zone.k, null)]
        : this.sample(new BodySampler(zone.shape as SolidShape), zone.k, count / parameters.zones.length),
    );
    this.samples = [...this.sample(this.domain, parameters.k, count), ...zoneSamples];
  }

  /** Sends the worst probes uphill, and returns the scale at which all are covered. */
  survey(centers: Float64Array): number {
    const all = [...this.samples, ...this.climbers];
    const everyBall = [...this.kinds.keys()];
    for (const probe of all) this.measure(probe, centers, everyBall);
    all.sort((a, b) => b.scale - a.scale);
    const few = 20 + 6 * this.kinds.length;
    const fresh = all
      .filter(() => this.random() < 0.5)
      .slice(0, few)
      .map((probe) => this.climb(probe, centers));
    for (const probe of fresh) this.measure(probe, centers, everyBall);
    this.climbers = [...fresh, ...this.climbers.slice(0, 4 * few)];
    return fresh.reduce((most, { scale }) => Math.max(most, scale), all[0].scale);
  }

  /** Adds a point of the domain that the verifier found thin. */
  add(point: Point): void {
    const zones = this.problem.parameters.zones.filter(
      (zone) => 'shape' in zone && new BodySampler(zone.shape as SolidShape).clamp(point) === point,
    );
    const k = Math.max(this.problem.parameters.k, ...zones.map((zone) => zone.k));
    this.samples.push(probeAt(point, k, zones.length > 0 ? null : this.domain));
  }

  evaluate(centers: Float64Array, gradient: Float64Array): number {
    gradient.fill(0);
    let total = this.separate(centers, gradient);
    for (const probes of [this.samples, this.climbers]) {
      for (const probe of probes) {
        if (probe.holders.every((ball) => distanceTo(centers, ball, probe.point) <= this.target * this.radii[ball]))
          continue;
        this.rank(probe, centers, probe.near, probe.holders.length);
        for (const ball of probe.holders)
          total += pull(centers, ball, probe.point, this.target * this.radii[ball], gradient);
      }
      this.operations += probes.length;
    }
    return total;
  }

  private separate(centers: Float64Array, gradient: Float64Array): number {
    const { separation, centers: rule } = this.problem.parameters;
    if (!separation) return 0;
    const places = this.kinds.map((_, ball) => [...centers.subarray(3 * ball, 3 * ball + 3)]);
    let total = 0;
    places.forEach((place, i) => {
      if (rule === 'DOMAIN') total += pull(centers, i, this.domain.clamp(place), 0, gradient, SEPARATION_WEIGHT);
      for (let j = 0; j < i; j++) {
        const offset = minus(place, places[j]);
        const distance = norm(offset);
        // A little more than is asked, as the penalty gives way.
        const violation = 1.02 * separation[this.kinds[i]][this.kinds[j]] - distance;
        if (violation <= 0 || distance === 0) continue;
        total += SEPARATION_WEIGHT * violation * violation;
        offset.forEach((value, axis) => {
          const push = (2 * SEPARATION_WEIGHT * violation * value) / distance;
          gradient[3 * i + axis] -= push;
          gradient[3 * j + axis] += push;
        });
      }
    });
    this.operations += places.length ** 2 / 2;
    return total;
  }

  private sample(solid: BodySampler, k: number, count: number): Probe[] {
    const inner = Array.from({ length: count }, () => solid.randomPoint(0.1, this.random));
    return [...solid.corners, ...inner].flatMap((point) => {
      const place = this.keepIn(solid, point);
      return place ? [probeAt(place, k, solid)] : [];
    });
  }

  /** A near point of a solid that is in the domain too, as a zone may stick out of it; null if none turns up. */
  private keepIn(solid: BodySampler, point: Point): Point | null {
    const inSolid = solid.clamp(point);
    const inDomain = solid === this.domain ? inSolid : this.domain.clamp(inSolid);
    return inDomain === inSolid || solid.clamp(inDomain) === inDomain ? inDomain : null;
  }

  /** A random search that shortens its stride as it fails. */
  private climb(start: Probe, centers: Float64Array): Probe {
    let best = { ...start };
    let stride = 0.3 * start.scale * this.radii[start.near[0]];
    for (let step = 0; step < CLIMBING_STEPS && start.home; step++) {
      const point =
        this.keepIn(
          start.home,
          best.point.map((value) => value + stride * (2 * this.random() - 1)),
        ) ?? best.point;
      const trial = { ...best, point };
      this.measure(trial, centers, start.near);
      if (trial.scale > best.scale) best = trial;
      stride *= best === trial ? 1.3 : 0.92;
      this.operations += 20 + start.home.faceCount;
    }
    return best;
  }

  private measure(probe: Probe, centers: Float64Array, balls: number[]): void {
    const { existing } = this.problem.parameters;
    const { point } = probe;
    const need = probe.k - existing.filter(({ center, radius }) => norm(minus(point, center)) < radius).length;
    this.rank(probe, centers, balls, Math.max(0, need));
    this.operations += existing.length;
  }

  private rank(probe: Probe, centers: Float64Array, balls: number[], need: number): void {
    const kept = probe.k + SPARE_BALLS;
    const near: number[] = [];
    const scales: number[] = [];
    for (const ball of balls) {
      const scale = distanceTo(centers, ball, probe.point) / this.radii[ball];
      if (near.length === kept && scale >= scales[kept - 1]) continue;
      let place = Math.min(near.length, kept - 1);
      for (; place > 0 && scales[place - 1] > scale; place--) {
        near[place] = near[place - 1];
        scales[place] = scales[place - 1];
      }
      near[place] = ball;
      scales[place] = scale;
    }
    probe.near = near;
    probe.holders = near.slice(0, need);
    probe.scale = need > 0 ? (scales[need - 1] ?? Infinity) : 0;
    this.operations += 15 + balls.length / 3;
  }
}

function probeAt(point: Point, k: number, home: BodySampler | null): Probe {
  return { point, k, home, scale: 0, holders: [], near: [] };
}

function distanceTo(centers: Float64Array, ball: number, point: Point): number {
  return Math.sqrt(
    (centers[3 * ball] - point[0]) ** 2 +
      (centers[3 * ball + 1] - point[1]) ** 2 +
      (centers[3 * ball + 2] - point[2]) ** 2,
  );
}

/** The weighted square of how much farther than `reach` a center is from a point. Adds its gradient. */
function pull(
  centers: Float64Array,
  ball: number,
  point: Point,
  reach: number,
  gradient: Float64Array,
  weight = 1,
): number {
  const distance = distanceTo(centers, ball, point);
  const miss = distance - reach;
  if (miss <= 0) return 0;
  for (let axis = 0; axis < 3; axis++) {
    gradient[3 * ball + axis] += (2 * weight * miss * (centers[3 * ball + axis] - point[axis])) / distance;
  }
  return weight * miss * miss;
}
