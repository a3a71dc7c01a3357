import Flatbush from 'flatbush';
import type { Point } from '../geometry/shape.js';
import type { CircleInput } from '../problem/input.js';
import type { Problem } from '../problem/problem.js';
import { circleCutter, lineBoxOf, linesThrough, shapeStretches, type Line, type Stretches } from './share/lines.js';
import { joinNeighbours, patchesOf, type Hole } from './share/patches.js';
import { verifyDepth } from './verify-covering.js';

export interface Coverage {
  /** The part of the domain that is covered as often as it needs. It is 1 only if the verifier finds no gap at all. */
  share: number;
  /** Connected parts that are covered too few times, largest first, each with a point in it. Long lists are cut. */
  gaps: { point: Point; measure: number }[];
}

const MOST_GAPS = 1000;
const DOMAIN = -1;
const CIRCLE = -2;

/**
 * How much of the domain these circles and the existing ones cover, whatever their radii and centers. The verifier
 * decides whether there is a gap; the sizes are integrals over exact cross-sections.
 */
export function coverageOf(problem: Problem, circles: CircleInput[]): Coverage {
  const verdict = verifyDepth(problem, circles);
  if (verdict.accepted) return { share: 1, gaps: [] };
  const { holes, size } = scan(problem, [...circles, ...problem.parameters.existing]);
  const patches = patchesOf(holes);
  const missed = patches.reduce((sum, patch) => sum + patch.size, 0) / size || 0;
  const gaps = patches
    .slice(0, MOST_GAPS)
    .map(({ point, size: part }) => ({ point, measure: (part / size) * problem.domain.measure }));
  return {
    share: Math.min(1 - Number.EPSILON, Math.max(0, 1 - missed)),
    gaps: gaps.length > 0 ? gaps : [{ point: verdict.point!, measure: 0 }],
  };
}

function scan(problem: Problem, circles: CircleInput[]): { holes: Hole[]; size: number } {
  const { space, shape } = problem.domain;
  const { lines, perRow } = linesThrough(
    space,
    shape,
    circles.reduce((least, { radius }) => Math.min(least, radius), Infinity),
  );
  const cutters = circles.map((circle) => circleCutter(space, circle));
  const index = circles.length > 0 ? new Flatbush(circles.length) : null;
  for (const circle of circles) index?.add(...lineBoxOf(space, circle));
  index?.finish();
  const holesByLine: Hole[][] = [];
  let size = 0;
  for (const [i, line] of lines.entries()) {
    const inDomain = shapeStretches(shape, line);
    for (let j = 0; j < inDomain.length; j += 2) size += line.weight * (inDomain[j + 1] - inDomain[j]);
    const near = index && inDomain.length > 0 ? index.search(line.y, line.z, line.y, line.z) : [];
    const holes = holesOn(
      problem,
      line,
      inDomain,
      near.flatMap((circle) => cutters[circle](line)),
    );
    if (i % perRow > 0) joinNeighbours(holes, holesByLine[i - 1]);
    if (i >= perRow) joinNeighbours(holes, holesByLine[i - perRow]);
    holesByLine.push(holes);
  }
  return { holes: holesByLine.flat(), size };
}

function holesOn(
  { domain, parameters: { k, zones } }: Problem,
  line: Line,
  inDomain: Stretches,
  inCircles: Stretches,
): Hole[] {
  const ends = (stretches: Stretches, of: number): { x: number; of: number; enters: boolean }[] =>
    stretches.map((x, i) => ({ x, of, enters: i % 2 === 0 }));
  const events = [
    ...ends(inDomain, DOMAIN),
    ...ends(inCircles, CIRCLE),
    ...zones.flatMap((zone, i) => ('shape' in zone ? ends(shapeStretches(zone.shape, line), i) : [])),
  ].sort((a, b) => a.x - b.x);
  const within = new Set<number>();
  const holes: Hole[] = [];
  let depth = 0;
  for (const [i, { x, of, enters }] of events.entries()) {
    if (of === CIRCLE) depth += enters ? 1 : -1;
    else if (enters) within.add(of);
    else within.delete(of);
    if (!within.has(DOMAIN) || events[i + 1].x === x) continue;
    if (depth >= Math.max(...[...within].map((zone) => (zone === DOMAIN ? k : zones[zone].k)))) continue;
    const from = holes.at(-1)?.to === x ? holes.pop()!.from : x;
    const to = events[i + 1].x;
    const middle = [(from + to) / 2, line.y, line.z].slice(0, domain.space === 'solid' ? 3 : 2);
    holes.push({ from, to, size: line.weight * (to - from), middle });
  }
  return holes;
}
