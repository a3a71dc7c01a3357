import { once, type Point, type Polygons, type Round, type SpaceName } from '../problem.js';
import { Boundary, boundaryOf, type Edge } from '../region.js';
import { countOff, MOST_CUTS, withinRim, type Ball, type Reach } from './ball.js';
import { Surface, type Extent } from './surface.js';

// The domain is cut into convex pieces until k circles each hold all of a piece's part of the domain. That part lies
// in the hull of the piece's corners in the domain and the ends of its segments, so a circle need only hold those.

/** The points with a·x + b·y = c. */
export type Line = [a: number, b: number, c: number];

export interface Piece {
  /** x, y of each corner, in order. */
  corners: number[];
  /** x0, y0, x1, y1 of each part of an edge that lies in the piece, or within the margin of it. */
  segments: number[];
  /** Known to lie wholly within the polygons. */
  inside: boolean;
  /** The circles that may meet the piece and are not yet counted, and how many more must hold it. */
  balls: Ball[];
  need: number;
  cuts: number;
  /** The guide's own mark, handed down with each cut. */
  mark: number;
}

export type Sheet = { surface: Surface; boundary: Boundary | null; rim: number };
export type Hull = { points: number[]; positions: number[]; extent: Extent };

/** Says where to cut a piece that is not settled, or gives it up with null. Nothing that it says is trusted. */
export type FlatGuide = (piece: Piece, hull: Hull, sheet: Sheet) => { line: Line; mark: number } | null;

const shiftedBoundary = once((shape: Polygons) => {
  const { edges, box } = boundaryOf(shape);
  const [x, y] = box.low;
  return x === 0 && y === 0
    ? boundaryOf(shape)
    : new Boundary(edges.map((e): Edge => [e[0] - x, e[1] - y, e[2] - x, e[3] - y]));
});

/** Yields a point of each piece that is given up. With none, k circles hold all of the shape within `rim` of (0, 0). */
export function* unsettledFlat(
  { space, shape, rim }: { space: SpaceName; shape: Polygons | Round; rim: number },
  circles: Reach[],
  k: number,
  guide: FlatGuide,
): Generator<Point> {
  const boundary = shape.type === 'polygons' ? shiftedBoundary(shape) : null;
  const origin = shape.type === 'polygons' ? boundaryOf(shape).box.low : [0, 0];
  const [low, right, top] = boundary ? [0, ...boundary.box.high] : [-rim, rim, rim];
  const surface = new Surface(space, origin, Math.max(right - low, top - low, rim < Infinity ? rim : 0));
  const corners = [low, low, right, low, right, top, low, top];
  const segments: number[] = [];
  for (const edge of boundary?.edges ?? []) segments.push(...edge);
  const balls = circles.map((circle) => surface.ballOf(circle));
  const pieces: Piece[] = [{ corners, segments, inside: !boundary, balls, need: k, cuts: 0, mark: 0 }];
  for (let piece; (piece = pieces.pop());) {
    const points = piece.inside ? piece.corners : hullOf(piece, boundary!);
    if (points.length === 0) continue;
    const extent = extentOf(points);
    const positions = surface.lift(points);
    const spread = surface.spread(extent);
    const holds =
      rim < Infinity
        ? withinRim(positions, { x: -origin[0], y: -origin[1], z: 0 }, rim + 2 * surface.margin)
        : (ball: Ball) => surface.holds(ball, positions, extent, spread);
    if (!holds) continue;
    Object.assign(piece, countOff(piece, surface.lift([extent.x, extent.y]), spread, holds));
    if (piece.need <= 0) continue;
    const cut = guide(piece, { points, positions, extent }, { surface, boundary, rim });
    const isSound = cut && Math.abs(Math.hypot(cut.line[0], cut.line[1]) - 1) < 1e-9 && Number.isFinite(cut.line[2]);
    if (isSound && piece.cuts < MOST_CUTS) pieces.push(...sidesOf(piece, cut.line, cut.mark, surface.margin));
    else yield [origin[0] + extent.x, origin[1] + extent.y];
  }
}

function hullOf({ corners, segments }: Piece, boundary: Boundary): number[] {
  if (segments.length === 0) return boundary.contains(corners) ? corners : [];
  const hull = segments.slice();
  for (let i = 0; i < corners.length; i += 2)
    if (boundary.contains([corners[i], corners[i + 1]])) hull.push(corners[i], corners[i + 1]);
  return hull;
}

function extentOf(points: number[]): Extent {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 2) {
    left = Math.min(left, points[i]);
    right = Math.max(right, points[i]);
    bottom = Math.min(bottom, points[i + 1]);
    top = Math.max(top, points[i + 1]);
  }
  return { x: (left + right) / 2, y: (bottom + top) / 2, width: right - left, height: top - bottom };
}

/** The two sides share their new corners, so together they leave out no more than a rounding of the piece. */
function sidesOf(
  { corners, segments, balls, need, cuts }: Piece,
  [a, b, c]: Line,
  mark: number,
  margin: number,
): Piece[] {
  const [below, above]: number[][] = [[], []];
  for (let i = 0, j = corners.length - 2; i < corners.length; j = i, i += 2) {
    const from = a * corners[j] + b * corners[j + 1] - c;
    const to = a * corners[i] + b * corners[i + 1] - c;
    if (from > 0 !== to > 0) for (const side of [below, above]) pushBetween(side, corners, j, i, from / (from - to));
    (to > 0 ? above : below).push(corners[i], corners[i + 1]);
  }
  const inside = segments.length === 0;
  const side = (corners: number[], sign: number): Piece => {
    const kept = segmentsBelow(segments, sign * a, sign * b, sign * c + margin);
    return { corners, segments: kept, inside, balls, need, cuts: cuts + 1, mark };
  };
  return [side(below, 1), side(above, -1)].filter((piece) => piece.corners.length > 0);
}

function segmentsBelow(segments: number[], a: number, b: number, c: number): number[] {
  const kept: number[] = [];
  for (let i = 0; i < segments.length; i += 4) {
    const from = a * segments[i] + b * segments[i + 1] - c;
    const to = a * segments[i + 2] + b * segments[i + 3] - c;
    if (from <= 0) kept.push(segments[i], segments[i + 1]);
    if (to <= 0) kept.push(segments[i + 2], segments[i + 3]);
    if (from <= 0 !== to <= 0) pushBetween(kept, segments, i, i + 2, from / (from - to));
  }
  return kept;
}

function pushBetween(into: number[], points: number[], i: number, j: number, share: number): void {
  into.push(points[i] + share * (points[j] - points[i]), points[i + 1] + share * (points[j + 1] - points[i + 1]));
}
