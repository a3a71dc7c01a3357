import { signedArea } from '../../../geometry/rings.js';
import type { Scene } from '../../kernels/scene.js';

const MOST_ISLETS = 40;
/** A part with less than this share of the domain's area is an islet. */
const SMALL = 0.03;

/**
 * The scene with a point to cover on each of some far-flung islets. An islet that no circle touches adds little to the
 * deficit and nothing to its gradient, whereas a point draws the nearest circle from any distance.
 */
export function withIslets(scene: Scene): Scene {
  const [{ region, k }] = scene.areas;
  const islets = region.rings
    .filter((ring) => signedArea(ring) > 0 && signedArea(ring) < SMALL * region.area)
    .map(([x, y]) => ({ x, y, solitude: Math.hypot(x, y) + 2 }));
  const points = [...scene.points];
  for (let chosen = 0; chosen < Math.min(islets.length, MOST_ISLETS); chosen++) {
    const { x, y } = islets.reduce((most, islet) => (islet.solitude > most.solitude ? islet : most));
    points.push({ x, y, k });
    for (const islet of islets) islet.solitude = Math.min(islet.solitude, Math.hypot(islet.x - x, islet.y - y));
  }
  return { ...scene, points };
}
