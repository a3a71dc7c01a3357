import { minus, norm } from '../../../geometry/vector.js';
import { countsOf, type Layout } from '../../kernels/layout.js';
import { Goal } from './goal.js';
import { centersOf, deepestOf, depthIn, layoutOf, type Scene } from './scene.js';

/** The goal of covering the domain once, with a share of the balls. Its coverings are stacked and offered to the whole. */
export function layerGoal(whole: Goal): Goal {
  const { scene, isInverse } = whole;
  const depth = isInverse ? deepestOf(scene) : scene.demands[0].k;
  const layer: Scene = {
    ...scene,
    demands: [{ body: scene.domain, k: 1 }],
    spots: [],
    existing: [],
    limits: scene.limits.map((limit) => Math.floor(limit / depth)),
  };
  return new Goal(layer, isInverse, ({ layout, scale }) => {
    const stack = stacked(scene, layout, scale);
    if (countsOf(stack, scene.limits.length).every((count, kind) => count <= scene.limits[kind]))
      whole.offer({ layout: stack, scale });
    return true;
  });
}

/** Each ball as often as the deepest demand that it may meet. A point's demand falls to the ball that holds it best. */
function stacked(scene: Scene, layout: Layout, scale: number): Layout {
  const centers = centersOf(scene, layout);
  const radii = layout.kinds.map((kind) => scale * scene.radii[kind]);
  const copies = centers.map((center, ball) =>
    scene.demands.reduce((most, { body, k }) => (k > most && depthIn(body, center) >= -radii[ball] ? k : most), 0),
  );
  for (const { point, k } of scene.spots) {
    const shares = centers.map((center, ball) => norm(minus(center, point)) / radii[ball]);
    const holder = shares.reduce((best, share, ball) => (share < shares[best] ? ball : best), 0);
    copies[holder] = Math.max(copies[holder], k);
  }
  const balls = copies.flatMap((count, ball) => Array<number>(count).fill(ball));
  return layoutOf(
    balls.map((ball) => layout.kinds[ball]),
    balls.map((ball) => centers[ball]),
  );
}
