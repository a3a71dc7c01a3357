import type { Shape } from '../../../../geometry/shape.js';
import { spaceOf } from '../../../../geometry/space.js';
import { TOLERANCE, type Problem } from '../../../../problem/problem.js';
import { frameOf, workingReach } from '../../../../problem/grid/frame.js';
import type { Grid } from '../../../../problem/grid/grid.js';
import { PointLines, type Vector } from '../../../../problem/grid/point-lines.js';
import { isRelaxation, type Purpose } from './purpose.js';

/**
 * Where a program may put centers. In a covering each place is allowed. In a relaxation each allowed center lies
 * within α of a place, allowed or not.
 */
export function placesOf(grid: Grid, purpose: Purpose): PointLines {
  const { problem, frame, lattice, nodes, error } = grid;
  const { sites, forbidden, centers } = problem.parameters;
  if (sites) return new PointLines(sites.map((site) => frame.toWorking(site.center)));
  const relaxed = isRelaxation(purpose);
  const outside = outsidePlaces(grid);
  const mustMoveIn = !relaxed && !frame.uniform && centers === 'DOMAIN';
  if (outside.length === 0 && forbidden.length === 0 && !mustMoveIn) return nodes;

  const barred = forbidden.map((shape) => frame.bodyOf(shape as Shape));
  const deepest = relaxed ? lattice.alpha + error : frame.uniform ? lattice.snap : -error;
  const candidates = mustMoveIn ? nodes.all().flatMap((node) => movedIn(grid, node)) : nodes.all().concat(outside);
  const places = candidates.filter((place) => barred.every((body) => body.depth(place) <= deepest));
  return new PointLines(places, lattice.snap);
}

/**
 * How far beyond the domain's box, in working units, a center can be of use; null where none outside the domain can.
 * A center that moves to the nearest point of a convex set comes no farther from any point of that set, so only a
 * separation, a forbidden area or the globe's curvature is a reason to leave the box or a convex domain.
 */
export function outsideMargin(problem: Problem): number | null {
  const { centers, sites, separation, forbidden } = problem.parameters;
  if (centers === 'DOMAIN' || sites) return null;
  const frame = frameOf(problem.domain);
  if (separation || forbidden.length > 0 || !frame.uniform) return largestReach(problem);
  return frame.bodyOf(problem.domain.shape as Shape).convex ? null : 0;
}

/** The map's scale grows with the distance from its middle, so no circle about a domain point is larger. */
function largestReach({ domain, parameters }: Problem): number {
  const frame = frameOf(domain);
  const { low, high } = frame.bodyOf(domain.shape as Shape);
  const radius = parameters.kinds[0].radius * (1 + 2 * TOLERANCE);
  const corners = [low[0], high[0]].flatMap((x) => [low[1], high[1]].map((y): Vector => [x, y, 0]));
  return Math.max(...corners.map((corner) => workingReach(frame, corner, radius))) * (frame.uniform ? 1 : 1.02);
}

function outsidePlaces({ problem, body, lattice, error }: Grid): Vector[] {
  const margin = outsideMargin(problem);
  if (margin === null) return [];
  const stray = lattice.alpha + error;
  const low = body.low.map((value) => value - margin - stray);
  const high = body.high.map((value) => value + margin + stray);
  return lattice.pointsWhere(low, high, body.depth, -largestReach(problem) - stray, lattice.snap);
}

const DIRECTIONS = Array.from({ length: 8 }, (_, index) => (index * Math.PI) / 4);

/** On the globe a node of the mapped boundary may lie just outside the true one. */
function movedIn({ problem, frame, body }: Grid, node: Vector): Vector[] {
  const { space, shape } = problem.domain;
  const isInside = (point: Vector): boolean => spaceOf(space).contains(shape, frame.toUser(point));
  if (isInside(node)) return [node];
  const shift = 3 * body.slack;
  const moves = DIRECTIONS.map((angle): Vector => [
    node[0] + shift * Math.cos(angle),
    node[1] + shift * Math.sin(angle),
    0,
  ]);
  return moves.filter(isInside).slice(0, 1);
}
