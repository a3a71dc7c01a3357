import type { Ball } from '../../../../geometry/shape.js';
import { dot } from '../../../../geometry/vector.js';
import type { ShellsClaim } from '../../../../problem/certificate.js';
import { unitCosts } from '../../../../problem/cuts.js';
import type { Problem } from '../../../../problem/problem.js';
import { shareOf, widestCap } from '../../../../verifier/index.js';
import type { Steps } from '../../../engine/engine.js';
import { metricOf } from '../../../kernels/loads/metric.js';
import { workOf } from '../../../kernels/work.js';
import { InteriorPoint, type SparseProgram } from '../program/interior-point.js';
import { leftOf } from './left-of.js';

type Shell = ShellsClaim['shells'][number];

const SPHERES = { perRadius: 10, most: 60 };
/** A center's distance from the origin is cut into bands: so many to a radius, and so many for all kinds together. */
const BANDS = { perRadius: 256, most: 4096, fewest: 256 };
/** Short steps toward a gap that falls slowly, since the method does not guard its own steps. */
const NEWTON = { steps: 150, length: 0.4, fall: 0.6, gap: 1e-4 };

/** Weights on spheres about the origin, as the duals of covering those by fractions of balls. None if they are too many. */
export function* shellsClaims(problem: Problem, { radius, dimension }: Ball): Steps<ShellsClaim[]> {
  const { kinds, k } = problem.parameters;
  const reaches = kinds.map((kind) => metricOf(problem).reach(kind.radius));
  const usable = [...kinds.keys()].filter((kind) => kinds[kind].limit > 0);
  if (usable.length === 0 || radius > SPHERES.most * reaches[usable[0]]) return [];
  const shells = shellsFor(radius, reaches[usable.at(-1)!], dimension === 3 && k === 1);
  // For each kind and band, what a ball there serves of each shell. The checker's halving ends on the same bands.
  const tables: number[][][] = [];
  for (const reach of reaches) {
    const wanted = Math.min(
      (BANDS.perRadius * (radius + reach)) / reach,
      Math.max(BANDS.most / kinds.length, BANDS.fewest),
    );
    const count = 2 ** Math.floor(Math.log2(wanted));
    const width = (radius + reach) / count;
    tables.push(
      Array.from({ length: count }, (_, band) =>
        shells.map((shell) => shareOf(shell, dimension, widestCap(shell, reach, band * width, (band + 1) * width))),
      ),
    );
    yield workOf('penaltyTerm', count * shells.length);
  }
  const costs = unitCosts(problem);
  const dearest = Math.max(...usable.map((kind) => costs[kind]));
  const columns = usable.flatMap((kind) =>
    tables[kind].map((shares) => ({ shares, cost: costs[kind] / dearest || 1e-6 })),
  );
  const duals = yield* dualsOf(columns);
  const least = 1e-4 * Math.max(...duals);
  const weights = duals.map((dual) => (dual > least ? Number(dual.toPrecision(5)) : 0));
  const capacities = tables.map((table) => Math.max(...table.map((shares) => dot(shares, weights))) * (1 + 1e-6));
  const total = k * weights.reduce((sum, weight) => sum + weight) * (1 - 1e-11);
  const weighted = shells
    .map((shell, index) => ({ ...shell, weight: weights[index] }))
    .filter(({ weight }) => weight > 0);
  return [{ type: 'shells', shells: weighted, ...leftOf(problem, total, capacities) }];
}

/** A side is priced at what a hexagon in the widest cap has over a pentagon, or at less for narrower caps. */
function shellsFor(outer: number, reach: number, isPriced: boolean): Shell[] {
  const count = Math.min(Math.ceil((SPHERES.perRadius * outer) / Math.min(reach, outer)), SPHERES.most);
  return Array.from({ length: count + 1 }, (_, step) => outer * (step / count)).flatMap((radius) => {
    const cosine = Math.sqrt(1 - (reach / radius) ** 2);
    const outside = (sides: number): number => (sides / (2 * Math.PI)) * Math.atan(cosine * Math.tan(Math.PI / sides));
    const prices = isPriced && radius > reach ? [0, 0.5, 1].map((share) => share * (outside(5) - outside(6))) : [0];
    return prices.map((price) => ({ radius, weight: 0, price: Number(price.toPrecision(4)) }));
  });
}

/** Of the least cost at which the columns' shares add up to 1 in every row. */
function* dualsOf(columns: { shares: number[]; cost: number }[]): Steps<number[]> {
  const peaks = columns[0].shares.map((_, row) => columns.reduce((most, { shares }) => Math.max(most, shares[row]), 0));
  const lowest = Math.min(...peaks);
  const slacks = peaks.map((peak, row) => ({ shares: peaks.map((_, other) => (other === row ? -peak : 0)), cost: 0 }));
  const all = [...columns, ...slacks];
  const [starts, rows, values]: number[][] = [[0], [], []];
  for (const { shares } of all) {
    shares.forEach((share, row) => share !== 0 && rows.push(row) && values.push(share / peaks[row]));
    starts.push(rows.length);
  }
  const program: SparseProgram = {
    starts,
    rows: new Int32Array(rows),
    values: new Float64Array(values),
    gains: all.map(({ cost }) => -cost),
    worths: all.map(() => 0),
    limits: peaks.map((peak) => lowest / peak),
  };
  const solver = new InteriorPoint();
  solver.load(
    program,
    program.gains.map(() => 1),
    program.gains.map(() => 1),
  );
  let [best, most] = [peaks.map(() => 1), 0];
  for (let step = 0; step < NEWTON.steps && solver.gap > NEWTON.gap * most * lowest; step++) {
    solver.step(NEWTON.fall * solver.gap, NEWTON.length);
    const duals = peaks.map((peak, row) => solver.prices[columns.length + row] / peak);
    const proven =
      duals.reduce((sum, dual) => sum + dual) /
      Math.max(...columns.map(({ shares, cost }) => dot(shares, duals) / cost));
    if (proven > most) [best, most] = [duals, proven];
    yield workOf('multiplication', solver.work + 2 * columns.length * peaks.length);
  }
  return best;
}
