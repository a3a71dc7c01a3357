import type { Region } from '../../../geometry/region.js';
import { usableKinds } from '../lattice/rank-patterns.js';
import type { Spot } from '../spot.js';
import type { Terrain } from '../terrain.js';
import { depthAt } from './repair.js';

const MOST_CELLS = 5000;
/** A point must be this many radii from every allowed center, so that the verifier can see it quickly. */
const BEYOND = 1.002;

/** Points that need a new circle and lie so deep in a forbidden area that none reaches them. */
export function* remoteSpots(terrain: Terrain): Generator<Spot> {
  for (const area of terrain.scene.forbidden) yield* remoteSpotsIn(terrain, area);
}

/** Quarters the area's box, widest cells first, and leaves out those that cannot hold such a point. */
function* remoteSpotsIn(terrain: Terrain, area: Region): Generator<Spot> {
  const { scene } = terrain;
  const [largest] = usableKinds(scene);
  const { low, high } = area.box;
  const half = Math.max(high[0] - low[0], high[1] - low[1]) / 2;
  const cells = [{ x: (low[0] + high[0]) / 2, y: (low[1] + high[1]) / 2, half }];
  const depthIn = (region: Region, x: number, y: number): number =>
    (region.contains(x, y) ? 1 : -1) * region.nearestBoundary(x, y).distance;
  for (let next = 0; next < Math.min(cells.length, MOST_CELLS); next++) {
    const { x, y, half } = cells[next];
    const excess = depthIn(area, x, y) - BEYOND * scene.chart.outerCircle(x, y, scene.kinds[largest].radius).radius;
    if (excess > 0 && depthAt({ x, y }, scene.existingNear(x, y, x, y)) < terrain.demandAt(x, y)) yield { x, y };
    if (Math.min(excess, depthIn(scene.domain, x, y)) + Math.SQRT2 * half < 0) continue;
    for (const right of [-half / 2, half / 2]) {
      for (const up of [-half / 2, half / 2]) cells.push({ x: x + right, y: y + up, half: half / 2 });
    }
  }
}
