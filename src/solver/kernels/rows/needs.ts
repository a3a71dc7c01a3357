import Flatbush from 'flatbush';
import type { Box, Point } from '../../../geometry/shape.js';
import { cellTestOf, type CellTest } from '../loads/cell-test.js';
import type { Place } from '../loads/metric.js';
import { indexPlaces } from '../loads/place-index.js';
import type { Setting } from '../stands/setting.js';
import type { Ball } from '../stands/smallest-ball.js';

/** How many new circles a place needs. Unlike the demand that a claim may count on, it errs high. */
export class Needs {
  /** The zones that are points. */
  readonly spots = new Map<string, { point: Point; k: number }>();
  private readonly k: number;
  private readonly areas: { test: CellTest; k: number }[];
  private readonly index: Flatbush | null = null;
  private readonly existing: Ball[];
  private readonly existingIndex: (from: Place, within: number) => number[];

  constructor(setting: Setting) {
    const { k, zones, existing } = setting.problem.parameters;
    this.k = k;
    this.areas = zones.flatMap((zone) => ('shape' in zone ? { test: cellTestOf(zone.shape), k: zone.k } : []));
    for (const zone of zones)
      if ('point' in zone && zone.k > (this.spots.get(String(zone.point))?.k ?? 0))
        this.spots.set(String(zone.point), zone);
    if (this.areas.length > 0) {
      this.index = new Flatbush(this.areas.length);
      for (const { low, high } of this.areas.map(({ test }) => test.box))
        this.index.add(low[0], low[1], high[0], high[1]);
      this.index.finish();
    }
    this.existing = existing.map(({ center, radius }) => ({
      ...setting.metric.place(center),
      radius: setting.reachOf(radius),
    }));
    this.existingIndex = indexPlaces(
      this.existing,
      this.existing.map(({ radius }) => radius),
    );
  }

  at(point: Point, place: Place): number {
    let k = (this.spots.size > 0 && this.spots.get(String(point))?.k) || this.k;
    if (this.index)
      for (const area of this.areasNear({ low: point, high: point }))
        if (area.k > k && area.test.contains(point)) k = area.k;
    return this.existing.length > 0 ? k - this.existingIndex(place, 0).length : k;
  }

  /** The highest k anywhere in a cell, and whether it may be lower in a part. */
  kIn(cell: Box): { k: number; varies: boolean } {
    let [least, most] = [this.k, this.k];
    for (const { test, k } of this.areasNear(cell)) {
      const side = test.sideOf(cell);
      if (side !== 'outside') most = Math.max(most, k);
      if (side === 'inside') least = Math.max(least, k);
    }
    return { k: most, varies: least < most };
  }

  /** The existing circles that meet a ball. */
  existingNear(ball: Ball): Ball[] {
    return this.existingIndex(ball, ball.radius).map((circle) => this.existing[circle]);
  }

  private areasNear({ low, high }: Box): { test: CellTest; k: number }[] {
    return this.index?.search(low[0], low[1], high[0], high[1]).map((area) => this.areas[area]) ?? [];
  }
}
