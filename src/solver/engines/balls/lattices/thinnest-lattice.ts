import type { Point } from '../../../../geometry/shape.js';
import { ballMeasure } from '../../../../geometry/shapes/ball.js';
import { dot, norm, unit } from '../../../../geometry/vector.js';
import { pick, type Random, randomDirection } from '../../../kernels/sampling.js';
import { workOf } from '../../../kernels/work.js';
import { along } from '../diagram/far-side.js';
import type { Scene } from '../scene.js';
import { axesFrom, type Frame, pointAlong } from './frame.js';
import type { Lattice, Wish } from './lattice.js';

/**
 * A lattice is listed row by row through the ball about the domain, and not at all if that holds too many points,
 * or too many for each that a slender domain needs.
 */
const [FEW_LISTED, MOST_LISTED, MOST_WASTE] = [5e5, 3e7, 50];
/** Leaves room for rounding, which costs this lattice nothing. */
const SNUG = 1 - 1e-7;

/**
 * The lattice A*, body-centered cubic in three dimensions, at a random turn and offset about the domain's middle.
 * Its points are those whose cells may meet the domain, and they lie in a lattice of covering radius 1.
 */
export class ThinnestLattice {
  work = 0;
  /** They point to the corners of a regular simplex. All but the last are a basis. */
  private readonly generators: Point[];
  private readonly offsets: number[];
  /** How far a cell reaches past its point, toward each face. */
  private readonly supports: number[];

  constructor(
    private readonly scene: Scene,
    frame: Frame,
    random: Random,
  ) {
    const { dimension, domain } = scene;
    const simplex = simplexOf(dimension);
    const size = Math.sqrt((12 * (dimension + 1)) / (dimension * (dimension + 2)));
    // A mirror of the lattice that lies along a face wastes the least there.
    const directions = Array.from({ length: dimension }, () => randomDirection(dimension, random));
    const first = domain.round || random() < 0.3 ? directions[0] : pick(domain.faces, random).normal;
    const axes = random() < 0.4 ? frame.axes : axesFrom(first, directions);
    this.generators = simplex.map((corner) => pointAlong(axes, corner).map((value) => size * value));
    const parts = pick([1, 2, 4, dimension + 1, 1e9, 1e9, 1e9], random);
    this.offsets = axes.map(() => Math.floor(random() * parts) / parts);
    this.supports = domain.faces.map(({ normal }) => this.supportOf(normal));
  }

  /** The points for a wish, scaled to their covering radius. Null if they would take too long to list. */
  fit(wish: Wish): Lattice | null {
    const { dimension, volume } = this.scene;
    let radius = 'radius' in wish ? SNUG * wish.radius : (volume / wish.count / this.cellVolume) ** (1 / dimension);
    for (;;) {
      const listed = this.list(1 / radius);
      if (!listed) return null;
      const { places, gauges } = listed;
      if ('count' in wish && gauges.length <= wish.count) {
        radius /= 1.1;
        continue;
      }
      const bar = 'count' in wish ? Float64Array.from(gauges).sort()[wish.count] : 1 / radius;
      const kept = [...gauges.keys()].filter((index) => gauges[index] < bar);
      const pointAt = (index: number): Point =>
        places.slice(index * dimension, (index + 1) * dimension).map((value) => value / bar);
      return bar > 0 ? { points: () => kept.map(pointAt), count: kept.length, radius: 1 / bar } : null;
    }
  }

  private get cellVolume(): number {
    const { dimension } = this.scene;
    return ((12 * (dimension + 1)) / (dimension * (dimension + 2))) ** (dimension / 2) / Math.sqrt(dimension + 1);
  }

  /** A point's gauge is the factor by which the domain must grow to meet its cell. Lists those up to `growth`. */
  private list(growth: number): { places: number[]; gauges: number[] } | null {
    const { dimension, domain, volume } = this.scene;
    const { generators, offsets } = this;
    const reach = growth * domain.reach + 1;
    const expected = ballMeasure(dimension, reach) / this.cellVolume;
    const useful = (volume * growth ** dimension) / this.cellVolume;
    if (expected * (1 + domain.faces.length / 20) > Math.min(MOST_LISTED, FEW_LISTED + MOST_WASTE * useful))
      return null;
    this.work += workOf('deficitTerm', expected * (dimension + domain.faces.length / 4));
    const heights: Point[] = [];
    for (const generator of generators.slice(0, -1)) heights.push(unit(along(generator, heights)));
    const [places, gauges]: number[][] = [[], []];
    const points = Array.from({ length: dimension + 1 }, () => Array<number>(dimension).fill(0));
    // A generator has no part along the heights after its own, so the last is settled first.
    const visit = (level: number, room: number): void => {
      const [from, point, generator] = [points[level + 1], points[level], generators[level]];
      const [base, rise] = [dot(from, heights[level]), dot(generator, heights[level])];
      const first = Math.ceil((-Math.sqrt(room) - base) / rise - offsets[level]) + offsets[level];
      for (let step = first; base + step * rise <= Math.sqrt(room); step++) {
        for (let axis = 0; axis < dimension; axis++) point[axis] = from[axis] + step * generator[axis];
        const gauge = level > 0 ? Infinity : this.gaugeOf(point, growth);
        if (level > 0) visit(level - 1, room - (base + step * rise) ** 2);
        else if (gauge < growth) {
          places.push(...point);
          gauges.push(gauge);
        }
      }
    };
    visit(dimension - 1, reach * reach);
    return { places, gauges };
  }

  private gaugeOf(point: Point, enough: number): number {
    const { round, reach, faces } = this.scene.domain;
    const length = norm(point);
    let gauge = (length - (round && length > 0 ? this.supportOf(point) / length : 1)) / reach;
    for (let face = 0; face < faces.length && gauge < enough; face++)
      gauge = Math.max(gauge, (dot(faces[face].normal, point) - this.supports[face]) / faces[face].offset);
    return gauge;
  }

  /** The cell is a permutohedron: the sum of one segment for each two generators. */
  private supportOf(direction: Point): number {
    const heights = this.generators.map((generator) => dot(generator, direction));
    let sum = 0;
    for (let a = 0; a < heights.length; a++) for (let b = 0; b < a; b++) sum += Math.abs(heights[a] - heights[b]);
    return sum / (2 * heights.length);
  }
}

/** The corners of a regular simplex about the origin, with edges of length √2. In three dimensions they are a cube's. */
export function simplexOf(dimension: number): Point[] {
  const shift = (1 + 1 / Math.sqrt(dimension + 1)) / dimension;
  const corners = Array.from({ length: dimension }, (_, axis) =>
    Array.from({ length: dimension }, (_, other) => Number(axis === other) - shift),
  );
  return [...corners, Array<number>(dimension).fill(dimension * shift - 1)];
}
