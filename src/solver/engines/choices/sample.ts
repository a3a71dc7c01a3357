import type { Point } from '../../../geometry/shape.js';
import type { SiteInput } from '../../../problem/input.js';
import type { Problem } from '../../../problem/problem.js';
import type { Steps } from '../../engine/engine.js';
import { metricOf, type Place } from '../../kernels/loads/metric.js';
import { indexPlaces } from '../../kernels/loads/place-index.js';
import { indexSlabs } from '../../kernels/max-cover/slab-index.js';
import type { Spots } from '../../kernels/max-cover/spots.js';
import { workOf } from '../../kernels/work.js';
import { modelOnSites, type Model } from './model.js';

// Where the merged incidence would be too large, near points are lumped and near sites are thinned.

const SAMPLE_ENTRIES = 3e6;
/** Sides of a lump's cell, as shares of the least radius. Sites are thinned in cells half as wide again. */
const FINEST = 1 / 60;
const COARSEST = 1 / 3;
const MOST_UNTHINNED = 2000;
const PROBES = 200;

/** The pairs of a place and a circle that holds it, and about how many of them stay once equal rows are merged. */
export function sizeOf(
  problem: Problem,
  sites: SiteInput[],
  places: Place[],
  slack = 0,
): { pairs: number; entries: number } {
  const centers = sites.map(({ center }) => center).map(metricOf(problem).place);
  const near = indexPlaces(centers);
  const meanDepth = (among: Place[]): number => {
    const probes = among.filter((_, at) => at % Math.ceil(among.length / PROBES) === 0);
    const depthAt = (place: Place): number =>
      problem.parameters.kinds.reduce((sum, { radius }) => sum + near(place, radius + slack).length, 0);
    return probes.reduce((sum, place) => sum + depthAt(place), 0) / (probes.length || 1);
  };
  // Each circle crosses about four times as many as lie on its center, and there are as many faces as crossings.
  const faces = 4 * sites.length * problem.parameters.kinds.length * meanDepth(centers);
  const depth = meanDepth(places);
  return { pairs: places.length * depth, entries: Math.min(places.length, faces) * depth };
}

/** Its `rowOf` is by the points themselves. */
export function* sampledModel(problem: Problem, all: SiteInput[], spots: Spots): Steps<Model> {
  const metric = metricOf(problem);
  const least = problem.parameters.kinds.at(-1)!.radius;
  let lumps: Lumps = spots;
  let lumpOf: Int32Array = Int32Array.from(spots.needs.keys());
  let sites = all;
  for (let side = FINEST * least; ; side *= 1.5) {
    const cells = cellsOf(lumps.places, side, lumps.needs);
    yield workOf('item', (lumps.places.length + sites.length) / 3);
    lumps = lumped(lumps, cells);
    lumpOf = lumpOf.map((lump) => cells[lump]);
    if (all.length > MOST_UNTHINNED)
      sites = thinned(
        sites,
        cellsOf(
          sites.map(({ center }) => metric.place(center)),
          1.5 * side,
        ),
      );
    if (side > COARSEST * least || sizeOf(problem, sites, lumps.places).entries <= SAMPLE_ENTRIES) break;
  }
  const within = indexSlabs(lumps.places);
  const near = (center: Point, radius: number): Int32Array => within(metric.place(center), metric.reach(radius));
  const model = yield* modelOnSites(problem, sites, { ...lumps, near });
  const { rowOf } = model.program;
  return { ...model, named: null, program: { ...model.program, rowOf: lumpOf.map((lump) => rowOf[lump]) } };
}

type Lumps = Pick<Spots, 'places' | 'weights' | 'needs'>;

/** Numbers the cells of a grid that hold a place, apart for each need. */
function cellsOf(places: Place[], side: number, needs?: Int32Array): Int32Array {
  const numbers = new Map<number, number>();
  const [origin] = places;
  return Int32Array.from(places, ({ x, y, z, rest = [] }, at) => {
    const along = (value: number, from: number): number => Math.floor((value - from) / side);
    // Irrational factors keep distinct cells apart.
    const key =
      along(x, origin.x) +
      Math.PI * along(y, origin.y) +
      Math.E * along(z, origin.z) +
      Math.SQRT2 * (needs?.[at] ?? 0) +
      rest.reduce((sum, value, axis) => sum + Math.cbrt(2 + axis) * along(value, origin.rest![axis]), 0);
    return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  });
}

/** Each cell's weight, at its center of gravity. */
function lumped({ places, weights, needs }: Lumps, cells: Int32Array): Lumps {
  const lumps = { places: [] as Place[], weights: [] as number[], needs: [] as number[] };
  cells.forEach((cell, at) => {
    const middle = (lumps.places[cell] ??= { ...places[at] });
    lumps.needs[cell] = needs[at];
    lumps.weights[cell] = (lumps.weights[cell] ?? 0) + weights[at];
    const pull = weights[at] / lumps.weights[cell] || 0;
    middle.x += pull * (places[at].x - middle.x);
    middle.y += pull * (places[at].y - middle.y);
    middle.z += pull * (places[at].z - middle.z);
    middle.rest &&= middle.rest.map((value, axis) => value + pull * (places[at].rest![axis] - value));
  });
  return { ...lumps, needs: Int32Array.from(lumps.needs) };
}

/** Of each cell, the cheapest site for each greatest radius. */
function thinned(sites: SiteInput[], cells: Int32Array): SiteInput[] {
  const kept = new Map<number | string, SiteInput>();
  sites.forEach((site, at) => {
    const key = site.maxRadius ? `${cells[at]} ${site.maxRadius}` : cells[at];
    if (!kept.has(key) || (site.price ?? 0) < (kept.get(key)!.price ?? 0)) kept.set(key, site);
  });
  return [...kept.values()];
}
