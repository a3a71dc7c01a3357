import type { Circle } from '../../../problem/result.js';
import { boxAround } from '../loads/cell-test.js';
import { distance, type Place } from '../loads/metric.js';
import { indexPlaces } from '../loads/place-index.js';
import type { Setting } from '../stands/setting.js';
import type { Ball } from '../stands/smallest-ball.js';
import { Needs } from './needs.js';
import { RowList, Rows } from './rows.js';
import { ballAbout, pointAlong, type Segment } from './segments.js';

/** A stretch that a zone's edge crosses is halved this often. */
const ZONE_HALVINGS = 12;

/** Stretches of at most this length. A circle that holds a stretch's ball holds the stretch, so no gap hides between rows. */
export function stretchRows(setting: Setting, step: number): Rows {
  return new LineCutter(setting, null).rows(step);
}

/** The lines cut at these circles' rims, so that for them a stretch's middle stands for all of it. */
export function rimRows(setting: Setting, circles: Circle[]): Rows {
  const rims = circles.map(({ center, radius }) => ({
    ...setting.metric.place(center),
    radius: setting.reachOf(radius),
  }));
  const near = indexPlaces(
    rims,
    rims.map(({ radius }) => radius),
  );
  const cutter = new LineCutter(setting, (ball) => near(ball, ball.radius).map((rim) => rims[rim]));
  return cutter.rows(setting.grain / 2);
}

class LineCutter {
  private readonly list = new RowList();
  private readonly needs: Needs;

  constructor(
    private readonly setting: Setting,
    private readonly rimsNear: ((ball: Ball) => Ball[]) | null,
  ) {
    this.needs = new Needs(setting);
  }

  /** Zones that are points become rows of no weight. */
  rows(step: number): Rows {
    const { setting, list, needs } = this;
    for (const segment of setting.segments) {
      const count = Math.ceil((2 * ballAbout(setting.metric, segment, 0, 1).radius * (1 - 1e-12)) / step) || 1;
      for (let part = 0; part < count; part++)
        this.cutAtZones(segment, part / count, (part + 1) / count, ZONE_HALVINGS);
    }
    for (const { point } of needs.spots.values()) {
      const place = setting.metric.place(point);
      list.add(place, 0, 0, needs.at(point, place), point);
    }
    return new Rows(list, 0);
  }

  private cutAtZones(segment: Segment, from: number, to: number, halvings: number): void {
    const { k, varies } = this.needs.kIn(boxAround([pointAlong(segment, from), pointAlong(segment, to)]));
    if (!varies || halvings === 0) return this.cutAtRims(segment, from, to, k);
    this.cutAtZones(segment, from, (from + to) / 2, halvings - 1);
    this.cutAtZones(segment, (from + to) / 2, to, halvings - 1);
  }

  private cutAtRims(segment: Segment, from: number, to: number, k: number): void {
    const { metric } = this.setting;
    const whole = ballAbout(metric, segment, from, to);
    const existing = this.needs.existingNear(whole);
    const rims = [...existing, ...(this.rimsNear?.(whole) ?? [])];
    const placeAt = (share: number): Place => metric.place(pointAlong(segment, share));
    const cuts = [from, to, ...rims.flatMap((rim) => crossings(placeAt, from, to, rim))].sort((a, b) => a - b);
    for (let cut = 1; cut < cuts.length; cut++) {
      if (cuts[cut] === cuts[cut - 1]) continue;
      const ball = cuts.length === 2 ? whole : ballAbout(metric, segment, cuts[cut - 1], cuts[cut]);
      const need = k - existing.filter((circle) => distance(circle, ball) <= circle.radius).length;
      const middle = pointAlong(segment, (cuts[cut - 1] + cuts[cut]) / 2);
      this.list.add(ball, this.rimsNear ? 0 : ball.radius, 2 * ball.radius, need, middle);
    }
  }
}

/** The shares at which a stretch crosses a rim: on its chord, and then by Newton's method, since on the globe it bends. */
function crossings(placeAt: (share: number) => Place, from: number, to: number, rim: Ball): number[] {
  const power = (share: number): number => distance(placeAt(share), rim) ** 2 - rim.radius ** 2;
  const [squared, atStart] = [distance(placeAt(from), placeAt(to)) ** 2, power(from)];
  const foot = (squared + atStart - power(to)) / (2 * squared);
  const half = Math.sqrt(foot * foot - atStart / squared);
  return [-half, half].flatMap((offset) => {
    let share = from + (foot + offset) * (to - from);
    if (!(share > from && share < to)) return [];
    for (let round = 0; round < 3 && half > 1e-3; round++)
      share -= (power(share) * (to - from)) / (2 * squared * offset);
    return share > from && share < to ? share : [];
  });
}
