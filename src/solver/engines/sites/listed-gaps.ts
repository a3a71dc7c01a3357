import type { Point } from '../../../geometry/shape.js';
import type { Problem } from '../../../problem/problem.js';
import type { Circle } from '../../../problem/result.js';
import { rimRows } from '../../kernels/rows/line-rows.js';
import { pointRows } from '../../kernels/rows/point-rows.js';
import type { Rows } from '../../kernels/rows/rows.js';
import { Setting } from '../../kernels/stands/setting.js';
import { workOf, type WorkMeter } from '../../kernels/work.js';

/** Of more uncovered points than this, one is named for each cluster of this many radii. */
const FEW_GAPS = 300;
const CLUSTER_RADIUS = 0.3;

/** What circles leave of a domain of points or lines. */
export class ListedGaps {
  private readonly setting: Setting;
  private readonly points: Rows | null;

  constructor(
    problem: Problem,
    private readonly meter: WorkMeter,
  ) {
    const { shape } = problem.domain;
    this.setting = new Setting(problem);
    this.points = shape.type === 'points' ? pointRows(this.setting, shape, true).rows : null;
  }

  under(circles: Circle[]): Point[] {
    const { setting } = this;
    const rows = this.points ?? rimRows(setting, circles);
    const { tree } = rows;
    const lacks = rows.needs.slice();
    for (const { center, radius } of circles) {
      const held = tree.near(setting.metric.place(center), setting.reachOf(radius));
      for (const row of tree.found.subarray(0, held)) lacks[row]--;
    }
    let gaps = [...lacks.keys()].filter((row) => lacks[row] > 0);
    if (gaps.length > FEW_GAPS || !this.points)
      gaps = tree
        .clusters(CLUSTER_RADIUS * setting.grain)
        .flatMap(({ items }) => items.find((row) => lacks[row] > 0) ?? []);
    this.meter.add(workOf('item', (this.points ? 0.1 : 3) * rows.count + 5 * (circles.length + gaps.length)));
    return gaps.map(rows.pointOf);
  }
}
