import { minus, norm } from '../../../geometry/vector.js';
import { countsOf, type Layout } from '../../kernels/layout.js';
import { Goal } from './goal.js';
import { centersOf, deepestOf, depthIn, layoutOf, type Scene } from './scene.js';

/** The goal of covering the domain to a lower depth, with a share of the balls. Its coverings are stacked for the whole. */
export function layerGoal(whole: Goal, depth: number): Goal {
  const { scene, isInverse } = whole;
  const layers = Math.ceil((isInverse ? deepestOf(scene) : scene.demands[0].k) / depth);
  const layer: Scene = {
    ...scene,
    demands: [{ body: scene.domain, k: depth }],
    spots: [],
    existing: [],
    limits: scene.limits.map((limit) => Math.floor(limit / layers)),
  };
  return new Goal(layer, isInverse, ({ layout, scale }) => {
    const stack = stacked(scene, layout, scale, depth);
    if (countsOf(stack, scene.limits.length).every((count, kind) => count <= scene.limits[kind]))
      whole.offer({ layout: stack, scale });
    return true;
  });
}

/** Each ball as often as the deepest demand that it may meet asks. What a point lacks falls to the ball that holds it best. */
function stacked(scene: Scene, layout: Layout, scale: number, depth: number): Layout {
  const centers = centersOf(scene, layout);
  const radii = layout.kinds.map((kind) => scale * scene.radii[kind]);
  const copies = centers.map((center, ball) => {
    const met = scene.demands.filter(({ body }) => depthIn(body, center) >= -radii[ball]);
    return Math.ceil(met.reduce((most, { k }) => Math.max(most, k), 0) / depth);
  });
  for (const { point, k } of scene.spots) {
    const shares = centers.map((center, ball) => norm(minus(center, point)) / radii[ball]);
    const holder = shares.reduce((best, share, ball) => (share < shares[best] ? ball : best), 0);
    const held = shares.reduce((sum, share, ball) => sum + (share <= 1 || ball === holder ? copies[ball] : 0), 0);
    copies[holder] += Math.max(0, k - held);
  }
  const balls = copies.flatMap((count, ball) => Array<number>(count).fill(ball));
  return layoutOf(
    balls.map((ball) => layout.kinds[ball]),
    balls.map((ball) => centers[ball]),
  );
}
