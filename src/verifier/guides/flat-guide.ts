import { power, type Ball } from '../core/covering/ball.js';
import type { FlatGuide, Hull, Line, Piece, Sheet } from '../core/covering/flat.js';
import type { Surface } from '../core/covering/surface.js';
import type { Point } from '../core/problem.js';

/** With more circles on a piece than this, halving it does more good than parting two of them. */
const FEW_CIRCLES = 7;
const MOST_PARTINGS_IN_A_ROW = 8;

/** Halves a piece while many circles meet it, and then parts them. A piece's mark counts the partings in a row. */
export function flatGuide(circleCount: number, k: number, recount: (point: Point) => void): FlatGuide {
  let cuts = 0;
  return (piece, hull, sheet) => {
    const { surface, boundary } = sheet;
    const { extent } = hull;
    const few = piece.balls.length <= FEW_CIRCLES;
    if ((few || piece.cuts % 4 === 3) && isDoubtful(piece, hull, sheet, recount)) return null;
    const isSpent = ++cuts > 1e7 + 1000 * k * (circleCount + 4 * (boundary?.edges.length ?? 0));
    if (isSpent || surface.spread(extent) < 6 * surface.lengthMargin) return null;
    const parting = few && piece.mark < MOST_PARTINGS_IN_A_ROW ? partingLine(surface, hull, piece.balls) : null;
    if (parting) return { line: parting, mark: piece.mark + 1 };
    const isWide = extent.width * Math.max(0.2, surface.leastCosine(extent)) > extent.height;
    return { line: isWide ? [1, 0, extent.x] : [0, 1, extent.y], mark: 0 };
  };
}

/** Has the piece's thin points recounted, and tells whether rounding decides at one of them. */
function isDoubtful(piece: Piece, hull: Hull, sheet: Sheet, recount: (point: Point) => void): boolean {
  const { surface } = sheet;
  const { balls, need } = piece;
  const points = sheet.rim < Infinity ? probesWithinRim(hull.points, piece.corners, sheet) : hull.points;
  const positions = points === hull.points ? hull.positions : surface.lift(points);
  let doubtful = false;
  for (let i = 0; i < points.length / 2; i++) {
    if (sureDepth(balls, positions, 3 * i) >= need) continue;
    const [x, y] = [points[2 * i], points[2 * i + 1]];
    const spare = balls.map((ball) => ball.reach - surface.distance(ball, x, y));
    const depthWith = (least: number): number =>
      balls.reduce((sum, ball, j) => sum + (spare[j] >= least ? ball.copies : 0), 0);
    if (depthWith(-4 * surface.lengthMargin) < need) recount([surface.origin[0] + x, surface.origin[1] + y]);
    doubtful ||= depthWith(4 * surface.lengthMargin) < need;
  }
  return doubtful;
}

/** The hull's points within the rim, and where the piece's sides cross it. */
function probesWithinRim(hull: number[], corners: number[], { surface: { origin }, boundary, rim }: Sheet): number[] {
  const probes: number[] = [];
  for (let i = 0, before = corners.length - 2; i < corners.length; before = i, i += 2) {
    const [x, y] = [corners[before] + origin[0], corners[before + 1] + origin[1]];
    const length = Math.hypot(corners[i] - corners[before], corners[i + 1] - corners[before + 1]);
    const [dx, dy] = [(corners[i] - corners[before]) / length, (corners[i + 1] - corners[before + 1]) / length];
    const half = Math.sqrt(rim ** 2 - (x * dy - y * dx) ** 2);
    for (const along of [-(x * dx + y * dy) - half, -(x * dx + y * dy) + half]) {
      const crossing = [corners[before] + along * dx, corners[before + 1] + along * dy];
      if (along >= 0 && along <= length && (boundary?.contains(crossing) ?? true)) probes.push(...crossing);
    }
  }
  for (let i = 0; i < hull.length; i += 2)
    if (Math.hypot(hull[i] + origin[0], hull[i + 1] + origin[1]) <= rim) probes.push(hull[i], hull[i + 1]);
  return probes;
}

/**
 * The radical axis of the circle that holds the middle best, and of the one that best holds what the first misses.
 * On either side of it one of the two holds all that the other does, so few such cuts settle even a point in which
 * many circles meet.
 */
function partingLine(surface: Surface, { points, positions, extent }: Hull, balls: Ball[]): Line | null {
  if (balls.length < 2) return null;
  const powerOf = (ball: Ball, where: number[], at: number): number => power(ball, where, at, ball.sure);
  const deepest = (where: number[], at: number): Ball =>
    balls.reduce((best, ball) => (powerOf(ball, where, at) < powerOf(best, where, at) ? ball : best));
  const first = deepest(surface.lift(meanOf(points)), 0);
  let missed = 0;
  for (let at = 3; at < positions.length; at += 3)
    if (powerOf(first, positions, at) > powerOf(first, positions, missed)) missed = at;
  const second = deepest(positions, missed);
  if (second === first || powerOf(second, positions, missed) > 0) return null;
  const [x, y] = [points[(2 * missed) / 3], points[(2 * missed) / 3 + 1]];
  const step = Math.max(extent.width, extent.height) / 16;
  const around = surface.lift([x, y, x + step, y, x, y + step]);
  const [here, east, north] = [0, 3, 6].map((at) => powerOf(first, around, at) - powerOf(second, around, at));
  const slope = Math.hypot(east - here, north - here);
  const [a, b] = [(east - here) / slope, (north - here) / slope];
  const c = a * x + b * y - (here * step) / slope;
  return Number.isFinite(a + b + c) ? [a, b, c] : null;
}

function meanOf(points: number[]): number[] {
  const sum = [0, 0];
  for (let i = 0; i < points.length; i++) sum[i % 2] += points[i];
  return sum.map((total) => (2 * total) / points.length);
}

/** How many circles hold the position for sure. */
function sureDepth(balls: Ball[], positions: number[], at: number): number {
  let depth = 0;
  for (const ball of balls) if (power(ball, positions, at, ball.sure) <= 0) depth += ball.copies;
  return depth;
}
