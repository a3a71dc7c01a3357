import type { Reach } from '../core/covering/ball.js';
import { circlesNear, reachesOf } from '../core/covering/depth.js';
import { pointOn, stretchesOf, type Stretch } from '../core/covering/lines.js';
import { depthsOf } from '../core/covering/points.js';
import type { Placed } from '../core/covering/rules.js';
import { Fault } from '../core/fault.js';
import { order, type Circle, type Points, type Problem, type SpaceName } from '../core/problem.js';
import { measureCover } from './measure/measure.js';
import { edgeLength, needsOf } from './demand.js';
import type { Bracket } from './volume/caps.js';
import { measureVolume } from './volume/volume.js';

/** Picks the circles that matter up to a depth. */
export type Thinning = (problem: Problem, circles: Circle[], deepest: number) => Circle[];

export interface Aids {
  /** It changes how fast a figure comes, and never raises it. */
  thin: Thinning;
  /** The core's two checks, but true to any curves that the problem has. These four are trusted. */
  checkRules(problem: Problem, circles: Circle[]): Placed[];
  checkDepth(problem: Problem, circles: Reach[]): void;
  /** The problem without curves on which a plan covers no more, and the one on which it covers no less. */
  measured(problem: Problem): Problem;
  relaxed(problem: Problem): Problem;
}

/** Less than this share left over may be rounding, so the full check decides. */
const NEARLY_ALL = 1e-6;

/**
 * At most the weight, length, area or volume that these circles and the existing ones cover at full depth. A point counts within
 * the tolerance, as in a covering. The others are those of the radii as given.
 */
export function coveredBy(asked: Problem, placed: Placed[], { thin, checkDepth, measured }: Aids): number {
  const problem = measured(asked);
  const { shape, measure } = problem.domain;
  const { kinds, existing } = problem.parameters;
  if (shape.type === 'points') return coveredWeight(problem, reachesOf(problem, placed));
  // In one order, since the thinning and the error of the sum depend on it.
  const circles = [
    ...placed.map(({ center, kind, stray }) => ({ center, radius: kinds[kind].radius - stray })),
    ...existing,
  ].sort((a, b) => b.radius - a.radius || order(a.center, b.center));
  if (circles.length === 0) return 0;
  const { low: covered, high } = bracketOf(problem, circles, thin);
  if (high < measure * (1 - NEARLY_ALL)) return Math.max(0, covered);
  try {
    checkDepth(asked, reachesOf(asked, placed));
    return asked.domain.measure;
  } catch (error) {
    if (error instanceof Fault) return Math.min(covered, measure * (1 - Number.EPSILON));
    throw error;
  }
}

function bracketOf(problem: Problem, circles: Circle[], thin: Thinning): Bracket {
  const [{ space, shape }, { k, zones }] = [problem.domain, problem.parameters];
  if (space.startsWith('solid')) return measureVolume(problem, circles);
  if (shape.type === 'lines') {
    const length = coveredLength(problem, circles);
    return { low: length, high: length };
  }
  const kept = new Set(thin(problem, circles, Math.max(k, ...zones.map((zone) => zone.k))));
  const { covered, error } = measureCover(
    problem,
    circles.filter((circle) => kept.has(circle)),
  );
  return { low: covered - error, high: covered + error };
}

function coveredWeight(problem: Problem, circles: Reach[]): number {
  const { weights } = problem.domain.shape as Points;
  const [depths, needs] = [depthsOf(problem, circles), needsOf(problem)];
  let [total, lost, isAll, isWhole] = [0, 0, true, true];
  for (let i = 0; i < weights.length; i++) {
    if (depths[i] < needs[i]) {
      isAll &&= weights[i] === 0;
      continue;
    }
    // Kahan's summation is off by two roundings, however many the terms.
    const next = total + (weights[i] - lost);
    lost = next - total - (weights[i] - lost);
    total = next;
    isWhole &&= Number.isInteger(weights[i]);
  }
  if (isAll) return problem.domain.measure;
  return isWhole && total < 2 ** 53 ? total : total * (1 - 4 * Number.EPSILON);
}

function coveredLength(problem: Problem, circles: Circle[]): number {
  const { space } = problem.domain;
  const reaches = circles.map(({ center, radius }) => ({ center, reach: radius, copies: 1 }));
  let [length, terms] = [0, 8];
  for (const stretch of stretchesOf(problem, circlesNear(space, reaches))) {
    if (stretch.depth < stretch.need) continue;
    length += lengthOf(space, stretch);
    terms++;
  }
  return length * (1 - terms * Number.EPSILON - (space === 'globe' ? 2e-10 : 0));
}

/** From differences along the edge, which keep their digits far from the origin. */
export function lengthOf(space: SpaceName, { edge, from, to }: Stretch): number {
  const [run, rise] = [(to - from) * (edge[2] - edge[0]), (to - from) * (edge[3] - edge[1])];
  const y = space === 'globe' ? pointOn(edge, from)[1] : 0;
  return edgeLength(space, 0, y, run, y + rise);
}
