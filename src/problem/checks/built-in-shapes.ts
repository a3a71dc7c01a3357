import { boxOf } from '../../geometry/bounds.js';
import { convexHull } from '../../geometry/convex-hull.js';
import { compareCoordinates, pointsOf } from '../../geometry/rings.js';
import type { Lines, Polygons, Polytope, Ring, Shape, SpaceName } from '../../geometry/shape.js';
import type { DomainInput } from '../input.js';
import { inputOfCurve } from './check-curved.js';

export function rectangleShape(width: number, height: number): Polygons {
  return { type: 'polygons', polygons: [[Float64Array.of(0, 0, width, 0, width, height, 0, height)]] };
}

export function triangleShape(side: number): Polygons {
  return { type: 'polygons', polygons: [[Float64Array.of(0, 0, side, 0, side / 2, (side * Math.sqrt(3)) / 2)]] };
}

export function boxShape(width: number, height: number, depth: number): Polytope {
  const corners = [0, width].flatMap((x) => [0, height].flatMap((y) => [0, depth].map((z) => [x, y, z])));
  return convexHull(corners) as Polytope;
}

/** The one way to write a canonical shape: as a built-in shape wherever it is one, however it was given. */
export function inputOfShape(shape: Shape | Lines, space: SpaceName): DomainInput {
  if (shape.type === 'lines') return { lines: shape.lines.map(pointsOf), ...coordinatesIn(space) };
  if (shape.type === 'polygons' && shape.curve) return inputOfCurve(shape.curve);
  if (shape.type === 'disc') return { disc: { radius: shape.radius } };
  if (shape.type === 'ball') return { ball: { radius: shape.radius } };
  const [width, height, depth] = boxOf(shape).high;
  if (shape.type === 'polytope') {
    const isCorner = (vertex: number[]): boolean =>
      vertex.every((x, axis) => x === 0 || x === [width, height, depth][axis]);
    return shape.vertices.length === 8 && shape.vertices.every(isCorner)
      ? { box: { width, height, depth } }
      : { polytope: shape.vertices };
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
