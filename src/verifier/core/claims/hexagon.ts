import { Budget, insist } from '../fault.js';
import type { Point, Problem } from '../problem.js';
import { boundaryOf, regionOf, type Edge } from '../region.js';
import { areaWestOf, chord, EQUATOR, LONGEST_DEGREE, longestArc, MOST_CURVED, onEllipsoid, RADIANS } from '../space.js';
import { checkTriangles, tangentOf, wedgesOf, type Wedge } from './cells.js';
import { Metric } from '../metric.js';
import type { ClaimOf, Fact } from './schema.js';

/** Of the points that lie `inset` deep in what is left to cover, a circle holds no more than its capacity on average. */
export function checkHexagon(problem: Problem, claim: ClaimOf<'hexagon'>): Fact {
  const { order, inset, holePrice, capacities, demand } = claim;
  const stretch = stretchOf(problem, claim.origin, wedgesOf(problem, capacities)[0].reach);
  const wedges = wedgesOf(problem, capacities, stretch);
  insist(inset * stretch <= wedges[0].reach, 'The inset is above the largest radius.');
  if (order === 1) checkTriangles(wedges);
  const isThin =
    order === 1
      ? wedges.every((wedge) => holdsFringe(wedge, inset, holePrice))
      : holdsArc(tangentOf(wedges, order), inset);
  insist(isThin, 'The inset is too small for these capacities.');
  const shown = order * innerArea(problem, claim) * (1 - 1e-9);
  insist(demand <= shown, `Only ${shown} is shown to lie within the inset, not ${demand}.`);
  return { capacities, demand };
}

function holdsArc({ reach, slope }: Wedge, inset: number): boolean {
  return Math.max(0, reach - inset) ** 2 / 2 <= slope;
}

/** Beside an arc lies a right triangle, less the disc of the inset about its outer corner. Its worst angle decides. */
function holdsFringe({ reach, slope: full }: Wedge, inset: number, holePrice: number): boolean {
  const slope = full - holePrice;
  if (!holdsArc({ reach, slope }, inset)) return false;
  if (reach * reach - inset * inset <= 2 * slope) return true;
  const angle = Math.acos((2 * slope - inset * inset) / (reach * reach)) / 2;
  const area = (reach * reach * Math.sin(2 * angle)) / 4 - (inset * inset * (Math.PI / 2 - angle)) / 2;
  return area <= slope * angle + (holePrice * Math.PI) / 6;
}

/** On the globe, radii grow by the most that the scale of a conformal map about the origin varies near one circle. */
function stretchOf({ domain: { space, shape } }: Problem, [lon, lat]: Point, reach: number): number {
  if (space !== 'globe' || shape.type !== 'polygons') return 1;
  const middle = onEllipsoid(lon, lat);
  let farthest = 0;
  for (const [x0, y0, x1, y1] of boundaryOf(shape).edges) {
    const steps = Math.ceil(Math.hypot(x1 - x0, y1 - y0));
    for (let share = 0; share < 1; share += 1 / steps)
      farthest = Math.max(farthest, chord(middle, onEllipsoid(x0 + share * (x1 - x0), y0 + share * (y1 - y0))));
  }
  const angle = (longestArc(farthest) + LONGEST_DEGREE + 4 * reach) / MOST_CURVED;
  const drift = ((Math.tan(angle / 2) + 0.0034) * reach) / MOST_CURVED;
  const holdsAntipode = regionOf(shape).contains([lon - (lon > 0 ? 180 : -180), -lat]);
  insist(angle < 3 && drift <= 0.05 && !holdsAntipode, 'The domain and its circles are too large for this claim.');
  return Math.exp(3 * drift);
}

/**
 * At most the area of the points whose disc of the inset lies in the domain and meets at most k − order existing
 * circles. A row counts where its middle line is clear by the inset and half the row's height.
 */
function innerArea(problem: Problem, { order, inset, rows }: ClaimOf<'hexagon'>): number {
  const { space, shape } = problem.domain;
  const { k, existing } = problem.parameters;
  const [metric, region, budget] = [new Metric(problem), regionOf(shape), new Budget(10_000)];
  const bottom = region.box.low[1];
  const height = (region.box.high[1] - bottom) / rows;
  const middleOf = (row: number): number => bottom + (row + 0.5) * height;
  const clear = inset + (metric.globe ? LONGEST_DEGREE : 1) * (height / 2) + 8 * metric.rounding;
  const unitY = metric.globe ? MOST_CURVED * RADIANS : 1;
  // For each row, the stretches that are blocked and by how many circles; the boundary counts as k.
  const blocks = Array.from({ length: rows }, (): [from: number, to: number, depth: number][] => []);
  function block(low: number, high: number, by: number, depth: number, along: (y: number) => number[][]): void {
    const last = Math.min(rows - 1, (high + by / unitY - bottom) / height);
    for (let row = Math.max(0, Math.floor((low - by / unitY - bottom) / height)); row <= last; row++) {
      budget.spend(30);
      for (const [from, to] of along(middleOf(row)).filter((ends) => ends[0] <= ends[1])) {
        const before = blocks[row].at(-1);
        const joins = before?.[2] === k && depth === k && from <= before[1] && to >= before[0];
        budget.spend(joins ? 0 : 150);
        if (joins) [before[0], before[1]] = [Math.min(before[0], from), Math.max(before[1], to)];
        else blocks[row].push([from, to, depth]);
      }
    }
  }
  if (shape.type === 'polygons') {
    const unitX = (y: number): number =>
      metric.globe ? EQUATOR * RADIANS * Math.cos(Math.min(90, Math.abs(y) + clear / unitY) * RADIANS) : 1;
    for (const edge of boundaryOf(shape).edges)
      block(Math.min(edge[1], edge[3]), Math.max(edge[1], edge[3]), clear, k, (y) => [
        nearEdge(edge, y, [unitX(y), unitY], clear, metric.rounding),
      ]);
  } else if ('radius' in shape) {
    const half = (y: number): number => Math.sqrt(Math.max(0, Math.max(0, shape.radius - clear) ** 2 - y * y));
    block(bottom, -bottom, 0, k, (y) => [
      [bottom, -half(y)],
      [half(y), -bottom],
    ]);
  }
  for (const { center, radius } of existing) {
    const by = metric.reach(radius) + clear;
    block(center[1], center[1], by, 1, (y) => nearPoint(metric.globe, center, y, by));
  }
  // Each gap of a row is tested against the edges that cross the row.
  if (shape.type === 'polygons')
    for (const [row, { length }] of blocks.entries())
      budget.spend(length * boundaryOf(shape).edgesNear(-Infinity, middleOf(row), Infinity, middleOf(row)).length);
  return blocks.reduce((area, stretches, row) => {
    const starts = stretches.map(([from, , depth]) => [from, depth]);
    const ends = starts.concat(stretches.map(([, to, depth]) => [to, -depth])).sort((a, b) => a[0] - b[0]);
    let [depth, width] = [0, 0];
    for (let i = 0; i + 1 < ends.length; i++) {
      const [from, to] = [ends[i][0], ends[i + 1][0]];
      depth += ends[i][1];
      if (depth <= k - order && to > from && region.contains([(from + to) / 2, middleOf(row)])) width += to - from;
    }
    return area + areaWestOf(space, width, bottom + row * height, width, bottom + (row + 1) * height);
  }, 0);
}

/** Where the line at y comes within `by` of an edge: about one of its ends, or where its normal meets the line. */
function nearEdge([x0, y0, x1, y1]: Edge, y: number, [unitX, unitY]: Point, by: number, rounding: number): number[] {
  const [run, rise, above] = [(x1 - x0) * unitX, (y1 - y0) * unitY, (y - y0) * unitY];
  const lean = (by * run) / Math.hypot(run, rise);
  let [from, to] = [Infinity, -Infinity];
  for (const share of [0, 1, (above - lean) / rise, (above + lean) / rise]) {
    const off = above - share * rise;
    if (!(share >= 0 && share <= 1 && Math.abs(off) <= by + rounding)) continue;
    const half = Math.sqrt(Math.max(0, by * by - off * off)) / unitX;
    [from, to] = [Math.min(from, x0 + share * (x1 - x0) - half), Math.max(to, x0 + share * (x1 - x0) + half)];
  }
  return [from, to];
}

/** Where the line or the parallel at y comes within `by` of a point; NaN where it does not. */
function nearPoint(globe: boolean, [x, lat]: Point, y: number, by: number): number[][] {
  if (!globe) return [[-1, 1].map((sign) => x + sign * Math.sqrt(by * by - (y - lat) ** 2))];
  const [center, nearest] = [onEllipsoid(0, lat), onEllipsoid(0, y)];
  const sine = Math.sqrt((by * by - chord(center, nearest) ** 2) / (4 * center.x * nearest.x));
  const half = (2 * Math.asin(Math.min(1, sine))) / RADIANS;
  return [-360, 0, 360].map((turn) => [x + turn - half, x + turn + half]);
}
