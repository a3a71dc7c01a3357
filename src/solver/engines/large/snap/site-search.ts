import Flatbush from 'flatbush';
import type { SiteInput } from '../../../../problem/input.js';
import { takesRadius } from '../../../../problem/solution.js';
import { type EngineContext, type Steps, WAITING } from '../../../engine/engine.js';
import { LocalOptimizer } from '../../../kernels/gap-penalty/local-optimizer.js';
import { wholePatch } from '../../../kernels/gap-penalty/patch.js';
import { type Placed, PreparedScene } from '../../../kernels/gap-penalty/prepared-scene.js';
import type { Scene } from '../../../kernels/scene.js';
import { workOf } from '../../../kernels/work.js';
import { SAME_COST } from '../improve/allowance.js';
import { BasinHopping } from '../improve/basin-hopping.js';
import { LatticeStarts } from '../improve/lattice-starts.js';
import { mainKindOf, type PatternEstimate, rankPatterns, usableKinds } from '../lattice/rank-patterns.js';
import { snapLayout } from './snap-layout.js';

/** Among fewer circles, or fewer sites to a circle, order gains nothing over the swaps of the sites engine. */
const CIRCLES = { fewest: 25, most: 5000 };
const FEWEST_SITES_PER_CIRCLE = 6;
/** A circle may go to this many of the sites nearest to its place in the layout. */
const OPTIONS = 10;
/** The first layouts cost this many times the free estimate, unless a cheaper covering is known. */
const FIRST_SURCHARGE = 1.16;
/** The share by which a layout undercuts the best covering. It is halved by a failure. */
const MOST_SAVING = 0.02;
/** Layouts are made with radii this much too short for them to cover, so that every circle is evenly spaced. */
const STRAIN = 0.985;
/** The circles laid for one layout, over all poses tried. */
const POSED_CIRCLES = 800;
const HOPS = 2;
/** The search ends after this many failures in a row, and this many more for each success. */
const PATIENCE = { first: 30, perSuccess: 200 };

/**
 * Where sites are plenty, a good choice among them is a good free layout, a little disturbed; swaps alone never find
 * that order. This lays out circles with room to spare, and moves each to a site nearby.
 */
export function* searchNearLayouts(context: EngineContext, scene: Scene, estimates: PatternEstimate[]): Steps {
  const sites = context.problem.parameters.sites!;
  const [{ cost, count }] = estimates;
  const isPlenty = sites.length >= FEWEST_SITES_PER_CIRCLE * count;
  if (!isPlenty || count < CIRCLES.fewest || count > CIRCLES.most || cost === 0) return;
  const prepared = new PreparedScene(scene, mainKindOf(scene, estimates));
  const optionsOf = optionsAmong(prepared, sites);
  yield workOf('item', sites.length);
  while (!context.known().solution) yield WAITING;
  for (let saving = MOST_SAVING, failures = 0, patience = PATIENCE.first; failures < patience;) {
    const rival = context.known().solution!;
    const ownCost = rival.counts.reduce((sum, count, kind) => sum + count * scene.kinds[kind].cost, 0);
    const surcharge = FIRST_SURCHARGE * (1 + MOST_SAVING) ** failures;
    const aim = Math.min(surcharge * cost, ownCost * (1 - Math.max(saving, 3 * SAME_COST)));
    const layout = yield* evenLayout(prepared, aim, Math.min(1, STRAIN * Math.sqrt(cost / aim)), context.random);
    const options = layout.map(optionsOf);
    const picks = yield* snapLayout(prepared, layout, options, context.random);
    const circles = picks?.map(({ site, kind }) => ({ center: site.center, radius: scene.kinds[kind].radius }));
    if (circles) context.offerCovering(circles);
    yield workOf('verifiedBulkCircle', 3 * layout.length);
    if (context.known().solution!.cost < rival.cost) [failures, patience] = [0, patience + PATIENCE.perSuccess];
    else [failures, saving] = [failures + 1, saving / 2];
  }
}

/** Circles that cost at most `aim`, spread as if their radii were shorter by the factor `scale`. */
function* evenLayout(prepared: PreparedScene, aim: number, scale: number, random: () => number): Steps<Placed[]> {
  const { kinds, areas } = prepared.scene;
  const scene = { ...prepared.scene, kinds: kinds.map((kind) => ({ ...kind, radius: scale * kind.radius })) };
  const estimates = rankPatterns(scene, usableKinds(scene), areas[0]);
  const optimizer = new LocalOptimizer(wholePatch(new PreparedScene(scene, mainKindOf(scene, estimates))));
  const allowance = { cost: aim, counts: kinds.map(({ limit }) => limit) };
  const starts = new LatticeStarts(optimizer, [estimates[0].pattern], random);
  const start = yield* starts.best(allowance, Math.ceil(POSED_CIRCLES / estimates[0].count));
  const { best } = yield* new BasinHopping(optimizer, allowance, random).search(start, HOPS);
  return best.circles.map(({ kind, x, y }) => prepared.place(kind, x, y));
}

/** A circle on each of the sites nearest to one that take its radius, nearest first. */
function optionsAmong(
  prepared: PreparedScene,
  sites: SiteInput[],
): (circle: Placed) => (Placed & { site: SiteInput })[] {
  const { chart, kinds } = prepared.scene;
  // A site on the far side of the globe has no place in the chart.
  const charted = sites
    .map((site) => ({ site, place: chart.toPlane(site.center) }))
    .filter(({ place: [x, y] }) => Number.isFinite(x + y));
  if (charted.length === 0) return () => [];
  const index = new Flatbush(charted.length);
  for (const { place } of charted) index.add(place[0], place[1]);
  index.finish();
  return ({ kind, x, y, disc }) =>
    index
      .neighbors(x, y, OPTIONS, 2 * disc.radius, (item) => takesRadius(charted[item].site, kinds[kind].radius))
      .map((item) => ({ ...prepared.place(kind, ...charted[item].place), site: charted[item].site }));
}
