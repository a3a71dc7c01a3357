import type { Point } from '../../../../geometry/shape.js';
import { minus, norm } from '../../../../geometry/vector.js';
import { countsOf, kindsOf, type Layout } from '../../../kernels/layout.js';
import { between, earlyRank, pick, type Random, randomDirection } from '../../../kernels/sampling.js';
import type { Basin } from '../descent/descent.js';
import { centersOf, layoutOf, type Scene } from '../scene.js';

/** A layout near a basin's: a little-used ball moves to a gap, two kinds trade places, or some balls are shaken. */
export function hop(scene: Scene, basin: Basin, random: Random): Layout {
  const { kinds } = basin.layout;
  const centers = centersOf(scene, basin.layout);
  const radius = basin.target * scene.radii[kinds[0]];
  const choice = random();
  if (choice < 0.45) {
    const ball =
      random() < 0.7 ? byLoad(scene, basin)[earlyRank(kinds.length, random)] : pick([...kinds.keys()], random);
    centers[ball] = someGap(scene, basin, random);
    return layoutOf(kinds, centers);
  }
  const ball = pick([...kinds.keys()], random);
  const unlike = [...kinds.keys()].filter((other) => kinds[other] !== kinds[ball]);
  if (choice < 0.6 && unlike.length > 0) {
    const other = pick(unlike, random);
    return layoutOf(kinds, centers.with(ball, centers[other]).with(other, centers[ball]));
  }
  const spot = random() < 0.5 ? centers[ball] : someGap(scene, basin, random);
  const isLocal = choice < 0.85 && kinds.length > 12;
  const reach = isLocal ? between(1.5, 3, random) * radius : Infinity;
  const stride = between(0.15, isLocal ? 0.9 : 0.6, random) * radius;
  return layoutOf(
    kinds,
    centers.map((center) => (norm(minus(center, spot)) < reach ? shaken(center, stride, random) : center)),
  );
}

/** The basin's balls changed to another mix: little-used balls go, and new ones take their places or fill gaps. */
export function refit(scene: Scene, basin: Basin, counts: number[], random: Random): Layout {
  const { kinds } = basin.layout;
  const centers = centersOf(scene, basin.layout);
  const surplus = countsOf(basin.layout, counts.length).map((count, kind) => count - counts[kind]);
  const order = byLoad(scene, basin);
  order.unshift(...order.splice(earlyRank(order.length, random), 1));
  const removed = new Set(order.filter((ball) => surplus[kinds[ball]] > 0 && surplus[kinds[ball]]--));
  const kept = [...kinds.keys()].filter((ball) => !removed.has(ball));
  const added = kindsOf(surplus.map((count) => -count));
  const places: Point[] = [];
  let open = basin.gaps;
  for (const kind of added) {
    const radius = basin.target * scene.radii[kind];
    if (places.length > 0) open = open.filter((gap) => norm(minus(places[places.length - 1], gap)) > radius);
    const gap = places.length > 0 ? open[0] : undefined;
    if (removed.size > 0 && random() < 0.7)
      places.push(shaken(centers[pick([...removed], random)], radius / 2, random));
    else places.push(gap ? shaken(gap, radius / 10, random) : someGap(scene, basin, random));
  }
  return layoutOf([...kept.map((ball) => kinds[ball]), ...added], [...kept.map((ball) => centers[ball]), ...places]);
}

export function shaken(point: Point, stride: number, random: Random): Point {
  return randomDirection(point.length, random).map((value, axis) => point[axis] + stride * value);
}

/** The least used first, for their size. */
function byLoad({ radii, dimension }: Scene, { layout: { kinds }, loads }: Basin): number[] {
  const loadOf = (ball: number): number => loads[ball] / radii[kinds[ball]] ** (dimension - 1);
  return [...kinds.keys()].sort((a, b) => loadOf(a) - loadOf(b));
}

function someGap({ radii, domain }: Scene, { gaps, target }: Basin, random: Random): Point {
  const gap = gaps[earlyRank(gaps.length, random)] ?? domain.middle;
  return domain.nearestPoint(shaken(gap, 0.3 * target * radii[radii.length - 1], random));
}
