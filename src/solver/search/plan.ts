import { geometryOf, hasInterior } from '../../geometry/shapes/geometry-of.js';
import { isFlat } from '../../geometry/space.js';
import type { SolveRequest } from '../../problem/problem.js';
import { provenBound } from '../../problem/proven-bound.js';
import type { Question } from '../../problem/questions/question.js';
import type { Engine, EngineContext, Steps } from '../engine/engine.js';
import { areaClaim } from '../kernels/loads/area-claim.js';
import { insideWithin } from './inside-within.js';

/** How the search stands. */
export interface Situation {
  /** In the best covering. */
  circles: number;
  /** Coverings have stopped improving. */
  stalled: boolean;
  /** They have done so for many times as long as they improved. */
  exhausted: boolean;
}

export interface PlannedEngine {
  name: string;
  load(): Promise<Engine>;
  /** Its share of a thread, relative to the others that are still at work. */
  share(situation: Situation): number;
}

/** No proof closes the gap of a covering with more circles, so the time is better spent on saving some. */
const MOST_PROVABLE = 45;
/** Up to this many circles, a long search that finds no cheaper covering seldom misses one. */
const MOST_EXHAUSTIBLE = 16;
/** Up to this many circles, weights raise the bound well above the area bound. */
const MOST_WEIGHED = 100;
/** Up to this many circles on a convex domain, basin hopping does as well as the lattice search. */
const MOST_HOPPED = 150;
/** Among up to this many sites, a part of weighted points is left to the engine that lists all choices. */
const MOST_LISTED = 10_000;
/** With more zones than this the area bound takes a while, and the first covering goes before it. */
const FEW_ZONES = 500;

/** The work spent on a point to name, where the area alone shows that no covering exists. */
const UNREACHABLE_WORK = 100;

/** Each is loaded only where it is used. */
const ENGINES = {
  area: async () => {
    const { findUnreachable } = await import('../engines/proof/find-unreachable.js');
    return (context) => areaEngine(context, findUnreachable);
  },
  lattice: async () => (await import('../engines/large/engine.js')).largeEngine,
  hexagon: async () => (await import('../engines/hexagon/engine.js')).hexagonEngine,
  sites: async () => (await import('../engines/sites/engine.js')).sitesEngine,
  choices: async () => (await import('../engines/choices/engine.js')).choicesEngine,
  'free-center': async () => (await import('../engines/free/engine.js')).freeEngine,
  balls: async () => (await import('../engines/balls/engine.js')).ballsEngine,
  whole: async () => (await import('./whole-as-plan.js')).wholeAsPlanEngine,
  proof: async () => (await import('../engines/proof/engine.js')).proofEngine,
  grid: async () => (await import('../engines/grid/engine.js')).gridEngine,
  'lower-scale': async () => (await import('./lower-scale.js')).lowerScaleEngine,
  placing: async () => (await import('../engines/placing/engine.js')).placingEngine,
  crossings: async () => (await import('../engines/choices/cover-all.js')).crossingsEngine,
  curve: async () => {
    const { curveEngine } = await import('./curve-engine.js');
    return async (context) => {
      const engines = await Promise.all(partialPlan(context).map((engine) => engine.load()));
      return curveEngine(context, engines as ((context: EngineContext) => Steps)[]);
    };
  },
  inverse: async () => (await import('./inverse-engine.js')).inverseEngine,
} satisfies Record<string, PlannedEngine['load']>;

const PLANS: Record<Question['type'], (request: SolveRequest) => PlannedEngine[]> = {
  leastCost: (request) => (hasInterior(request.problem.domain.shape) ? areaPlan(request) : pointsOrLinesPlan(request)),
  mostCoverage: partialPlan,
  leastCostForShare: partialPlan,
  curve: () => [planned('curve')],
  leastRadius: ({ problem }) => [planned('inverse'), planned('lower-scale', (now) => lowerScaleShare(problem, now))],
};

/** The engines of a run, in the order of their first turns. */
export function planOf(request: SolveRequest): PlannedEngine[] {
  return PLANS[request.question.type](request);
}

function partialPlan({ problem }: Pick<SolveRequest, 'problem'>): PlannedEngine[] {
  // Where it can list the candidates of points, it finds the best plan sooner than any placing does.
  const choices = planned('choices', ({ stalled }) => (stalled || problem.domain.shape.type !== 'points' ? 10 : 30));
  if (problem.domain.shape.type === 'points' && (problem.parameters.sites?.length ?? Infinity) <= MOST_LISTED)
    return [choices];
  const isVolume = !isFlat(problem.domain.space) && hasInterior(problem.domain.shape);
  const whole = isVolume && !problem.parameters.sites ? [planned('whole', () => 4)] : [];
  return [planned('placing', () => 10), choices, ...whole];
}

function pointsOrLinesPlan({ problem }: SolveRequest): PlannedEngine[] {
  const placing = planned('placing', () => 10);
  if (problem.parameters.sites) return [placing, planned('sites', () => 10)];
  const { shape, space } = problem.domain;
  return shape.type === 'points' && isFlat(space) ? [placing, planned('crossings', () => 5)] : [placing];
}

function areaPlan(request: SolveRequest): PlannedEngine[] {
  if (!request.problem.parameters.within || !isFlat(request.problem.domain.space)) return leastCostPlan(request);
  return leastCostPlan(request).map((engine) => ({ ...engine, load: async () => insideWithin(await engine.load()) }));
}

function leastCostPlan({ problem, options }: SolveRequest): PlannedEngine[] {
  if (options.method === 'GRID') return [planned('area'), planned('grid')];
  const { sites, separation } = problem.parameters;
  // Certificates make little of a separation, so there the grid's bound is often the best.
  const gridShare = ({ stalled }: Situation): number => (separation && stalled ? 30 : 1);
  if (!isFlat(problem.domain.space) && !sites) {
    // The grid knows no area for centers, and in space none can be put to it as a forbidden one.
    const grid = problem.parameters.within ? [] : [planned('grid', gridShare)];
    return [planned('area'), planned('balls', () => 30), planned('proof', proofShare), ...grid];
  }
  const latticeFrom = !sites && geometryOf(problem.domain.shape).isConvex() ? MOST_HOPPED : MOST_PROVABLE;
  const first = [planned('area'), planned('lattice', ({ circles }) => (circles > latticeFrom ? 60 : 10))];
  const hasManyZones = problem.parameters.zones.length > FEW_ZONES;
  // Existing circles make the area bound slow too.
  if (hasManyZones || problem.parameters.existing.length > 0) first.reverse();
  // The last of several threads bounds first, while the others cover.
  const coversFirst = hasManyZones || options.workLimit !== undefined || options.threads === 1;
  return [
    ...first.toSpliced(
      coversFirst ? first.length : 0,
      0,
      planned('hexagon', () => 60),
    ),
    planned('sites', () => 10),
    planned('free-center', () => 10),
    planned('proof', proofShare),
    planned('grid', gridShare),
  ];
}

export function planned(name: keyof typeof ENGINES, share: PlannedEngine['share'] = () => 1): PlannedEngine {
  return { name, load: ENGINES[name], share };
}

function proofShare({ circles, stalled, exhausted }: Situation): number {
  if (!stalled || circles > MOST_WEIGHED) return 5;
  if (exhausted && circles <= MOST_EXHAUSTIBLE) return 400;
  return circles > MOST_PROVABLE ? 30 : 60;
}

function lowerScaleShare({ domain }: SolveRequest['problem'], { circles, stalled, exhausted }: Situation): number {
  // In space the first proofs are quick, and gain most.
  if (!isFlat(domain.space)) return stalled ? 0.5 : 0.2;
  if (circles > MOST_EXHAUSTIBLE) return stalled && circles <= MOST_HOPPED ? 0.5 : 0.05;
  return exhausted ? 20 : stalled ? 4 : 0.5;
}

/** Gives every run its first bound. */
function* areaEngine(context: EngineContext, findUnreachable: (context: EngineContext) => Steps): Steps {
  if (context.lane !== 0) return;
  const claim = areaClaim(context.problem);
  let work = 0;
  // Too few circles would end the run at once, though no limit helps where a point is out of reach.
  const { sites, forbidden } = context.problem.parameters;
  if ((sites || forbidden.length > 0) && provenBound(context.problem, [claim]) === Infinity) {
    for (const step of findUnreachable(context)) {
      if ((work += step) > UNREACHABLE_WORK) break;
    }
  }
  context.offerClaim(claim);
  yield work;
}
