import type { LoadsClaim } from '../../../problem/certificate.js';
import type { Problem } from '../../../problem/problem.js';
import type { Steps } from '../../engine/engine.js';
import { coordinatesOf, distance, metricOf, type Place } from '../../kernels/loads/metric.js';
import { Sieve } from '../../kernels/loads/sieve.js';
import { loadsClaim } from '../../kernels/max-cover/claims.js';
import type { MaxCover } from '../../kernels/max-cover/program.js';
import { spotsOf } from '../../kernels/max-cover/spots.js';
import { ENTRIES_PER_TURN, workOf } from '../../kernels/work.js';

/** Up to this many sites the checker adds up each one's load. Beyond, it halves cells, and needs this much room. */
const FEW_SITES = 5000;
const ROOM = 0.02;

/** A sample's multipliers as a claim on the points themselves and on all the sites. */
export function* claimFromSample(
  problem: Problem,
  { rowOf, weights, depths }: MaxCover,
  values: Float64Array,
): Steps<LoadsClaim> {
  const { kinds, sites } = problem.parameters;
  const [spots, metric] = [spotsOf(problem), metricOf(problem)];
  const shares = Array.from(rowOf, (row) =>
    row < 0 ? 1 : Math.round((1000 * values[row] * depths[row]) / weights[row]) / 1000,
  );
  const room = sites!.length > FEW_SITES ? ROOM : 1e-9;
  const capacities: number[] = [];
  for (const { radius } of kinds) {
    const sieve = new Sieve();
    spots.places.forEach(({ x, y, z, rest }, spot) => {
      const multiplier = (shares[spot] * spots.weights[spot]) / spots.needs[spot];
      if (multiplier > 0 && multiplier < Infinity)
        sieve.add(x, y, z, metric.reach(radius) + metric.rounding, multiplier, rest);
    });
    let [most, operations] = [0, 0];
    function* visit(centers: Place[], from: number, to: number, held: number): Steps {
      const middle = meanOf(centers);
      const farthest = centers.reduce((top, center) => Math.max(top, distance(center, middle)), 0);
      const end = sieve.sift(from, to, middle, farthest);
      const [whole, possible] = [held + sieve.whole, held + sieve.whole + sieve.partial];
      if ((operations += sieve.takeOperations() + 40 * centers.length) > ENTRIES_PER_TURN) {
        yield workOf('multiplication', operations);
        operations = 0;
      }
      if (possible <= most * (1 + 0.75 * room)) return;
      const halves = halvesOf(centers, middle);
      if (halves.some(({ length }) => length === 0)) most = possible;
      else for (const half of halves) yield* visit(half, to, end, whole);
    }
    const centers = sites!
      .filter(({ maxRadius = Infinity }) => radius <= maxRadius)
      .map(({ center }) => metric.place(center));
    if (centers.length > 0) yield* visit(centers, 0, sieve.length, 0);
    capacities.push(most * (1 + room));
  }
  return loadsClaim(problem, { shares, capacities });
}

function meanOf(places: Place[]): Place {
  const sum = { x: 0, y: 0, z: 0 };
  for (const { x, y, z } of places) [sum.x, sum.y, sum.z] = [sum.x + x, sum.y + y, sum.z + z];
  const rest = places[0].rest?.map((_, axis) => places.reduce((all, { rest }) => all + rest![axis], 0) / places.length);
  return { x: sum.x / places.length, y: sum.y / places.length, z: sum.z / places.length, rest };
}

/** On either side of the middle, along the axis on which they stray farthest from it. */
function halvesOf(places: Place[], middle: Place): Place[][] {
  const [points, cut] = [places.map((place) => coordinatesOf(place, 3)), coordinatesOf(middle, 3)];
  const spreads = cut.map((at, axis) => points.reduce((most, point) => Math.max(most, Math.abs(point[axis] - at)), 0));
  const axis = spreads.indexOf(Math.max(...spreads));
  return [true, false].map((isBelow) => places.filter((_, at) => points[at][axis] < cut[axis] === isBelow));
}
