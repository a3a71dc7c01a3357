import type { Point } from '../../../../geometry/shape.js';
import { dot, norm } from '../../../../geometry/vector.js';
import type { HalfSpace } from '../../../../geometry/half-spaces.js';

const MOST_FLATS = 60;

/**
 * Of the points within the half-spaces on a sphere about the origin, one that is farthest from `center` on its face of
 * their polytope. Null if none turns up but on edges. Each plane that a face's farthest point breaks is tried in turn.
 */
export function farSide(center: Point, radius: number, halfSpaces: HalfSpace[]): Point | null {
  const dimension = center.length;
  let [best, flats]: [Point | null, number] = [null, 0];

  /** The flat passes through `foot`, its point nearest the origin, at right angles to the orthonormal `normals`. */
  function visit(foot: Point, normals: Point[]): void {
    const room = radius * radius - dot(foot, foot);
    if (room < 0 || flats++ > MOST_FLATS) return;
    let way = along(center, normals);
    // All of the flat's sphere is equally far, and any direction will do.
    if (norm(way) < 1e-13 * radius)
      way = along(
        center.map((_, axis) => Math.sin(axis + 1)),
        normals,
      );
    const point = foot.map((value, axis) => value - (way[axis] * Math.sqrt(room)) / norm(way));
    if (best && dot(point, center) >= dot(best, center)) return;
    const broken = halfSpaces
      .map((plane) => ({ ...plane, excess: (dot(plane.normal, point) - plane.offset) / norm(plane.normal) }))
      .filter(({ excess }) => excess > 1e-11 * radius);
    if (broken.length === 0) best = point;
    if (normals.length >= dimension - 2) return;
    for (const { normal, offset } of broken.sort((a, b) => b.excess - a.excess)) {
      const across = along(normal, normals);
      const length = norm(across);
      if (length < 1e-9 * norm(normal)) continue;
      const step = (offset - dot(normal, foot)) / (length * length);
      visit(
        foot.map((value, axis) => value + step * across[axis]),
        [...normals, across.map((value) => value / length)],
      );
    }
  }

  visit(Array<number>(dimension).fill(0), []);
  return best;
}

/** The part of a vector that is at right angles to these orthonormal ones. */
export function along(vector: Point, normals: Point[]): Point {
  return normals.reduce((rest, normal) => {
    const share = dot(rest, normal);
    return rest.map((value, axis) => value - share * normal[axis]);
  }, vector);
}
