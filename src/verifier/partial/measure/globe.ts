import geodesic from 'geographiclib-geodesic';
import { ECCENTRICITY_SQUARED, EQUATOR, LONGEST_DEGREE, RADIANS, longestArc } from '../../core/space.js';
import { integral, interpolant, rootsOfBent, rootsOfValley } from './numerics.js';
import { arcsOf, edgeOf, lengthOf, xAt, type Rim, type Surface } from './sides.js';

const WGS84 = geodesic.Geodesic.WGS84;
/** Above the rounding of a position on the Earth, and the 15 nm by which GeographicLib may be off. */
const EARTH_ROUNDING = 5e-8;
/** The share of its radius by which a rim's polynomial, crossings and integrals may together be off. */
const RIM_ERROR = 1e-10;
/** In degrees. A rim about a pole is level, and would have no sides to carry its error. */
const LEAST_RISE = 1e-13;

interface Parallel {
  radius: number;
  /** Over the equator's plane. */
  height: number;
  /** Square metres to a square degree. */
  density: number;
}

function parallelAt(latitude: number): Parallel {
  const sine = Math.sin(latitude * RADIANS);
  const cosine = Math.abs(sine) < 0.9 ? Math.sqrt(1 - sine * sine) : Math.cos(latitude * RADIANS);
  const normal = EQUATOR / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  const step = (normal * normal * RADIANS) / EQUATOR;
  const squeeze = 1 - ECCENTRICITY_SQUARED;
  return { radius: normal * cosine, height: normal * squeeze * sine, density: step * step * squeeze * cosine };
}

function haversine(degrees: number): number {
  const sine = degrees === 0 ? 0 : Math.sin((degrees * RADIANS) / 2);
  return sine * sine;
}

function squaredChord(a: Parallel, b: Parallel, longitudes: number): number {
  return (a.radius - b.radius) ** 2 + (a.height - b.height) ** 2 + 4 * a.radius * b.radius * haversine(longitudes);
}

/**
 * A geodesic circle. The straight chord from its center to its rim varies by less than 2e-4 of itself, and smoothly
 * with the height of the rim's point, so a polynomial through a few true points gives all the others.
 */
class GlobeRim implements Rim {
  readonly south: number;
  readonly north: number;
  readonly widest: number;
  readonly slack: number;
  /** The latitude of the pole that it holds, or 0. */
  readonly pole: number;
  readonly middle: Parallel;
  /** Where it crosses its latest neighbours, which the sweep asks for again and again. */
  readonly crossings = new Map<GlobeRim, number[]>();
  private readonly heights: number[];
  private readonly squaredReach: (height: number) => number;

  constructor(
    readonly x: number,
    latitude: number,
    readonly radius: number,
    private readonly bottom: number,
  ) {
    const degree = radius < 1000 ? 1 : radius < 50_000 ? 2 : 8;
    const points = Array.from({ length: degree + 1 }, (_, i) => WGS84.Direct(latitude, 0, (180 * i) / degree, radius));
    const [top, foot] = [points[0], points[degree]];
    this.south = foot.lat2! - bottom;
    this.north = Math.max(top.lat2! - bottom, this.south + LEAST_RISE);
    this.pole = Math.abs(top.lon2!) > 90 ? 90 : Math.abs(foot.lon2!) > 90 ? -90 : 0;
    this.middle = parallelAt(latitude);
    const sine = (1.02 * radius) / this.middle.radius;
    this.widest = sine < 1 ? Math.asin(sine) / RADIANS : 180;
    this.slack = EARTH_ROUNDING + RIM_ERROR * radius;
    const parallels = points.map(({ lat2 }) => parallelAt(lat2!));
    const reaches = points.map(({ lon2 }, i) => squaredChord(parallels[i], this.middle, lon2!));
    const varies = Math.max(...reaches) - Math.min(...reaches) > (radius * this.slack) / 2;
    const heights = parallels.map(({ height }) => height);
    this.heights = [heights[degree], heights[0]];
    this.squaredReach = interpolant(heights, varies ? reaches : [reaches[0]]);
  }

  /** Positive outside the circle and negative in it, at a parallel's point so many degrees east of the center. */
  excess(parallel: Parallel, longitudes: number): number {
    const height = Math.min(this.heights[1], Math.max(this.heights[0], parallel.height));
    return squaredChord(parallel, this.middle, longitudes) - this.squaredReach(height);
  }

  /** The haversine of the half-width. */
  spreadAt(parallel: Parallel): number {
    return -this.excess(parallel, 0) / (4 * parallel.radius * this.middle.radius);
  }

  halfWidthAt(y: number): number {
    if (y >= this.north) return this.pole > 0 ? 180 : 0;
    if (y <= this.south) return this.pole < 0 ? 180 : 0;
    return this.halfWidthOn(parallelAt(this.bottom + y));
  }

  halfWidthOn(parallel: Parallel): number {
    const spread = this.spreadAt(parallel);
    return spread >= 1 ? 180 : spread > 0 ? (2 * Math.asin(Math.sqrt(spread))) / RADIANS : 0;
  }
}

/** Edges are straight in longitude and latitude, so levels are parallels and no projection is involved. */
export function globeSurface([left, bottom]: number[]): Surface<GlobeRim> {
  return {
    unit: LONGEST_DEGREE,
    rimOf: ([longitude, latitude], radius) => new GlobeRim(longitude - left, latitude, radius, bottom),
    sidesOf(rim, layer, turn) {
      const copies = [rim.x - 360, rim.x, rim.x + 360].filter((x) => Math.abs(x + left) - rim.widest < 180);
      const arcs = copies.flatMap((x) => arcsOf(rim, x, layer, turn));
      if (rim.pole === 0) return arcs;
      // Between the rim and its pole, the circle holds whole parallels.
      const [from, to] = rim.pole > 0 ? [rim.north, 90 - bottom] : [-90 - bottom, rim.south];
      return [...arcs, ...[-1, 1].map((hand) => edgeOf(1000 * hand, from, 1000 * hand, to, layer, -hand * turn, 0))];
    },
    rimsCross(one, other) {
      const [a, b] =
        (one.radius - other.radius || one.x - other.x || one.south - other.south || one.north - other.north) < 0
          ? [one, other]
          : [other, one];
      if (a.crossings.size > 16) a.crossings.clear();
      if (!a.crossings.has(b)) a.crossings.set(b, levelsOfCrossing(a, b, bottom));
      return a.crossings.get(b)!;
    },
    edgeCrosses(rim, edge, from, to) {
      const [x, rise] = [xAt(edge, from), to - from];
      const run = xAt(edge, to) - x;
      const parallelOf = (along: number): Parallel => parallelAt(bottom + from + along * rise);
      // The second derivative of a squared distance is 2·|velocity|² + 2·offset·acceleration.
      const cosine = Math.min(1, Math.cos((bottom + from) * RADIANS) + rise * RADIANS);
      const speed = LONGEST_DEGREE * Math.sqrt((run * cosine) ** 2 + rise ** 2);
      const swerve = LONGEST_DEGREE * RADIANS * (cosine * run ** 2 + 2 * Math.abs(run) * rise + rise ** 2);
      const farthest = Math.sqrt(squaredChord(parallelOf(0), rim.middle, x - rim.x)) + speed;
      const excess = (along: number): number => rim.excess(parallelOf(along), x + along * run - rim.x);
      const roots = rootsOfBent(excess, 3 * (speed ** 2 + farthest * swerve), (rim.radius * rim.slack) / 4);
      return roots.map((along) => from + along * rise);
    },
    areaTo(wall, x) {
      const { side, from, to } = wall;
      const tolerance = (side.slack / 8) * LONGEST_DEGREE * lengthOf(wall);
      if (!side.rim) return integral((y) => (xAt(side, y) - x) * parallelAt(bottom + y).density, from, to, tolerance);
      // The half-width starts and ends like a square root, and is smooth in this angle.
      const { south, north } = side.rim;
      const angleOf = (y: number): number => Math.atan2(Math.sqrt(y - south), Math.sqrt(north - y));
      const byAngle = (angle: number): number => {
        const sine = Math.sin(angle);
        const parallel = parallelAt(bottom + (south + (north - south) * sine * sine));
        const width = side.x - x + side.hand * side.rim.halfWidthOn(parallel);
        return width * parallel.density * (north - south) * 2 * sine * Math.cos(angle);
      };
      return integral(byAngle, angleOf(from), angleOf(to), tolerance);
    },
  };
}

/**
 * Two rims meet on a parallel where their half-widths and their centers' difference in longitude make a flat
 * triangle. Heron's form says when, and is close to a parabola in the parallel's height: two rims cross at most twice.
 */
function levelsOfCrossing(smaller: GlobeRim, larger: GlobeRim, bottom: number): number[] {
  const chord = Math.sqrt(squaredChord(smaller.middle, larger.middle, smaller.x - larger.x));
  if (chord > smaller.radius + larger.radius || longestArc(chord) < larger.radius - smaller.radius) return [];
  const apart = haversine(smaller.x - larger.x);
  const heron = (y: number): number => {
    const parallel = parallelAt(bottom + y);
    const [a, b] = [smaller.spreadAt(parallel), larger.spreadAt(parallel)];
    return parallel.radius ** 2 * ((a - b) ** 2 + apart * (apart - 2 * (a + b) + 4 * a * b));
  };
  return rootsOfValley(heron, Math.max(smaller.south, larger.south), Math.min(smaller.north, larger.north));
}
