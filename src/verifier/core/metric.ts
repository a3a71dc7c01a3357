import { sum, TOLERANCE, type Box, type Point, type Problem } from './problem.js';
import { regionOf } from './region.js';
import { LONGEST_DEGREE, onEllipsoid, ORIGIN, placeOf, RADIANS, type Place } from './space.js';

/** No point of a cell is farther from this place than `radius`. `widest` is the axis along which it is longest. */
export type Enclosure = Place & { radius: number; widest: number };

/** Lengths with room for rounding. Cells are relative to `origin`. */
export class Metric {
  readonly globe: boolean;
  /** Far above the error of any computed coordinate or distance. */
  readonly rounding: number;

  constructor(
    { domain, parameters }: Problem,
    private readonly origin: Point = ORIGIN,
  ) {
    const { low, high } = regionOf(domain.shape).box;
    const globe = (this.globe = domain.space === 'globe');
    const farthest = Math.max(...[...low, ...high, ...origin].map(Math.abs)) * (globe ? LONGEST_DEGREE : 1);
    this.rounding = 2 ** -46 * (farthest + parameters.kinds[0].radius) + (globe ? 1e-6 : 0);
  }

  place(point: Point): Place {
    return placeOf(this.globe ? 'globe' : 'solid', point);
  }

  /** A distance beyond which a circle covers nothing, whatever the tolerance and rounding may grant it. */
  reach(radius: number): number {
    return radius * (1 + TOLERANCE + 2 ** -46) + this.rounding;
  }

  /** From a cell to a place, past three dimensions, where a ball about the cell holds far more than the cell. */
  gap({ low, high }: Box, { x, y, z, rest }: Place): number {
    const at = (axis: number): number => (axis > 2 ? rest![axis - 3] : axis > 1 ? z : axis ? y : x) - this.origin[axis];
    return Math.sqrt(sum(low, (value, axis) => Math.max(value - at(axis), at(axis) - high[axis], 0) ** 2));
  }

  enclose({ low, high }: Box): Enclosure {
    const { origin } = this;
    if (low.length > 3) {
      const sides = low.map((value, axis) => high[axis] - value);
      const { x, y, z, rest } = this.place(low.map((value, axis) => origin[axis] + value + sides[axis] / 2));
      return { x, y, z, rest, radius: Math.hypot(...sides) / 2, widest: sides.indexOf(Math.max(...sides)) };
    }
    const width = high[0] - low[0];
    const height = high[1] - low[1];
    const depth = low.length > 2 ? high[2] - low[2] : 0;
    const x = origin[0] + low[0] + width / 2;
    const y = origin[1] + low[1] + height / 2;
    if (this.globe) {
      const run = width * Math.cos(Math.min(Math.max(Math.abs(y) - height / 2, 0), 90) * RADIANS);
      const radius = (Math.sqrt(run * run + height * height) / 2) * LONGEST_DEGREE;
      const place = onEllipsoid(x, y);
      return { x: place.x, y: place.y, z: place.z, radius, widest: height > run ? 1 : 0 };
    }
    const z = low.length > 2 ? origin[2] + low[2] + depth / 2 : 0;
    const radius = Math.sqrt(width * width + height * height + depth * depth) / 2;
    return { x, y, z, radius, widest: depth > width && depth > height ? 2 : height > width ? 1 : 0 };
  }
}
