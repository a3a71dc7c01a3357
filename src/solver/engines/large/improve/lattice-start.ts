import type { Placed, PreparedScene } from '../../../kernels/gap-penalty/prepared-scene.js';
import { ringAround, type Spot, squaredDistance } from '../../../kernels/spot.js';
import { layPlacement } from '../first/lay-placement.js';
import { depthAt } from '../first/repair.js';
import type { Placement } from '../placement.js';
import type { Allowance } from './allowance.js';
import type { Posed } from './lattice-poses.js';

/** A circle goes only if others are within this many of their radii of the ground that it held. */
const FARTHEST_STAND_IN = 1.8;
const SAMPLE_RINGS = [
  { share: 0.35, count: 4 },
  { share: 0.65, count: 7 },
  { share: 0.9, count: 10 },
];

/** A posed pattern, less its least useful circles: no covering, but often close to a better one. */
export function latticeStart(prepared: PreparedScene, { pattern, pose }: Posed, allowance: Allowance): Placed[] {
  const { placement } = layPlacement(prepared, pattern, pose);
  const worths = new Map(placement.all().map((circle) => [circle, worthOf(placement, circle)]));
  const isSurplus = ({ kind }: Placed): boolean => placement.counts[kind] > allowance.counts[kind];
  for (;;) {
    const surplus = placement.all().filter(isSurplus);
    if (placement.size === 0 || (placement.cost <= allowance.cost && surplus.length === 0)) break;
    const candidates = surplus.length > 0 ? surplus : placement.all();
    const least = candidates.reduce((a, b) => (worths.get(b)! < worths.get(a)! ? b : a));
    if (worths.get(least)! < Infinity && !hasStandIns(placement, least)) {
      worths.set(least, Infinity);
      continue;
    }
    placement.remove(least);
    for (const other of placement.near(least.disc, least.disc.radius)) worths.set(other, worthOf(placement, other));
  }
  return placement.all().map((circle) => {
    const spot = prepared.centerConstraints.nearestAllowed(circle, circle.disc.radius) ?? circle;
    return prepared.place(circle.kind, spot.x, spot.y);
  });
}

/** The area that needs a circle, over its cost. */
function worthOf(placement: Placement, { disc, kind }: Placed): number {
  const { prepared } = placement;
  const discs = placement.discsNear(disc, disc.radius);
  const samples = SAMPLE_RINGS.flatMap(({ share, count }) => ringAround(disc, share * disc.radius, count));
  const needing = samples.filter((spot) => depthAt(spot, discs) <= prepared.demandAt(spot.x, spot.y));
  return (needing.length * disc.radius ** 2) / prepared.scene.kinds[kind].cost;
}

function hasStandIns(placement: Placement, circle: Placed): boolean {
  const { scene, lowestDemand, unit } = placement.prepared;
  const ground: Spot = scene.domain.contains(circle.x, circle.y)
    ? circle
    : scene.domain.nearestBoundary(circle.x, circle.y);
  const isStandIn = (disc: Placed['disc']): boolean =>
    disc !== circle.disc && squaredDistance(disc, ground) < (FARTHEST_STAND_IN * disc.radius) ** 2;
  return placement.discsNear(ground, FARTHEST_STAND_IN * unit).filter(isStandIn).length >= lowestDemand;
}
