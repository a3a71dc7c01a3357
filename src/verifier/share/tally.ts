import type { Circle, Point, Problem } from '../core/problem.js';
import { chord, distanceIn, indexPlaces, placeOf, sureChord } from '../core/space.js';

/** Of more circles, not all depths are told apart: their crossings could be millions. */
const FEW_CIRCLES = 200;
const DEEPEST_OF_MANY = 4;

/** Sums up pieces of the domain by their depth, and by the circles that they cannot spare. */
export class Tally {
  readonly deepest: number;
  /** By depth. The last holds all that is deeper too. */
  readonly atDepth: Float64Array;
  /** By circle: what would be covered too few times without it. */
  readonly alone: Float64Array;
  private near?: ReturnType<typeof indexPlaces>;

  constructor(
    private readonly problem: Problem,
    private readonly circles: Circle[],
  ) {
    const { k, zones } = problem.parameters;
    const wanted = circles.length > FEW_CIRCLES ? DEEPEST_OF_MANY : circles.length;
    this.deepest = zones.reduce((most, zone) => Math.max(most, zone.k + 1), Math.max(wanted, k + 1));
    this.atDepth = new Float64Array(this.deepest + 1);
    this.alone = new Float64Array(circles.length);
  }

  /** `holders` gives the indices of the circles that hold the piece. */
  add(measure: number, depth: number, need: number, holders: () => Iterable<number>): void {
    this.atDepth[Math.max(0, Math.min(depth, this.deepest))] += measure;
    if (depth === need && measure > 0) for (const circle of holders()) this.alone[circle] += measure;
  }

  holdersOf(point: Point): number[] {
    const { circles } = this;
    const { space } = this.problem.domain;
    this.near ??= indexPlaces(
      circles.map(({ center }) => placeOf(space, center)),
      circles.map(({ radius }) => radius),
    );
    const place = placeOf(space, point);
    return this.near(place, 0).filter((index) => {
      const { center, radius } = circles[index];
      if (space !== 'globe' || chord(place, placeOf(space, center)) <= sureChord(radius)) return true;
      return distanceIn(space, point, center) <= radius;
    });
  }
}
