import type { Side } from '../geometry/arcs.js';
import { memoize } from '../geometry/memoize.js';
import { geometryOf } from '../geometry/shapes/geometry-of.js';
import { curveOf, standIn } from '../geometry/stand-in.js';
import type { Problem } from '../problem/problem.js';
import { isCurved, relaxed, withSides } from '../problem/stand-ins.js';
import type { Reach } from './core/covering/ball.js';
import { checkDepth, reachesOf } from './core/covering/depth.js';
import { checkRules, type Placed } from './core/covering/rules.js';
import { Fault, insist, placeText } from './core/fault.js';
import { sum, type Circle } from './core/problem.js';
import { checkFigure, type Covering, type Figure, type Statement } from './core/result.js';
import { guides } from './guides/guides.js';

// The core knows no curve but a disc's rim. These checks hand it polygons on the safe side of each other curve.

/** As `checkRules`. Centers that keep to the inner side of what is allowed keep to the whole. */
export function checkTrueRules(problem: Problem, circles: Circle[]): Placed[] {
  const sides = { domain: 'inner', zones: 'inner', centers: 'inner' } as const;
  try {
    return checkRules(withSides(problem, sides), circles);
  } catch (error) {
    if (!isCurved(problem) || !(error instanceof Fault) || !error.point) throw error;
  }
  const centers = circles.filter((circle) => circle?.center?.every?.(Number.isFinite));
  return checkRules(
    withSides(problem, sides, { circles: centers.map(({ center }) => ({ center, radius: 0 })) }),
    circles,
  );
}

/** As `checkDepth`. Circles that cover an outer polygon cover the domain, and a gap in an inner one is a true gap. */
export function checkTrueDepth(problem: Problem, reaches: Reach[]): void {
  if (!isCurved(problem)) return checkDepth(problem, reaches, guides);
  const circles = reaches.map(({ center, reach }) => ({ center, radius: reach }));
  function faultOn(side: Side, isClose: boolean): Fault | null {
    const polygonal = withSides(
      problem,
      { domain: side, zones: side, centers: side },
      isClose ? { circles } : undefined,
    );
    try {
      checkDepth(polygonal, reaches, guides);
      return null;
    } catch (error) {
      if (error instanceof Fault) return error;
      throw error;
    }
  }
  if (!faultOn('outer', false)) return;
  const plain = faultOn('inner', false);
  if (plain?.code === 'UNCOVERED') throw plain;
  const doubt = faultOn('outer', true);
  if (!doubt) return;
  const reason = 'the circles reach the curve so narrowly that rounding decides. Make them overlap a little more';
  const message = `The covering could not be settled near ${placeText(doubt.point!)}: ${reason}.`;
  throw faultOn('inner', true) ?? new Fault('UNDECIDED', message, doubt.point);
}

/** That the stated measure lies between those of the inner and the outer polygon. */
export function checkTrueMeasure(problem: Problem): void {
  if (!isCurved(problem)) return;
  const [inner, outer] = (['inner', 'outer'] as const).map(
    (side) => withSides(problem, { domain: side, zones: side, centers: side }).domain.measure,
  );
  const { measure } = problem.domain;
  insist(inner <= measure && measure <= outer, 'The problem is not in canonical form: its measure.', 'CONSTRAINT');
}

/**
 * Checks the coverings of a result on the true curves, and restates the result for the relaxed problem, whose smaller
 * measure raises every density. The core checks the rest of it there.
 */
export function restateOnPolygons(problem: Problem, stated: Statement): Statement {
  if (!isCurved(problem)) return stated;
  checkTrueMeasure(problem);
  checkFigure('measure', stated.measure, problem.domain.measure);
  const rise = problem.domain.measure / relaxed(problem).domain.measure;
  const raised = (density: Figure | undefined): Figure | undefined => density && density * rise;
  function restated(covering: Covering): Covering {
    const placed = checkTrueRules(problem, covering.circles);
    if (!covering.nodes) checkTrueDepth(problem, reachesOf(problem, placed));
    return { ...covering, density: raised(covering.density) };
  }
  return {
    ...stated,
    measure: undefined,
    solution: stated.solution && restated(stated.solution),
    others: Object.fromEntries(Object.entries(stated.others).map(([name, other]) => [name, restated(other)])),
    bound: stated.bound && { ...stated.bound, density: raised(stated.bound.density) },
    densityGap: raised(stated.densityGap),
  };
}

/** What a plan is measured on: no more of the domain than there is, and no less of its zones. */
export const measured = memoize((problem: Problem) =>
  withSides(problem, { domain: 'inner', zones: 'outer', centers: 'inner' }),
);

/** At least the area between the inner and the outer polygons of the domain and its zones. */
export function sliversOf({ domain, parameters: { zones } }: Problem): number {
  const shapes = [domain.shape, ...zones.flatMap((zone) => ('area' in zone && zone.area) || [])].filter(curveOf);
  const areaOn = (side: Side): number => sum(shapes, (shape) => geometryOf(standIn(shape, side)).measure());
  return areaOn('outer') - areaOn('inner');
}
