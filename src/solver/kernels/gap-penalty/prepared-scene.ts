import type Flatbush from 'flatbush';
import type { FlatCircle } from '../../../geometry/chart.js';
import { indexRegions } from '../../../geometry/region.js';
import { DISC_EXCESS, SegmentedBoundary } from '../power-diagram/segmented-boundary.js';
import { type AreaDemand, type Scene, typicalRadius } from '../scene.js';
import { type Spot, squaredDistance } from '../spot.js';
import { CenterConstraints } from './center-constraints.js';

/** Radii are shortened by this share, so that rounding never decides whether circles cover. */
const RADIUS_SLACK = 1e-5;
const MOST_AREAS_SCANNED = 8;

/** A new circle: its center, and the disc that it surely covers. On the globe the two centers differ a little. */
export interface Placed extends Spot {
  kind: number;
  disc: FlatCircle;
}

/** A scene prepared for circles of about one size: what must be covered, and where centers may go. */
export class PreparedScene {
  /** The working radius of the kind that does most of the covering. */
  readonly unit: number;
  readonly boundary: SegmentedBoundary;
  readonly centerConstraints: CenterConstraints;
  readonly lowestDemand: number;
  readonly highestDemand: number;
  /** The longest separation, in the user's units. */
  readonly widestSeparation: number;
  private readonly areaIndex: Flatbush | null = null;

  constructor(
    readonly scene: Scene,
    mainKind: number,
  ) {
    const { areas } = scene;
    this.unit = typicalRadius(scene, mainKind);
    this.boundary = new SegmentedBoundary(areas, this.unit);
    this.centerConstraints = new CenterConstraints(scene, this.unit);
    this.lowestDemand = areas[0].k;
    this.highestDemand = areas.reduce((highest, area) => Math.max(highest, area.k), 0);
    this.widestSeparation = Math.max(0, ...(scene.separation ?? []).flat());
    if (areas.length > MOST_AREAS_SCANNED) {
      this.areaIndex = indexRegions(
        areas.map(({ region }) => region),
        DISC_EXCESS * this.unit,
      );
    }
  }

  place(kind: number, x: number, y: number): Placed {
    const disc = this.scene.chart.innerCircle(x, y, this.scene.kinds[kind].radius * (1 - RADIUS_SLACK));
    return { x, y, kind, disc };
  }

  costOf(circles: Placed[]): number {
    return circles.reduce((sum, circle) => sum + this.scene.kinds[circle.kind].cost, 0);
  }

  /** How many circles must hold a point; 0 outside the domain. Zones that are points do not count. */
  demandAt(x: number, y: number): number {
    const { areas } = this.scene;
    if (!this.holds(areas[0], x, y)) return 0;
    let demand = this.lowestDemand;
    for (const area of this.areaIndex?.search(x, y, x, y).map((index) => areas[index]) ?? areas) {
      if (area.k > demand && this.holds(area, x, y)) demand = area.k;
    }
    return demand;
  }

  /** The least working distance between two centers. */
  separationOf(a: Placed, b: Placed): number {
    const { chart, separation } = this.scene;
    const distance = separation?.[a.kind][b.kind];
    if (!distance) return 0;
    const scale = Math.max(chart.scaleAt(a.x, a.y), chart.scaleAt(b.x, b.y));
    return distance * scale * (1 + RADIUS_SLACK);
  }

  private holds({ region }: AreaDemand, x: number, y: number): boolean {
    const { disc } = region;
    if (!disc) return region.contains(x, y);
    return squaredDistance(disc, { x, y }) <= (disc.radius + DISC_EXCESS * this.unit) ** 2;
  }
}
