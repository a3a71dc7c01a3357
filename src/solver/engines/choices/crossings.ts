import { DEGREE, ECCENTRICITY, EQUATORIAL_RADIUS } from '../../../geometry/ellipsoid.js';
import type { Point } from '../../../geometry/shape.js';
import type { Problem } from '../../../problem/problem.js';
import type { Circle } from '../../../problem/result.js';
import type { Steps } from '../../engine/engine.js';
import { distance, metricOf, type Place } from '../../kernels/loads/metric.js';
import { indexPlaces } from '../../kernels/loads/place-index.js';
import { replaceable } from '../../kernels/max-cover/dominance.js';
import { buildMaxCover, type MaxCover } from '../../kernels/max-cover/program.js';
import { sureChord, type Spots } from '../../kernels/max-cover/spots.js';
import { workOf } from '../../kernels/work.js';
import { grantedOf, highestK, type Model } from './model.js';

/** Groups are those of a radius larger by this share, so that the checker's halving of cells ends. */
const ROOM = 2e-7;
/** Pairs of a crossing and a point that it holds. */
const MOST_ENTRIES = 4e6;
const SQUASH = 1 / (1 - ECCENTRICITY ** 2);

type Crossing = { kind: number; first: number; second: number; held: number[] };

/**
 * For centers anywhere in the plane or on the globe. Whatever points a circle holds, one centered on a point or where
 * two points' circles cross holds too (Church 1984), and one of the two crossings of each pair is enough. Null where
 * there are too many.
 */
export function* modelOfCrossings(problem: Problem, spots: Spots): Steps<Model | null> {
  const { kinds } = problem.parameters;
  const { places, weights, needs } = spots;
  const isGlobe = problem.domain.space === 'globe';
  const metric = metricOf(problem);
  const within = indexPlaces(places);
  const near = (from: Place, reach: number): number[] =>
    within(from, reach).filter((spot) => needs[spot] > 0 && weights[spot] > 0);
  const reaches = kinds.map(({ radius }) => metric.reach(radius) * (1 + ROOM));
  const sample = places.filter((_, spot) => spot % Math.ceil(places.length / 50) === 0);
  const entries = reaches.flatMap((reach) =>
    sample.map((from) => (near(from, reach).length * near(from, 2 * reach).length) / 2),
  );
  if ((entries.reduce((a, b) => a + b) * places.length) / sample.length > MOST_ENTRIES) return null;

  const all: Crossing[] = [];
  for (const [kind, reach] of reaches.entries()) {
    for (let first = 0; first < places.length; first++) {
      if (needs[first] === 0 || weights[first] === 0) continue;
      const around = near(places[first], 2 * reach * (1 + ROOM)).sort((a, b) => a - b);
      for (const second of around.filter((spot) => spot >= first)) {
        const center = crossing(places[first], places[second], reach, isGlobe);
        all.push({
          kind,
          first,
          second,
          held: around.filter((spot) => distance(center, places[spot]) <= reach * (1 + ROOM)),
        });
      }
      yield workOf('sparseEntry', around.length ** 2);
    }
  }
  const programOf = (crossings: Crossing[]): Steps<MaxCover> =>
    buildMaxCover({
      weights,
      depths: needs,
      costs: Float64Array.from(crossings, ({ kind }) => kinds[kind].cost),
      kinds: Int32Array.from(crossings, ({ kind }) => kind),
      copies: Int32Array.from(crossings, ({ kind }) => Math.max(1, Math.min(kinds[kind].limit, highestK(problem)))),
      limits: kinds.map(({ limit }) => limit),
      pointsOf: (column) => crossings[column].held,
    });
  const gone = new Set((yield* replaceable(yield* programOf(all))).filter((_, at) => at % 2 === 0));
  const kept = all.filter((_, column) => !gone.has(column));
  const groups = kinds.map((_, kind) =>
    kept.filter((group) => group.kind === kind).map(({ held }) => held.map((spot, at) => spot - (held[at - 1] ?? 0))),
  );
  function circleOf(column: number): Circle {
    const { kind, first, second } = kept[column];
    const { radius } = kinds[kind];
    if (first === second) return { center: spots.pointOf(first), radius };
    const center = crossing(places[first], places[second], isGlobe ? sureChord(radius) - 1e-6 : radius, isGlobe);
    return { center: isGlobe ? degreesOf(center) : [center.x, center.y], radius };
  }
  const program = yield* programOf(kept);
  return { program, granted: grantedOf(spots), named: { groups, replaced: [] }, circleOf, columnsOf: () => [] };
}

/** The place to the left of a → b at this distance from both; their middle if there is none. */
function crossing(a: Place, b: Place, reach: number, isGlobe: boolean): Place {
  const length = distance(a, b);
  if (length === 0) return a;
  const [along, middle] = [scaled(moved(b, a, -1), 1 / length), scaled(moved(a, b, 1), 1 / 2)];
  const left = cross(isGlobe ? normalAt(middle) : { x: 0, y: 0, z: 1 }, along);
  const aside = scaled(left, 1 / Math.sqrt(dot(left, left)));
  const up = cross(along, aside);
  const placeAt = (rise: number): Place =>
    moved(moved(middle, up, rise), aside, Math.sqrt(Math.max(reach ** 2 - (length / 2) ** 2 - rise ** 2, 0)));
  // On the circle of such places in space, Newton's method finds the one on the ellipsoid.
  let rise = 0;
  for (let step = 0; isGlobe && step < 4; step++) {
    const place = placeAt(rise);
    rise -= (dot(place, normalAt(place)) - EQUATORIAL_RADIUS ** 2) / (2 * dot(normalAt(middle), up));
  }
  return placeAt(rise);
}

function degreesOf({ x, y, z }: Place): Point {
  return [Math.atan2(y, x) / DEGREE, Math.atan2(z * SQUASH, Math.hypot(x, y)) / DEGREE];
}

const normalAt = ({ x, y, z }: Place): Place => ({ x, y, z: z * SQUASH });
const dot = (a: Place, b: Place): number => a.x * b.x + a.y * b.y + a.z * b.z;
const scaled = ({ x, y, z }: Place, by: number): Place => ({ x: x * by, y: y * by, z: z * by });
const moved = (a: Place, b: Place, by: number): Place => ({ x: a.x + by * b.x, y: a.y + by * b.y, z: a.z + by * b.z });
const cross = (a: Place, b: Place): Place => ({
  x: a.y * b.z - a.z * b.y,
  y: a.z * b.x - a.x * b.z,
  z: a.x * b.y - a.y * b.x,
});
