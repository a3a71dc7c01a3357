import type { FlatCircle } from '../../../geometry/chart.js';
import type { PointDemand } from '../../kernels/scene.js';
import type { Board } from './board.js';
import type { Stretch } from './outline.js';
import { squaredDistance } from './spot.js';
import type { Placed, Terrain } from './terrain.js';

/** In units: how far beyond a window its fixed circles are taken. */
const FRAME_WIDTH = 0.4;

/** A round window on a board: the circles that may change, and all that bears on the ground within it. */
export interface Patch {
  terrain: Terrain;
  window: FlatCircle;
  movable: Placed[];
  /** The new circles that stay. */
  frame: Placed[];
  existing: FlatCircle[];
  stretches: Stretch[];
  points: PointDemand[];
}

export function holds(window: FlatCircle, { disc }: Placed): boolean {
  return disc.radius <= window.radius && squaredDistance(window, disc) <= (window.radius - disc.radius) ** 2;
}

/** Changing circles that lie wholly within the window can open gaps nowhere else. */
export function patchOf(
  board: Board,
  window: FlatCircle,
  mayMove = (circle: Placed): boolean => holds(window, circle),
): Patch {
  const { terrain } = board;
  const { scene, unit, widestSeparation } = terrain;
  const reach = window.radius + FRAME_WIDTH * unit + widestSeparation * scene.chart.scaleAt(window.x, window.y);
  const circles = board.near(window, reach);
  return {
    terrain,
    window,
    movable: circles.filter(mayMove),
    frame: circles.filter((circle) => !mayMove(circle)),
    existing: board.existingNear(window, reach),
    stretches: terrain.outline.stretchesNear(window),
    points: scene.points.filter((point) => squaredDistance(point, window) <= window.radius ** 2),
  };
}

/** A patch in which every circle may move. */
export function wholePatch(board: Board): Patch {
  const { low, high } = board.terrain.scene.domain.box;
  const radius = Math.hypot(high[0] - low[0], high[1] - low[1]) / 2 + board.terrain.unit;
  const window = { x: (low[0] + high[0]) / 2, y: (low[1] + high[1]) / 2, radius };
  return { ...patchOf(board, window), movable: board.all(), frame: [] };
}
