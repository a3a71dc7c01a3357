import { boxOf } from '../../geometry/bounds.js';
import { convexHull } from '../../geometry/convex-hull.js';
import { compareCoordinates, pointsOf } from '../../geometry/rings.js';
import type { Lines, Polygons, Polytope, Ring, Shape, SpaceName } from '../../geometry/shape.js';
import { geometryOf } from '../../geometry/shapes/geometry-of.js';
import type { DomainInput } from '../input.js';
import { inputOfCurve } from './check-curved.js';

export function rectangleShape(width: number, height: number): Polygons {
  return { type: 'polygons', polygons: [[Float64Array.of(0, 0, width, 0, width, height, 0, height)]] };
}

export function triangleShape(side: number): Polygons {
  return { type: 'polygons', polygons: [[Float64Array.of(0, 0, side, 0, side / 2, (side * Math.sqrt(3)) / 2)]] };
}

export function boxShape(sides: number[]): Shape {
  if (sides.length === 2) return rectangleShape(sides[0], sides[1]);
  const corners = sides.reduce<number[][]>(
    (starts, side) => starts.flatMap((start) => [0, side].map((value) => [...start, value])),
    [[]],
  );
  return convexHull(corners) as Polytope;
}

/** The one way to write a canonical shape: as a built-in shape wherever it is one, however it was given. */
export function inputOfShape(shape: Shape | Lines, space: SpaceName): DomainInput {
  if (shape.type === 'lines') return { lines: shape.lines.map(pointsOf), ...coordinatesIn(space) };
  if (shape.type === 'polygons' && shape.curve) return inputOfCurve(shape.curve);
  if (shape.type === 'disc') return { disc: { radius: shape.radius } };
  if (shape.type === 'ball')
    return { ball: { radius: shape.radius, ...(shape.dimension > 3 && { dimensions: shape.dimension }) } };
  const { low, high } = boxOf(shape);
  const [width, height, depth, ...further] = high;
  if (shape.type === 'polytope') {
    if (!geometryOf(shape).isBox() || low.some((value) => value !== 0)) return { polytope: shape.vertices };
    return { box: { width, height, depth, ...(further.length > 0 && { further }) } };
  }

  const rings = shape.polygons.flat();
  const written =
    rings.length === 1
      ? { polygon: pointsOf(rings[0]) }
      : { polygons: shape.polygons.map((part) => part.map(pointsOf)) };
  if (space === 'globe') return { ...written, coordinates: 'LON_LAT' };
  if (isOnly(rings, rectangleShape(width, height))) return { rectangle: { width, height } };
  return isOnly(rings, triangleShape(width)) ? { triangle: { side: width } } : written;
}

export function coordinatesIn(space: SpaceName): DomainInput {
  return space === 'globe' ? { coordinates: 'LON_LAT' } : {};
}

function isOnly(rings: Ring[], { polygons }: Polygons): boolean {
  return rings.length === 1 && compareCoordinates(rings[0], polygons[0][0]) === 0;
}
