import type { Point } from '../../../geometry/shape.js';
import { spaceOf } from '../../../geometry/space.js';
import type { ChoicesClaim } from '../../../problem/certificate.js';
import type { SiteInput } from '../../../problem/input.js';
import { TOLERANCE, type Problem } from '../../../problem/problem.js';
import type { Circle } from '../../../problem/result.js';
import { kindIndexOf } from '../../../problem/solution.js';
import type { Steps } from '../../engine/engine.js';
import { distance, metricOf } from '../../kernels/loads/metric.js';
import { indexPlaces } from '../../kernels/loads/place-index.js';
import { replaceable } from '../../kernels/max-cover/dominance.js';
import { buildMaxCover, type Columns, type MaxCover } from '../../kernels/max-cover/program.js';
import { sureChord, type Spots } from '../../kernels/max-cover/spots.js';

/** A problem as a choice among finitely many circles. */
export interface Model {
  program: MaxCover;
  /** The weight that needs no new circle. */
  granted: number;
  /** How a claim names these candidates; null where they are only a sample. */
  named: Pick<ChoicesClaim, 'step' | 'groups' | 'replaced'> | null;
  circleOf(column: number): Circle;
  /** The columns of those circles that are among its own. */
  columnsOf(circles: Circle[]): number[];
}

export type Demand = Pick<Spots, 'weights' | 'needs' | 'near'>;

/** Column c is kind c mod K at site ⌊c / K⌋. */
export function* modelOnSites(problem: Problem, sites: SiteInput[], demand: Demand, step?: number): Steps<Model> {
  const { kinds, separation } = problem.parameters;
  const siteOf = (column: number): SiteInput => sites[Math.floor(column / kinds.length)];
  const circleOf = (column: number): Circle => ({
    center: siteOf(column).center,
    radius: kinds[column % kinds.length].radius,
  });
  const columns = { length: sites.length * kinds.length };
  const most = kinds.map(({ limit }, kind) => Math.min(limit, separation?.[kind][kind] ? 1 : highestK(problem)));
  const copies = Int32Array.from(columns, (_, column) =>
    circleOf(column).radius <= (siteOf(column).maxRadius ?? Infinity) ? most[column % kinds.length] : 0,
  );
  const program = yield* buildMaxCover({
    weights: demand.weights,
    depths: demand.needs,
    costs: Float64Array.from(columns, (_, column) => kinds[column % kinds.length].cost + (siteOf(column).price ?? 0)),
    kinds: Int32Array.from(columns, (_, column) => column % kinds.length),
    copies,
    limits: kinds.map(({ limit }) => limit),
    rivalsOf: separation
      ? rivalsAmong(
          problem,
          sites.map(({ center }) => center),
        )
      : undefined,
    pointsOf: (column) => (copies[column] > 0 ? demand.near(siteOf(column).center, circleOf(column).radius) : []),
  });
  const replaced = separation ? [] : yield* replaceable(program);
  const standIns = Int32Array.from(copies.keys());
  for (let at = replaced.length - 2; at >= 0; at -= 2)
    [copies[replaced[at]], standIns[replaced[at]]] = [0, standIns[replaced[at + 1]]];
  const byCenter = new Map(sites.map(({ center }, site) => [center.join(), site]));
  return {
    program,
    granted: grantedOf(demand),
    named: { ...(step !== undefined && { step }), replaced },
    circleOf,
    columnsOf: (circles) =>
      circles.flatMap(({ center, radius }) => {
        const site = byCenter.get(center.join());
        return site === undefined ? [] : standIns[site * kinds.length + kindIndexOf(kinds, radius)];
      }),
  };
}

export function highestK({ parameters: { k, zones } }: Problem): number {
  return zones.reduce((most, zone) => Math.max(most, zone.k), k);
}

export function grantedOf({ needs, weights }: Demand): number {
  return needs.reduce((sum, need, spot) => (need === 0 ? sum + weights[spot] : sum), 0);
}

function rivalsAmong(problem: Problem, centers: Point[]): Columns['rivalsOf'] {
  const { kinds, separation } = problem.parameters;
  const { space } = problem.domain;
  const places = centers.map(metricOf(problem).place);
  const near = indexPlaces(places);
  const known: Int32Array[] = [];
  const rivalsOf = (column: number): number[] =>
    separation![column % kinds.length].flatMap((apart, kind) => {
      const [site, least] = [Math.floor(column / kinds.length), apart * (1 - TOLERANCE)];
      const isClose = (other: number): boolean =>
        (space === 'globe' && distance(places[site], places[other]) < sureChord(least) - 1e-6) ||
        spaceOf(space).distance(centers[site], centers[other]) < least;
      return near(places[site], apart)
        .filter(isClose)
        .map((other) => other * kinds.length + kind);
    });
  return (column) => (known[column] ??= Int32Array.from(rivalsOf(column).filter((other) => other !== column)));
}
