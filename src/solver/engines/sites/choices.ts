import type { Point } from '../../../geometry/shape.js';
import { type Space, spaceOf } from '../../../geometry/space.js';
import type { SiteInput } from '../../../problem/input.js';
import { type Problem, TOLERANCE } from '../../../problem/problem.js';
import type { Circle } from '../../../problem/result.js';
import { kindIndexOf } from '../../../problem/solution.js';
import { distance, type Metric, metricOf, type Place } from '../../kernels/loads/metric.js';
import { indexPlaces } from '../../kernels/loads/place-index.js';

/** Below this share of a length, a chord of the globe shows that the geodesic is within the length. */
const SURE_CHORD = 0.98;

/** Finds the sites within a length of a point. */
export type SiteSearch = (point: Point, length: number) => number[];

/** What can be bought: each kind of circle at each site. Choice c is kind c % kinds at site ⌊c / kinds⌋. */
export class SiteChoices {
  readonly sites: SiteInput[];
  readonly costs: Float64Array;
  /** Per kind, the most circles worth putting on one site. */
  readonly copies: number[];
  readonly sitesNear: SiteSearch;
  readonly space: Space;
  private readonly metric: Metric;
  private readonly places: Place[];

  constructor(readonly problem: Problem) {
    const { kinds, k, zones, separation, sites } = problem.parameters;
    const highestK = zones.reduce((most, zone) => Math.max(most, zone.k), k);
    this.sites = sites!;
    this.space = spaceOf(problem.domain.space);
    this.metric = metricOf(problem);
    this.places = this.sites.map((site) => this.metric.place(site.center));
    this.sitesNear = this.searchAmong([...this.sites.keys()]);
    this.copies = kinds.map(({ limit }, kind) => Math.min(limit, separation?.[kind][kind] ? 1 : highestK));
    this.costs = Float64Array.from(
      { length: this.sites.length * kinds.length },
      (_, choice) => kinds[this.kindOf(choice)].cost + (this.siteOf(choice).price ?? 0),
    );
  }

  kindOf(choice: number): number {
    return choice % this.copies.length;
  }

  siteOf(choice: number): SiteInput {
    return this.sites[Math.floor(choice / this.copies.length)];
  }

  choiceOf(site: number, kind: number): number {
    return site * this.copies.length + kind;
  }

  circleOf(choice: number): Circle {
    return { center: this.siteOf(choice).center, radius: this.problem.parameters.kinds[this.kindOf(choice)].radius };
  }

  /** The choice that a circle of a verified covering stands for. */
  find({ center, radius }: Circle): number {
    const site = this.sitesNear(center, 0).find((index) => String(this.sites[index].center) === String(center))!;
    return this.choiceOf(site, kindIndexOf(this.problem.parameters.kinds, radius));
  }

  costOf(chosen: number[]): number {
    return chosen.reduce((sum, choice) => sum + this.costs[choice], 0);
  }

  /** Whether a separation forbids taking both. */
  clash(a: number, b: number): boolean {
    const least = (this.problem.parameters.separation?.[this.kindOf(a)][this.kindOf(b)] ?? 0) * (1 - TOLERANCE);
    const chord = this.chordBetween(a, b);
    if (chord >= least || chord < SURE_CHORD * least) return chord < least;
    return this.space.distance(this.siteOf(a).center, this.siteOf(b).center) < least;
  }

  /** At most the distance between two choices' sites. */
  chordBetween(a: number, b: number): number {
    const kinds = this.copies.length;
    return distance(this.places[Math.floor(a / kinds)], this.places[Math.floor(b / kinds)]);
  }

  /** The choices that clash with one. */
  rivalsOf(choice: number): number[] {
    const { center } = this.siteOf(choice);
    return (this.problem.parameters.separation?.[this.kindOf(choice)] ?? [])
      .flatMap((least, kind) => this.sitesNear(center, least).map((site) => this.choiceOf(site, kind)))
      .filter((other) => this.clash(choice, other));
  }

  /** The cheapest site in each cell of a grid. */
  thinned(cellWidth: number): number[] {
    const cheapest = new Map<string, number>();
    this.places.forEach(({ x, y, z, rest = [] }, site) => {
      const cell = [x, y, z, ...rest].map((value) => Math.floor(value / cellWidth)).join();
      const rival = cheapest.get(cell);
      if (rival === undefined || (this.sites[site].price ?? 0) < (this.sites[rival].price ?? 0))
        cheapest.set(cell, site);
    });
    return [...cheapest.values()];
  }

  searchAmong(sites: number[]): SiteSearch {
    const { metric, places, space } = this;
    const near = indexPlaces(sites.map((site) => places[site]));
    return (point, length) => {
      const place = metric.place(point);
      const isWithin = (site: number): boolean =>
        distance(place, places[site]) < SURE_CHORD * length || space.distance(point, this.sites[site].center) <= length;
      return near(place, metric.reach(length))
        .map((item) => sites[item])
        .filter(isWithin);
    };
  }
}
