import { COARSEST, type Side } from '../../geometry/arcs.js';
import { boxOf, widthOf } from '../../geometry/bounds.js';
import { chartFor } from '../../geometry/chart-for.js';
import type { FlatShape, Point } from '../../geometry/shape.js';
import { geometryOf } from '../../geometry/shapes/geometry-of.js';
import type { GridReport } from '../../problem/grid-report.js';
import type { Problem } from '../../problem/problem.js';
import { isPartial } from '../../problem/questions/partial.js';
import type { Circle } from '../../problem/result.js';
import { relaxed, withSides } from '../../problem/stand-ins.js';
import type { Verdict } from '../../verifier/index.js';
import type { EngineContext } from '../engine/engine.js';
import { circlesAt, offerAt } from '../engine/scaled-offer.js';
import { polish } from '../engines/free/polish/polish.js';
import { Objective } from '../kernels/deficit/objective.js';
import { circlesOf, layoutOf, sceneOf } from '../kernels/scene.js';
import { withoutWithin } from '../kernels/without-within.js';

/**
 * The polygon that each engine which only covers is given. Those that polish get the inner one, since the outer one
 * would hide a covering with nothing to spare. All others also bound, and so get the relaxed problem.
 */
const SIDES: Record<string, Side | undefined> = {
  lattice: 'outer',
  cells: 'outer',
  'free-center': 'inner',
  inverse: 'inner',
};

const MOST_POLISHED = 60;
/** The polygon for a polish is off by this share of the distance from the nearest circle's rim. */
const FIDELITY = 1e-4;
const POLISHES = 2;

/** An engine's context for a problem with curves: it sees polygons, and its offers are mended for the true curves. */
export function onPolygons(engine: string, context: EngineContext): EngineContext {
  const { problem } = context;
  const side = SIDES[engine];
  const seen = side ? forCovering(problem, side) : forBounding(problem);
  const bringIn = bringerOf(problem);

  function offerMended(circles: Circle[], offer: (circles: Circle[]) => Verdict): Verdict {
    if (side === 'outer' && !problem.parameters.sites) return offer(bringIn(circles));
    const verdict = offer(circles);
    return !verdict.accepted && verdict.code === 'CONSTRAINT' ? offer(bringIn(circles)) : verdict;
  }
  function offerCovering(circles: Circle[]): Verdict {
    const verdict = offerMended(circles, context.offerCovering);
    const polished = !verdict.accepted && side === 'inner' && polishOnCurves(context, circles, 1);
    if (!polished || polished.scale > 1 + 1e-9) return verdict;
    return context.offerCovering(polished.circles.map(({ center }, i) => ({ center, radius: circles[i].radius })));
  }
  function offerScaledCovering(scale: number, circles: Circle[]): Verdict {
    const verdict = offerMended(circles, (moved) => context.offerScaledCovering(scale, moved));
    if (verdict.accepted || circles.length === 0) return verdict;
    const radii = circlesAt(problem, { kinds: [...problem.parameters.kinds.keys()], centers: [] }, scale);
    const kinds = circles.map(({ radius }) => radii.findIndex((kind) => kind.radius === radius));
    const offerAs = (placed: Circle[], at: number): Verdict =>
      offerAt(context, { kinds, centers: placed.map(({ center }) => center) }, at);
    const asAsked = circles.map(({ center }, i) => ({ center, radius: problem.parameters.kinds[kinds[i]].radius }));
    const polished = polishOnCurves(context, asAsked, scale);
    const exact = polished && offerAs(polished.circles, polished.scale * (1 + 1e-10));
    if (exact && exact.accepted) return exact;
    const lack = (COARSEST * widthOf(boxOf(problem.domain.shape))) / radii.at(-1)!.radius;
    return offerAs(problem.parameters.sites ? circles : bringIn(circles), scale * (1 + lack));
  }

  return {
    ...context,
    problem: seen,
    offerCovering,
    offerScaledCovering,
    offerPlan: (circles) => offerMended(circles, context.offerPlan),
    offerNodeCovering: (circles, nodes) => offerMended(circles, (moved) => context.offerNodeCovering(moved, nodes)),
    reportGrid: (report) => context.reportGrid(withDensities(report, seen.domain.measure / problem.domain.measure)),
    step: (circles) => onPolygons(engine, context.step(circles)),
    // What a plan leaves of the outer polygon is no bound on what it leaves of the domain.
    ...(isPartial(problem.parameters) && problem.parameters.share === undefined && { offerSolverBound: () => {} }),
  };
}

/** Centers stay in the polygon that is covered, even the outer one: few end in the sliver, and those are brought in. */
function forCovering(problem: Problem, side: Side, circles?: Circle[]): Problem {
  const focus = circles && {
    circles: circles.flatMap((circle) => [circle, { ...circle, radius: 0 }]),
    nearness: 1 / FIDELITY,
  };
  const strict = withSides(problem, { domain: side, zones: 'outer', centers: 'inner' }, focus);
  const { centers, within } = problem.parameters;
  return within ? strict : { ...strict, parameters: { ...strict.parameters, centers, within } };
}

function forBounding(problem: Problem): Problem {
  return problem.parameters.within ? relaxed(problem) : withoutWithin(relaxed(problem));
}

function withDensities(report: GridReport, factor: number): GridReport {
  const scaled = <T extends { density: number | null }>(figures: T | null): T | null =>
    figures && { ...figures, density: figures.density && figures.density * factor };
  const steps = report.steps.map((step) => ({
    ...step,
    covering: scaled(step.covering),
    bound: scaled(step.bound),
    paperBound: scaled(step.paperBound),
  }));
  return { ...report, paperBound: scaled(report.paperBound), steps };
}

/** Moves centers from the slivers beside a curve to where they are surely allowed. */
function bringerOf(problem: Problem): (circles: Circle[]) => Circle[] {
  let bringIn: ((center: Point) => Point) | undefined;
  function prepare(): (center: Point) => Point {
    const { domain, parameters } = withSides(problem, { domain: 'inner', zones: 'inner', centers: 'inner' });
    const home = parameters.centers === 'DOMAIN' ? domain.shape : parameters.within;
    const chart = chartFor('plane', domain.shape as FlatShape);
    const rules = [...(home ? [home] : []), ...parameters.forbidden]
      .filter((shape) => shape.type === 'polygons')
      .map((shape) => ({ region: geometryOf(shape).region(chart), holds: shape === home }));
    return (given) =>
      rules.reduce((center, { region, holds }) => {
        const [x, y] = chart.toPlane(center);
        const nearest = region.contains(x, y) !== holds && region.nearestBoundary(x, y);
        return nearest ? chart.fromPlane(nearest.x, nearest.y) : center;
      }, given);
  }
  return (circles) => circles.map((circle) => ({ ...circle, center: (bringIn ??= prepare())(circle.center) }));
}

/** Polishes circles that nearly cover at a scale, on polygons that follow the curves closely wherever a rim crosses. */
function polishOnCurves(
  { problem, random }: EngineContext,
  given: Circle[],
  givenScale: number,
): { circles: Circle[]; scale: number } | null {
  if (given.length === 0 || given.length > MOST_POLISHED || problem.parameters.sites) return null;
  const rank = (circle: Circle): number => problem.parameters.kinds.findIndex(({ radius }) => radius === circle.radius);
  if (given.some((circle, i) => i > 0 && rank(circle) < rank(given[i - 1]))) return null;
  let [circles, scale] = [given, givenScale];
  for (let round = 0; round < POLISHES; round++) {
    const scaled = circles.map(({ center, radius }) => ({ center, radius: radius * scale }));
    const scene = sceneOf(withoutWithin(forCovering(problem, 'outer', scaled)));
    const { kinds, centers } = layoutOf(scene, circles);
    const objective = new Objective(scene, kinds);
    objective.scale = scale;
    const steps = polish(objective, centers, { enough: 0, cutoff: Infinity }, random);
    let step = steps.next();
    while (!step.done) step = steps.next();
    if (!step.value) return round > 0 ? { circles, scale } : null;
    [circles, scale] = [circlesOf(scene, { kinds, centers: step.value.centers }), step.value.scale];
  }
  return { circles, scale };
}
