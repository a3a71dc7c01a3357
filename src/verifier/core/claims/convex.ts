import { Budget, insist } from '../fault.js';
import { sum, type Box, type Point, type Problem } from '../problem.js';
import { boundaryOf, edgesOf, halvesOf, regionOf, sideOfEdge, type Edge } from '../region.js';
import { MOST_BEND, onEllipsoid, RADIANS } from '../space.js';
import { checkTriangles, tangentOf, wedgesOf, type Wedge } from './cells.js';
import { Metric } from '../metric.js';
import type { ClaimOf, Fact } from './schema.js';

/** On a convex polygon that is left to cover, the circles must hold its area and a weight along its perimeter. */
export function checkConvex(problem: Problem, claim: ClaimOf<'convex'>): Fact {
  const { order, perimeterWeight: weight, capacities, demand } = claim;
  const wedges = wedgesOf(problem, capacities);
  const sides = edgesOf(Float64Array.from(claim.polygon.flat()));
  const turns = sides.map(([x0, y0, x1, y1], i) => {
    const [, , x2, y2] = sides[(i + 1) % sides.length];
    const isConvex = sideOfEdge(sides[i], x2, y2) > 0 && sideOfEdge(sides[i], 0, 0) > 0;
    insist(isConvex, 'The polygon is not convex about its origin.');
    insist(Math.hypot(x1 - x0, y1 - y0) >= 1e-100, 'A side of the polygon is too short to compute with.');
    return Math.abs(
      Math.atan2((x1 - x0) * (y2 - y1) - (y1 - y0) * (x2 - x1), (x1 - x0) * (x2 - x1) + (y1 - y0) * (y2 - y1)),
    );
  });
  insist(sum(turns, (turn) => turn) < 3 * Math.PI, 'The polygon winds more than once.');
  checkLeftToCover(problem, claim, sides);
  const perimeter = sum(sides, ([x0, y0, x1, y1]) => Math.hypot(x1 - x0, y1 - y0));
  const held = order * (sum(sides, ([x0, y0, x1, y1]) => (x0 * y1 - x1 * y0) / 2) + weight * perimeter);
  const ofCorners =
    order === 1 ? singleCorners(wedges, weight, sides, turns) : multipleCorners(wedges, claim, perimeter);
  const shown = held - ofCorners - 1e-10 * (held + perimeter * perimeter + wedges[0].reach ** 2);
  insist(demand <= shown, `The polygon needs a weight of ${shown}, not ${demand}.`);
  return { capacities, demand };
}

/** Checks the inner vertices and those on the sides, and returns what the corners can hold beyond their worth. */
function singleCorners(wedges: Wedge[], weight: number, sides: Edge[], turns: number[]): number {
  checkTriangles(wedges);
  const budget = new Budget(3000);
  if (wedges.length > 1 || !hasSecondRow(wedges[0], weight, sides))
    for (const left of wedges) for (const right of wedges) checkTrapezoids(left, right, weight, budget);
  const excess = ({ reach, slope }: Wedge, turn: number): number =>
    (reach * reach * Math.sin(turn)) / 2 + 2 * weight * reach * Math.sin(turn / 2) - slope * turn;
  return sum(turns, (turn) => Math.max(...wedges.map((wedge) => excess(wedge, turn))));
}

/** With one radius, the piece behind a trapezoid pays for more weight, unless two sides form a narrow strip. */
function hasSecondRow({ reach, slope }: Wedge, weight: number, sides: Edge[]): boolean {
  const lines = sides.map(([x0, y0, x1, y1]) => {
    const length = Math.hypot(x1 - x0, y1 - y0);
    const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
    const isFar = (x: number, y: number): boolean =>
      (y - y0) * dx - (x - x0) * dy > 1.5 * reach + 1e-12 * (Math.abs(x - x0) + Math.abs(y - y0));
    return { dx, dy, isClearOf: (side: Edge) => isFar(side[0], side[1]) && isFar(side[2], side[3]) };
  });
  const isOpen = lines.every((a) => lines.every((b, i) => a.dx * b.dx + a.dy * b.dy > -0.946 || a.isClearOf(sides[i])));
  return isOpen && weight <= 0.2237 * reach && slope >= 0.41349668 * reach * reach;
}

/**
 * That the trapezoid under two centers whose circles share a point of a side, with the weight of its base, is no more
 * than its two angles are worth. The line of centers rises by `tilt`, and passes the point at `offset`.
 */
function checkTrapezoids(left: Wedge, right: Wedge, weight: number, budget: Budget): void {
  const [least, most] = [Math.min(left.reach, right.reach), Math.max(left.reach, right.reach)];
  const cells: Box[] = [{ low: [0, 0], high: [Math.PI / 2, least] }];
  for (let cell; (cell = cells.pop());) {
    budget.spend(30);
    const [[tilt, offset], [mostTilt, mostOffset]] = [cell.low, cell.high];
    const height = mostOffset * Math.cos(tilt) + weight;
    const [before, after] = [left, right].map(({ reach }) => Math.sqrt(reach * reach - offset * offset));
    const back = Math.min(before, height / Math.sin(tilt));
    const along = height * (back + after) + (Math.sin(mostTilt) * after * after - Math.sin(tilt) * back * back) / 2;
    if (along * Math.cos(tilt) <= left.slope * (Math.PI / 2 + tilt) + right.slope * (Math.PI / 2 - mostTilt)) continue;
    insist(mostTilt - tilt > 2 ** -30, 'The weight of the perimeter is too high for these capacities.');
    cells.push(...halvesOf(cell, (mostTilt - tilt) * most > 2 * (mostOffset - offset) ? 0 : 1));
  }
}

/** The same for a higher order, by the count of the cells' convex corners. */
function multipleCorners(wedges: Wedge[], claim: ClaimOf<'convex'>, perimeter: number): number {
  const { order, perimeterWeight: weight, polygon } = claim;
  const { reach, slope, price } = tangentOf(wedges, order);
  const cosine = (Math.sqrt(weight * weight + 2 * reach * reach + 4 * slope) - weight) / (2 * reach);
  const angle = 2 * Math.acos(cosine);
  const side = (reach * reach * Math.sin(angle)) / 2 + 2 * weight * reach * Math.sin(angle / 2) - slope * angle;
  insist(Math.max(side, weight * reach) <= 2 * price, 'The weight of the perimeter is too high for these capacities.');
  const crossings = ((order * (order - 1)) / 2) * Math.max(0, perimeter / (2 * reach) - polygon.length);
  return price * (2 * order * polygon.length - 3 * order * (order + 1) - 3 * crossings);
}

/**
 * The polygon is drawn about the origin; on the globe, on the tangent plane there, where no distance is longer than
 * its own. It lies in the domain if its origin does and no edge of the domain meets it.
 */
function checkLeftToCover(problem: Problem, { origin, polygon, order }: ClaimOf<'convex'>, sides: Edge[]): void {
  const { shape } = problem.domain;
  const [metric, budget] = [new Metric(problem, origin), new Budget(10_000)];
  const [sinLat, cosLat] = [Math.sin(origin[1] * RADIANS), Math.cos(origin[1] * RADIANS)];
  const home = onEllipsoid(0, origin[1]);
  function drawn(x: number, y: number): Point {
    if (!metric.globe) return [x - origin[0], y - origin[1]];
    const place = onEllipsoid(x - origin[0], y);
    return [place.y, (place.z - home.z) * cosLat - (place.x - home.x) * sinLat];
  }
  const beyond = ([x0, y0, x1, y1]: Edge, [x, y]: Point): number =>
    ((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / Math.hypot(x1 - x0, y1 - y0) - 8 * metric.rounding;
  function isClear([x0, y0, x1, y1]: Edge, halvings = 0): boolean {
    budget.spend(50 + sides.length);
    const bulge = metric.globe ? (MOST_BEND * ((x1 - x0) ** 2 + (y1 - y0) ** 2) * RADIANS ** 2) / 4 : 0;
    const [from, to] = [drawn(x0, y0), drawn(x1, y1)];
    if (sides.some((side) => beyond(side, from) > bulge && beyond(side, to) > bulge)) return true;
    const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
    return halvings < 50 && isClear([x0, y0, x, y], halvings + 1) && isClear([x, y, x1, y1], halvings + 1);
  }
  // The allowance for rounding is that of the domain's coordinates, so no corner may lie much farther out.
  const span = metric.globe ? 6.2e6 : 2 * metric.enclose(regionOf(shape).box).radius + metric.rounding;
  const [middle, rim] = 'radius' in shape ? [origin, shape.radius - 8 * metric.rounding] : [[0, 0], span];
  const isWithin =
    regionOf(shape).contains(origin) &&
    polygon.every(([x, y]) => Math.hypot(x + middle[0], y + middle[1]) <= rim) &&
    (shape.type !== 'polygons' || boundaryOf(shape).edges.every((edge) => isClear(edge)));
  insist(isWithin, 'The polygon is not shown to lie in the domain.');
  const meeting = problem.parameters.existing.filter(
    ({ center: [x, y], radius }) => !sides.some((side) => beyond(side, drawn(x, y)) > metric.reach(radius)),
  );
  insist(problem.parameters.k - meeting.length >= order, 'Existing circles may cover a part of the polygon.');
}
