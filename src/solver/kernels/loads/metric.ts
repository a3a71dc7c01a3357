import type { Box, Point } from '../../../geometry/shape.js';
import { TOLERANCE, type Problem } from '../../../problem/problem.js';
import { cellTestOf } from './cell-test.js';

/** A place in Euclidean space. The plane is z = 0; the globe is its ellipsoid, on which no path beats the chord. */
export interface Place {
  x: number;
  y: number;
  z: number;
  /** Coordinates past the third are kept apart, so that they cost nothing where there are none. */
  rest?: number[];
}

export type Axis = 'x' | 'y' | 'z';

/** Holds a cell: no point of the cell is farther from its middle than `radius`, along the globe or otherwise. */
export interface Enclosure extends Place {
  radius: number;
  /** The axis along which the cell is longest. */
  widest: number;
}

export interface Metric {
  place(point: Point): Place;
  /** Writes into `enclosure`. The cell is relative to the metric's origin. */
  enclose(cell: Box, enclosure: Enclosure): void;
  /** A cell's area or volume. */
  measure(cell: Box): number;
  /** A distance beyond which a circle covers nothing, whatever the tolerance and rounding may grant it. */
  reach(radius: number): number;
  /** Far above the error of any computed coordinate or distance. */
  readonly rounding: number;
}

const RADIANS = Math.PI / 180;
const EQUATOR = 6378137;
const ECCENTRICITY_SQUARED = 0.0066943799901413165;
/** No radius of curvature of WGS 84 is larger. */
const FLATTEST = 6399594;

export function metricOf({ domain, parameters }: Problem, about?: Point): Metric {
  const { low, high } = cellTestOf(domain.shape).box;
  const origin = about ?? low.map(() => 0);
  const globe = domain.space === 'globe';
  const farthest = Math.max(...[...low, ...high, ...origin].map(Math.abs));
  const rounding = 2 ** -46 * (farthest * (globe ? FLATTEST * RADIANS : 1) + parameters.kinds[0].radius);
  const allowance = rounding + (globe ? 1e-6 : 0);
  const reach = (radius: number): number => radius * (1 + TOLERANCE + 2 ** -46) + allowance;
  return {
    ...(globe ? onGlobe(origin) : low.length > 3 ? pastThree(origin) : inSpace(origin)),
    reach,
    rounding: allowance,
  };
}

export function distance(a: Place, b: Place): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2 + restSquared(a, b));
}

/** What the coordinates past the third add to a squared distance. */
export function restSquared({ rest }: Place, other: Place): number {
  let sum = 0;
  if (rest && other.rest) for (let axis = 0; axis < rest.length; axis++) sum += (rest[axis] - other.rest[axis]) ** 2;
  return sum;
}

/** The coordinates of a place, anywhere but on the globe. */
export function coordinatesOf({ x, y, z, rest = [] }: Place, dimension: number): Point {
  return dimension === 2 ? [x, y] : [x, y, z, ...rest];
}

export function newEnclosure(): Enclosure {
  return { x: 0, y: 0, z: 0, radius: 0, widest: 0 };
}

type Geometry = Pick<Metric, 'place' | 'enclose' | 'measure'>;

function inSpace([x0, y0, z0]: Point): Geometry {
  return {
    place: ([x, y, z = 0]) => ({ x, y, z }),
    enclose({ low, high }, enclosure) {
      const width = high[0] - low[0];
      const height = high[1] - low[1];
      const depth = low.length > 2 ? high[2] - low[2] : 0;
      enclosure.x = x0 + low[0] + width / 2;
      enclosure.y = y0 + low[1] + height / 2;
      enclosure.z = low.length > 2 ? z0 + low[2] + depth / 2 : 0;
      enclosure.radius = Math.sqrt(width * width + height * height + depth * depth) / 2;
      enclosure.widest = depth > width && depth > height ? 2 : height > width ? 1 : 0;
    },
    measure: ({ low, high }) => low.reduce((product, value, axis) => product * (high[axis] - value), 1),
  };
}

function pastThree(origin: Point): Geometry {
  return {
    ...inSpace(origin),
    place: ([x, y, z, ...rest]) => ({ x, y, z, rest }),
    enclose({ low, high }, enclosure) {
      const middleOf = (axis: number): number => origin[axis] + (low[axis] + high[axis]) / 2;
      const rest = (enclosure.rest ??= []);
      let [squared, widest] = [0, 0];
      for (let axis = 0; axis < low.length; axis++) {
        squared += (high[axis] - low[axis]) ** 2;
        if (high[axis] - low[axis] > high[widest] - low[widest]) widest = axis;
        if (axis > 2) rest[axis - 3] = middleOf(axis);
      }
      enclosure.x = middleOf(0);
      enclosure.y = middleOf(1);
      enclosure.z = middleOf(2);
      enclosure.radius = Math.sqrt(squared) / 2;
      enclosure.widest = widest;
    },
  };
}

function onGlobe([lon0, lat0]: Point): Geometry {
  return {
    place: ([lon, lat]) => onEllipsoid(lon, lat),
    enclose({ low, high }, enclosure) {
      const nearestEquator = Math.min(Math.max(lat0 + low[1], -lat0 - high[1], 0), 90);
      const width = (high[0] - low[0]) * Math.cos(nearestEquator * RADIANS);
      const height = high[1] - low[1];
      const { x, y, z } = onEllipsoid(lon0 + (low[0] + high[0]) / 2, lat0 + (low[1] + high[1]) / 2);
      enclosure.x = x;
      enclosure.y = y;
      enclosure.z = z;
      enclosure.radius = (Math.sqrt(width * width + height * height) / 2) * RADIANS * FLATTEST;
      enclosure.widest = height > width ? 1 : 0;
    },
    measure({ low, high }) {
      // Simpson's rule keeps its digits on thin cells, where a difference of zone areas would lose them.
      const pieces = Math.ceil((high[1] - low[1]) * 4);
      const step = (high[1] - low[1]) / pieces;
      let area = 0;
      for (let piece = 0; piece < pieces; piece++) {
        const lat = lat0 + low[1] + piece * step;
        area += areaElement(lat) + 4 * areaElement(lat + step / 2) + areaElement(lat + step);
      }
      return ((area * step) / 6) * (high[0] - low[0]) * RADIANS ** 2;
    },
  };
}

function onEllipsoid(lon: number, lat: number): Place {
  const sine = Math.sin(lat * RADIANS);
  const normal = EQUATOR / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  const parallel = normal * Math.cos(lat * RADIANS);
  const z = normal * (1 - ECCENTRICITY_SQUARED) * sine;
  return { x: parallel * Math.cos(lon * RADIANS), y: parallel * Math.sin(lon * RADIANS), z };
}

/** Square metres per square radian. */
function areaElement(lat: number): number {
  const flattening = 1 - ECCENTRICITY_SQUARED * Math.sin(lat * RADIANS) ** 2;
  return (EQUATOR ** 2 * (1 - ECCENTRICITY_SQUARED) * Math.cos(lat * RADIANS)) / flattening ** 2;
}
