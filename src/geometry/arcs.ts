import { type Overlay, unite } from './overlay.js';
import { boxOfCoordinates, distanceToEdge, ringOf, signedArea, turn } from './rings.js';
import type { Curve, Point } from './shape.js';

// Polygons inside and about a curve. They take +, −, ×, ÷ and square roots alone, so every machine gets the same ones.

export type Side = 'inner' | 'outer';

/** Whether to halve a piece of an arc, which lies within `height` of the chord from `a` to `b`. */
export type Refine = (a: Point, b: Point, height: number) => boolean;

/** As shares of the curve's width: the most height of a piece, and the least that `Refine` gets. Stored claims depend on the first. */
export const COARSEST = 2 ** -18;
const FINEST = 2 ** -36;
/** However small a circle, it has 64 pieces or more. */
const MOST_BULGE = 1 / 32;

/**
 * Each piece of an arc gives way to its chord or to its two tangents, whichever lies on the side asked for. That only
 * lowers or only raises the rings' winding number, so the places where it is positive lie within the shape or hold it,
 * even where the new rings cross. New vertices move further that way than rounding can have moved them.
 */
export function polygonsOfCurve(curve: Curve, side: Side, refine?: Refine): Overlay {
  return unite(ringsOfCurve(curve, side, refine).map((part) => part.map(ringOf)));
}

export function ringsOfCurve({ parts, stretch = [1, 1] }: Curve, side: Side, refine?: Refine): Point[][][] {
  const { width, magnitude } = extentOf(parts);
  const push = (side === 'outer' ? 1 : -1) * (2 ** -44 * width + 2 ** -50 * magnitude);
  const finest = Math.max(FINEST * width, 8 * Math.abs(push));
  const stretched = ([x, y]: Point): Point => [x * stretch[0], y * stretch[1]];

  function along(from: Point, to: Point, bulge: number, vertices: Point[]): void {
    const byTangents = bulge * push > 0;
    // Counting from the chord's middle keeps the digits of a far arc, and mirror images exact.
    const [x, y] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const placed = (point: Point): Point => stretched([x + point[0], y + point[1]]);
    function halve(a: Point, b: Point, bulge: number): void {
      const chord = Math.sqrt((b[0] - a[0]) * (b[0] - a[0]) + (b[1] - a[1]) * (b[1] - a[1]));
      const apex = bulge / (1 - bulge * bulge);
      const height = Math.abs(apex) * chord;
      const isCoarse =
        Math.abs(bulge) > MOST_BULGE ||
        (height > finest &&
          (height > COARSEST * width || refine?.(placed(a), placed(b), height * Math.max(...stretch))));
      if (!isCoarse) return void (byTangents && vertices.push(placed(beside(a, b, apex + push / chord))));
      const middle = beside(a, b, bulge / 2);
      halve(a, middle, halfBulge(bulge));
      if (!byTangents) vertices.push(placed(beside(a, b, bulge / 2 + push / chord)));
      halve(middle, b, halfBulge(bulge));
    }
    halve([from[0] - x, from[1] - y], [to[0] - x, to[1] - y], bulge);
  }

  return parts.map((part) =>
    part.map((ring) => {
      const vertices: Point[] = [];
      ring.forEach((from, at) => {
        vertices.push(stretched(from));
        if (from[2]) along(from, ring[(at + 1) % ring.length], from[2], vertices);
      });
      return withoutDents(vertices, push, Math.max(...stretch));
    }),
  );
}

/** The point that lies to the right of a chord's middle by a share of its length. */
export function beside([ax, ay]: Point, [bx, by]: Point, share: number): Point {
  return [(ax + bx) / 2 + share * (by - ay), (ay + by) / 2 - share * (bx - ax)];
}

export function halfBulge(bulge: number): number {
  return bulge / (1 + Math.sqrt(1 + bulge * bulge));
}

/** A smooth joint stays where it was as its neighbours are pushed. Bridging it errs the same way, and keeps a ring convex. */
function withoutDents(vertices: Point[], push: number, stretch: number): Point[] {
  let wasDent = false;
  return vertices.filter(([x, y], at) => {
    const [before, after] = [vertices.at(at - 1)!, vertices[(at + 1) % vertices.length]];
    wasDent =
      !wasDent &&
      at + 1 < vertices.length &&
      turn(before[0], before[1], x, y, after[0], after[1]) * push < 0 &&
      distanceToEdge([before[0], before[1], after[0], after[1]], 0, x, y) < 4 * Math.abs(push) * stretch;
    return !wasDent;
  });
}

function extentOf(parts: Point[][][]): { width: number; magnitude: number } {
  const points = parts
    .flat()
    .flatMap((ring) =>
      ring.flatMap((from, at) => [from.slice(0, 2), beside(from, ring[(at + 1) % ring.length], (from[2] ?? 0) / 2)]),
    );
  const { low, high } = boxOfCoordinates(points, 2);
  return { width: Math.max(high[0] - low[0], high[1] - low[1]), magnitude: Math.max(-low[0], -low[1], ...high) };
}

/** Positive for a counterclockwise ring. */
export function areaWithArcs(ring: Point[]): number {
  return ring.reduce(
    (area, [x, y, bulge], at) => {
      if (!bulge) return area;
      const [toX, toY] = ring[(at + 1) % ring.length];
      const angle = 4 * Math.atan(bulge);
      const excess =
        Math.abs(angle) < 0.02 ? (angle ** 3 / 6) * (1 - angle ** 2 / 20 + angle ** 4 / 840) : angle - Math.sin(angle);
      return area + ((Math.hypot(toX - x, toY - y) * (1 + bulge * bulge)) / (4 * bulge)) ** 2 * (excess / 2);
    },
    signedArea(ringOf(ring)),
  );
}
