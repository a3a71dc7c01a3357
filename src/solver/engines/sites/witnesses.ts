import type { Point } from '../../../geometry/shape.js';
import { TOLERANCE } from '../../../problem/problem.js';
import { takesRadius } from '../../../problem/solution.js';
import type { Conflicts, Multicover, Row } from '../../kernels/multicover/program.js';
import type { SiteChoices, SiteSearch } from './choices.js';

/** Where more sites than this reach a typical point, only those on a grid of this many cells a radius are used. */
const CROWD = 600;
const CELLS_PER_RADIUS = { 2: 9, 3: 4, 4: 3, 5: 2.5, 6: 2.5, 7: 2.5, 8: 2.5 };
/** A point that fewer of the thinned sites reach than this, times its demand, may use all sites. */
const SCARCE = 20;
const CROWD_SAMPLES = 20;

/** A point of the domain, and the choices that cover it. */
export interface Witness extends Row {
  point: Point;
}

/** The points on which the search works. Every covering covers them, and more are added wherever a gap is found. */
export class Witnesses implements Multicover {
  readonly rows: Witness[] = [];
  /** Whether each witness lists every choice that covers it, so that what fails on them fails on the domain. */
  complete = true;
  entries = 0;
  readonly costs: Float64Array;
  readonly limits: number[];
  readonly conflicts?: Conflicts;
  private readonly searches: SiteSearch[];

  constructor(readonly choices: SiteChoices) {
    const { sites, sitesNear, space, problem } = choices;
    const { kinds, separation } = problem.parameters;
    this.costs = choices.costs;
    this.limits = kinds.map(({ limit }) => limit);
    if (separation) {
      const reach = 2.001 * kinds[0].radius + Math.max(...separation.flat());
      this.conflicts = {
        clash: (a, b) => choices.clash(a, b),
        isNear: ({ columns }, other) => choices.chordBetween(columns[0], other) <= reach,
      };
    }
    const stride = Math.ceil(sites.length / CROWD_SAMPLES);
    const samples = sites.filter((_, site) => site % stride === 0);
    this.searches = kinds.map(({ radius }) => {
      const reached = samples.reduce((sum, { center }) => sum + sitesNear(center, radius).length, 0);
      if (reached <= CROWD * samples.length || sites.length <= 5 * CROWD) return sitesNear;
      return choices.searchAmong(choices.thinned(radius / CELLS_PER_RADIUS[space.dimension]));
    });
  }

  kindOf(choice: number): number {
    return this.choices.kindOf(choice);
  }

  copiesOf(choice: number): number {
    return this.choices.copies[this.choices.kindOf(choice)];
  }

  /** `margin` is a share of the radius by which a circle must hold the point. */
  describe(point: Point, demand: number, margin = -TOLERANCE): Witness {
    const { choices } = this;
    const covering = choices.problem.parameters.kinds.flatMap(({ radius, limit }, kind) => {
      if (limit === 0) return [];
      const length = radius * (1 - margin);
      const takes = (site: number): boolean => takesRadius(choices.sites[site], radius);
      let sites = this.searches[kind](point, length).filter(takes);
      if (this.searches[kind] !== choices.sitesNear) {
        if (sites.length < SCARCE * demand) sites = choices.sitesNear(point, length).filter(takes);
        else this.complete = false;
      }
      return sites.map((site) => choices.choiceOf(site, kind));
    });
    return { point, demand, columns: Int32Array.from(covering) };
  }

  add(witness: Witness): void {
    this.rows.push(witness);
    this.entries += witness.columns.length;
  }

  /** Whether enough circles reach a witness, were there no separation. */
  isReachable({ demand, columns: covering }: Witness): boolean {
    const { choices } = this;
    const supplies = choices.copies.map(() => 0);
    for (const choice of covering) supplies[choices.kindOf(choice)] += this.copiesOf(choice);
    return supplies.reduce((sum, supply, kind) => sum + Math.min(supply, this.limits[kind]), 0) >= demand;
  }
}
