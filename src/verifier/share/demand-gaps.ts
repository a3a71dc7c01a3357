import type { Problem as ReadProblem } from '../../problem/problem.js';
import { circlesNear } from '../core/covering/depth.js';
import { pointOn, stretchesOf, type Stretch } from '../core/covering/lines.js';
import { depthsOf } from '../core/covering/points.js';
import type { Reach } from '../core/covering/ball.js';
import { pointAt, type Circle, type Point, type Points, type Problem } from '../core/problem.js';
import { lengthOf } from '../partial/covered.js';
import { needsOf } from '../partial/demand.js';
import type { Patch, Survey } from './patches.js';
import type { Tally } from './tally.js';

/** Above what the tolerance of the radii adds to a length, unless a line grazes a rim. */
const LENGTH_ERROR = 1e-8;

/** The weight that is covered often enough and not. Each point of the latter is a gap. */
export function pointGaps(problem: ReadProblem, circles: Circle[], tally: Tally): Survey {
  const points = problem.domain.shape as Points;
  const [depths, needs] = [depthsOf(problem, reachesOf(circles)), needsOf(problem)];
  const survey: Survey = { covered: 0, uncovered: 0, error: 0, patches: [] };
  points.weights.forEach((weight, i) => {
    tally.add(weight, depths[i], needs[i], () => tally.holdersOf(pointAt(points, i)));
    survey[depths[i] < needs[i] ? 'uncovered' : 'covered'] += weight;
    if (depths[i] >= needs[i]) return;
    const name = problem.domain.input.points?.[i]?.name;
    survey.patches.push({ measure: weight, locate: () => ({ point: pointAt(points, i), ...(name && { name }) }) });
  });
  return { ...survey, error: points.weights.length * Number.EPSILON * survey.covered };
}

/** The same of lengths. A gap runs along one line, from a rim or an end to the next. */
export function lineGaps(problem: Problem, circles: Circle[], tally: Tally): Survey {
  const { space, measure } = problem.domain;
  const runs: { path: Point[]; measure: number; longest: number; point: Point }[] = [];
  const sums = { covered: 0, uncovered: 0 };
  for (const stretch of merged(stretchesOf(problem, circlesNear(space, reachesOf(circles)), false))) {
    const { edge, from, to, depth, need } = stretch;
    const [length, middle] = [lengthOf(space, stretch), pointOn(edge, (from + to) / 2)];
    tally.add(length, depth, need, () => tally.holdersOf(middle));
    sums[depth < need ? 'uncovered' : 'covered'] += length;
    if (depth >= need) continue;
    const start = pointOn(edge, from);
    if (String(runs.at(-1)?.path.at(-1)) !== String(start))
      runs.push({ path: [start], measure: 0, longest: -1, point: start });
    const run = runs[runs.length - 1];
    // A change of depth within an edge is no vertex.
    if (from > 0 && run.path.length > 1) run.path.pop();
    run.path.push(pointOn(edge, to));
    run.measure += length;
    if (length > run.longest) Object.assign(run, { longest: length, point: middle });
  }
  const patches = runs.map(({ path, measure, point }): Patch => ({
    measure,
    locate: () => ({ point }),
    draw: () => ({ type: 'LineString', coordinates: path }),
  }));
  return { ...sums, error: LENGTH_ERROR * measure, patches };
}

function reachesOf(circles: Circle[]): Reach[] {
  return circles.map(({ center, radius }) => ({ center, reach: radius, copies: 1 }));
}

/** Halving leaves dozens of stretches between two rims. */
function* merged(stretches: Iterable<Stretch>): Generator<Stretch> {
  let open: Stretch | undefined;
  for (const stretch of stretches) {
    if (open?.edge === stretch.edge && open.depth === stretch.depth && open.need === stretch.need) open.to = stretch.to;
    else {
      if (open) yield open;
      open = { ...stretch };
    }
  }
  if (open) yield open;
}
