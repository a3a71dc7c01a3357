import { geometryOf } from '../../../geometry/shapes/geometry-of.js';
import { spaceOf } from '../../../geometry/space.js';
import type { Problem } from '../../../problem/problem.js';
import { type EngineContext, type Steps, WAITING } from '../../engine/engine.js';
import { loadHighs } from '../../kernels/highs.js';
import { GridRun } from './run/grid-run.js';
import { scheduleOf } from './run/schedule.js';

/** With more circles than this, a grid that AUTO can afford on the side is too coarse to help. */
const MOST_SUPPORTED_CIRCLES = 100;
/** With more vertices, zones and existing circles than this, building a grid would hold up the thread. */
const MOST_SUPPORTED_DETAILS = 20_000;
/** The share of the limit that certificates get first, since a solver's word that closes the gap ends the run. */
const BOUND_DELAYS = { separated: 0.15, other: 0.5 };

/** The paper's method. Under AUTO it lends coverings and a late bound to the other engines. */
export async function gridEngine(context: EngineContext): Promise<Steps> {
  const { problem, options } = context;
  if (options.method === 'AUTO') return supportAuto(context);
  return new GridRun(context, scheduleOf(problem, options), await loadHighs()).run();
}

function* supportAuto(context: EngineContext): Steps {
  const { problem, options } = context;
  if (!isWorthSupporting(problem)) return;
  const schedule = scheduleOf(problem, options);
  if (schedule.tracks.length > 0) yield* new GridRun(context, schedule, null).run();
  if (options.goal === 'COVERING' || context.lane !== 0) return;
  const delay = problem.parameters.separation ? BOUND_DELAYS.separated : BOUND_DELAYS.other;
  while (context.spent() < delay) yield WAITING;
  yield* new GridRun(context, { ...schedule, tracks: [['BOUND']] }, null).run();
}

function isWorthSupporting({ domain, parameters }: Problem): boolean {
  const { k, kinds, sites, zones, forbidden, existing } = parameters;
  const circles = (k * domain.measure) / spaceOf(domain.space).circleMeasure(kinds[0].radius);
  const shapes = [domain.shape, ...forbidden, ...zones.flatMap((zone) => ('shape' in zone ? [zone.shape] : []))];
  const details = shapes.reduce(
    (sum, shape) => sum + geometryOf(shape).corners().length,
    zones.length + existing.length,
  );
  return !sites && circles <= MOST_SUPPORTED_CIRCLES && details <= MOST_SUPPORTED_DETAILS;
}
