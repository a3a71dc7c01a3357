import { boxAround } from '../loads/cell-test.js';
import type { Place } from '../loads/metric.js';
import { ballAbout, pointAlong, type Segment } from '../rows/segments.js';
import { type Ban, bansIn, isAllowed } from './bans.js';
import type { Ground } from './cell-patch.js';
import type { Patch, Stand } from './patch.js';

/** A stretch of a line, between two shares of a segment's length, less what the bans take. */
export class SegmentPatch implements Patch {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly radius: number;
  readonly leastPrice = 0;

  constructor(
    private readonly ground: Ground,
    private readonly segment: Segment,
    private readonly bans: Ban[],
    private readonly from = 0,
    private readonly to = 1,
  ) {
    const ball = ballAbout(ground.metric, segment, from, to);
    this.x = ball.x;
    this.y = ball.y;
    this.z = ball.z;
    this.radius = ball.radius;
  }

  stand(): Stand | null {
    return this.standAt((this.from + this.to) / 2, this.bans);
  }

  standNear({ x, y }: Place): Stand | null {
    const { a, b } = this.segment;
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const foot = ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy);
    return this.standAt(Math.max(0, Math.min(1, foot)), this.ground.bans);
  }

  parts(): Patch[] {
    const { ground, segment, from, to } = this;
    const bans =
      this.bans.length > 0
        ? bansIn(this.bans, boxAround([pointAlong(segment, from), pointAlong(segment, to)]))
        : this.bans;
    if (!bans) return [];
    const middle = (from + to) / 2;
    return [new SegmentPatch(ground, segment, bans, from, middle), new SegmentPatch(ground, segment, bans, middle, to)];
  }

  private standAt(share: number, bans: Ban[]): Stand | null {
    const center = pointAlong(this.segment, share);
    if (!isAllowed(bans, center)) return null;
    const { x, y, z } = this.ground.metric.place(center);
    return { x, y, z, center, price: 0 };
  }
}
