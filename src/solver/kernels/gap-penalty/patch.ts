import type { FlatCircle } from '../../../geometry/chart.js';
import type { Stretch } from '../power-diagram/segmented-boundary.js';
import type { PointDemand, Scene } from '../scene.js';
import { type Spot, squaredDistance } from '../spot.js';
import type { Placed, PreparedScene } from './prepared-scene.js';

/** In units: how far beyond a window its fixed circles are taken. */
const FRAME_WIDTH = 0.4;

/** A round window on a covering: the circles that may change, and all that bears on the ground within it. */
export interface Patch {
  prepared: PreparedScene;
  window: FlatCircle;
  movable: Placed[];
  /** The new circles that stay. */
  frame: Placed[];
  existing: FlatCircle[];
  stretches: Stretch[];
  points: PointDemand[];
}

/** Circles farther than this from a window's middle have no bearing on it. */
export function reachOf({ scene, unit, widestSeparation }: PreparedScene, window: FlatCircle): number {
  return window.radius + FRAME_WIDTH * unit + widestSeparation * scene.chart.scaleAt(window.x, window.y);
}

export function windowPatch(prepared: PreparedScene, window: FlatCircle, movable: Placed[], frame: Placed[]): Patch {
  const { scene } = prepared;
  return {
    prepared,
    window,
    movable,
    frame,
    existing: existingWithin(scene, window, reachOf(prepared, window)),
    stretches: prepared.boundary.stretchesNear(window),
    points: scene.points.filter((point) => squaredDistance(point, window) <= window.radius ** 2),
  };
}

/** A patch that holds the whole domain. */
export function wholePatch(prepared: PreparedScene, movable: Placed[] = [], frame: Placed[] = []): Patch {
  const { low, high } = prepared.scene.domain.box;
  const radius = Math.hypot(high[0] - low[0], high[1] - low[1]) / 2 + prepared.unit;
  return windowPatch(prepared, { x: (low[0] + high[0]) / 2, y: (low[1] + high[1]) / 2, radius }, movable, frame);
}

/** The existing circles that come within `reach` of a spot. */
export function existingWithin(scene: Scene, spot: Spot, reach: number): FlatCircle[] {
  return scene
    .existingNear(spot.x - reach, spot.y - reach, spot.x + reach, spot.y + reach)
    .filter((disc) => squaredDistance(disc, spot) <= (reach + disc.radius) ** 2);
}
