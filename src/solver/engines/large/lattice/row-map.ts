import type { Scene } from '../../../kernels/scene.js';
import type { Spot } from '../../../kernels/spot.js';

/** Keeps the map finite toward the far side of the globe, where nothing is laid. */
const LEAST_NEARNESS = 0.05;

/**
 * Takes the user's lengths along and across a pattern's rows to the working plane, keeping true areas. On the globe
 * that shears the cells a little, which costs a hexagonal lattice only the square of the shear, whereas a lattice that
 * is regular in the chart loses the whole change of scale.
 *
 * The chart's scale is nearly (1 + κρ²) times that at its origin, which Lambert's azimuthal projection undoes. What the
 * ellipsoid adds to that is taken up by the pace along each row.
 */
export class RowMap {
  /** No part of the domain lies farther along or across the rows. */
  readonly extent: number;
  private readonly cos: number;
  private readonly sin: number;
  private readonly middleScale: number;
  private readonly curvature: number;

  constructor(
    private readonly scene: Scene,
    angle: number,
  ) {
    const { chart, domain } = scene;
    const [width, height] = [0, 1].map((axis) => Math.max(-domain.box.low[axis], domain.box.high[axis]));
    const reach = Math.hypot(width, height);
    this.cos = Math.cos(angle);
    this.sin = Math.sin(angle);
    this.middleScale = chart.scaleAt(0, 0);
    this.curvature = (chart.scaleAt(reach, 0) / this.middleScale - 1) / reach ** 2;
    this.extent = (1.01 * reach) / this.middleScale;
  }

  toPlane(along: number, across: number): Spot {
    const u = along * this.middleScale;
    const v = across * this.middleScale;
    return this.unproject(u * this.pace(u / 2, v), v);
  }

  /** Nearly the inverse. */
  fromPlane({ x, y }: Spot): Spot {
    const shrink = 1 / Math.sqrt(1 + this.curvature * (x * x + y * y));
    const u = shrink * (x * this.cos + y * this.sin);
    const v = shrink * (y * this.cos - x * this.sin);
    return { x: u / this.pace(u / 2, v) / this.middleScale, y: v / this.middleScale };
  }

  private unproject(u: number, v: number): Spot {
    const growth = 1 / Math.sqrt(Math.max(LEAST_NEARNESS, 1 - this.curvature * (u * u + v * v)));
    return { x: growth * (u * this.cos - v * this.sin), y: growth * (u * this.sin + v * this.cos) };
  }

  private pace(u: number, v: number): number {
    const { x, y } = this.unproject(u, v);
    return (this.scene.chart.scaleAt(x, y) / (this.middleScale * (1 + this.curvature * (x * x + y * y)))) ** 2;
  }
}
