import { tooClose } from '../../core/claims/centers.js';
import { insist } from '../../core/fault.js';
import { Metric } from '../../core/metric.js';
import { takes, type Problem, type Site } from '../../core/problem.js';
import { chord, distanceIn, indexPlaces, longestArc } from '../../core/space.js';
import { checkGroups } from './groups.js';
import { spotsOf, type Spots } from './spots.js';

/** Stored claims depend on these two: they may only ever rise. Pairs of a candidate and a spot, and of one and a row. */
const MOST_HELD = 1e9;
const MOST_ENTRIES = 3e7;

type Candidate = { kind: number; cost: number; copies: number };

/** Every plan maps to a choice of candidates that costs no more, keeps their rules and covers no less. */
export interface Candidates {
  candidates: Candidate[];
  /** Spots of one need that the same candidates hold, in the order of their first spots. */
  rows: { weight: number; need: number; holders: Int32Array }[];
  /** The weight that needs no new circle. */
  granted: number;
  spotCount: number;
  /** Candidates that surely break a separation with this one. Null where separations play no part. */
  rivalsOf: ((candidate: number) => number[]) | null;
}

/** The points of a curve differ in their count alone, and each has claims. */
const lastBySites = new WeakMap<Site[], { key: unknown[]; found: Candidates }>();

/** Candidate c is kind c mod K at site ⌊c / K⌋. */
export function candidatesAtSites(problem: Problem, step: number | undefined): Candidates {
  const { space } = problem.domain;
  const { sites, kinds, k, zones, existing, separation } = problem.parameters;
  insist(sites !== null, 'The problem has no sites, so the claim needs groups.');
  const key = [problem.domain, kinds, k, zones, existing, separation, step];
  const last = lastBySites.get(sites);
  if (last?.key.every((part, at) => part === key[at])) return last.found;

  const [spots, metric, highestK] = [spotsOf(problem, step), new Metric(problem), highestKOf(problem)];
  const siteOf = (candidate: number): number => Math.floor(candidate / kinds.length);
  const candidates = sites.flatMap((site) =>
    kinds.map((of, kind) => {
      const copies = takes(site, of) ? Math.min(of.limit, tooClose(problem, metric, kind, kind) > 0 ? 1 : highestK) : 0;
      return { kind, cost: of.cost + (site.price ?? 0), copies };
    }),
  );
  const places = separation ? sites.map(({ center }) => metric.place(center)) : [];
  const sitesNear = indexPlaces(places);
  const rivalsOf = (candidate: number): number[] =>
    kinds.flatMap((_, kind) => {
      const [site, least] = [siteOf(candidate), tooClose(problem, metric, candidates[candidate].kind, kind)];
      const isClose = (other: number): boolean =>
        space !== 'globe' ||
        longestArc(chord(places[site], places[other])) < least ||
        distanceIn(space, sites[site].center, sites[other].center) < least;
      const close = least > 0 ? sitesNear(places[site], least).filter(isClose) : [];
      return close.map((other) => other * kinds.length + kind).filter((other) => other !== candidate);
    });
  const held = (candidate: number): ArrayLike<number> => {
    const { kind, copies } = candidates[candidate];
    return copies > 0 ? spots.heldBy(sites[siteOf(candidate)].center, kinds[kind].radius) : [];
  };
  const found = { candidates, ...rowsOf(spots, candidates.length, held), rivalsOf: separation ? rivalsOf : null };
  lastBySites.set(sites, { key, found });
  return found;
}

/** The groups of the first kind, then of the second, and so on. Where centers may lie and separations are left out. */
export function candidatesOfGroups(problem: Problem, step: number | undefined, steps: number[][][]): Candidates {
  const { kinds, sites } = problem.parameters;
  insist(sites === null, 'The problem has sites, so the claim takes no groups.');
  const [spots, highestK] = [spotsOf(problem, step), highestKOf(problem)];
  const groups = steps.map((ofKind) => ofKind.map(runningSums));
  kinds.forEach(({ radius }, kind) => checkGroups(problem, spots, radius, groups[kind]));
  const candidates = kinds.flatMap(({ cost, limit }, kind) =>
    groups[kind].map(() => ({ kind, cost, copies: Math.min(limit, highestK) })),
  );
  const all = groups.flat();
  return { candidates, ...rowsOf(spots, all.length, (candidate) => all[candidate]), rivalsOf: null };
}

/** Steps are the differences of rising indices, the first counted from 0. */
export function runningSums(steps: number[]): number[] {
  insist(steps.lastIndexOf(0) <= 0, 'An index is listed twice.');
  let index = 0;
  return steps.map((step) => (index += step));
}

/** More equal circles at one place than this cover nothing more. */
function highestKOf({ parameters: { k, zones } }: Problem): number {
  return zones.reduce((most, zone) => Math.max(most, zone.k), k);
}

/** Spots start in a class for each need, and each candidate moves those that it holds to a child of their class. */
function rowsOf(
  { weights, needs }: Spots,
  count: number,
  held: (candidate: number) => ArrayLike<number>,
): Pick<Candidates, 'rows' | 'granted' | 'spotCount'> {
  const classOf = needs.slice();
  const roots = needs.reduce((most, need) => Math.max(most, need), 0) + 1;
  const [parents, causes, children] = [0, 1, 2].map(() => new Array<number>(roots).fill(-1));
  for (let candidate = 0, pairs = 0; candidate < count; candidate++) {
    const [spots, firstNew] = [held(candidate), parents.length];
    pairs += spots.length + 100;
    insist(pairs <= MOST_HELD && firstNew <= MOST_ENTRIES, 'The candidates are too many to check.', 'UNDECIDED');
    for (let at = 0; at < spots.length; at++) {
      const spot = spots[at];
      const parent = classOf[spot];
      if (parent === 0) continue;
      if (children[parent] < firstNew) {
        children[parent] = parents.push(parent) - 1;
        causes.push(candidate);
        children.push(-1);
      }
      classOf[spot] = children[parent];
    }
  }
  const rows = new Map<number, Candidates['rows'][number]>();
  let [granted, entries] = [0, 0];
  classOf.forEach((own, spot) => {
    if (own === 0) granted += weights[spot];
    if (own < roots || weights[spot] === 0) return;
    if (!rows.has(own)) {
      const holders: number[] = [];
      for (let up = own; up >= roots; up = parents[up]) holders.push(causes[up]);
      insist((entries += holders.length) <= MOST_ENTRIES, 'The candidates are too many to check.', 'UNDECIDED');
      rows.set(own, { weight: 0, need: needs[spot], holders: Int32Array.from(holders) });
    }
    rows.get(own)!.weight += weights[spot];
  });
  return { rows: [...rows.values()], granted, spotCount: needs.length };
}
