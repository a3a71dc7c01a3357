import type { Region } from '../../../../geometry/region.js';
import type { Placed, PreparedScene } from '../../../kernels/gap-penalty/prepared-scene.js';
import { typicalRadius } from '../../../kernels/scene.js';
import { type Spot, squaredDistance } from '../../../kernels/spot.js';
import { fitOf, layPattern, type Pose } from '../lattice/lay-pattern.js';
import type { Pattern } from '../lattice/patterns.js';
import { rankPatterns, usableKinds } from '../lattice/rank-patterns.js';
import { Placement } from '../placement.js';

const POLE_CANDIDATES = 200;

export interface Laid {
  placement: Placement;
  /** The circles laid over or beside the main pattern: for zones, and where a kind ran out. */
  extras: Placed[];
}

/** A pose with a shift of its own, at this angle or any. */
export function randomPose(random: () => number, angle = 2 * Math.PI * random()): Pose {
  return { angle, shift: { x: random(), y: random() }, stretch: { x: 1, y: 1 } };
}

/**
 * Covers the domain with a pattern and the zones with further ones, wherever their centers fall. Where a kind runs
 * out, the other kinds take over; the last kind is used beyond its limit.
 */
export function layPlacement(prepared: PreparedScene, main: Pattern, pose: Pose): Laid {
  const { scene } = prepared;
  let kinds = usableKinds(scene);
  const [first, ...zones] = layers(prepared, main, kinds, pose);
  let latest = [first, ...zones].flat();
  let extras = zones.flat();
  const placement = new Placement(prepared, latest);
  let pole: Spot | undefined;
  for (;;) {
    const exhausted = kinds.filter((kind) => placement.spare(kind) < 0);
    if (exhausted.length === 0 || kinds.length === 1) break;
    const center = (pole ??= innermost(prepared, latest));
    const away = (circle: Placed): number => Math.sqrt(squaredDistance(circle.disc, center));
    const seams = exhausted.map((kind) => {
      const distances = latest.filter((circle) => circle.kind === kind).map(away);
      return distances.sort((a, b) => b - a)[-placement.spare(kind) - 1] ?? 0;
    });
    const seam = Math.min(...seams);
    const dropped = latest.filter((circle) => away(circle) >= seam);
    const bareFrom = dropped.reduce((least, circle) => Math.min(least, away(circle) - circle.disc.radius), Infinity);
    kinds = kinds.filter((kind) => kind !== exhausted[seams.indexOf(seam)]);
    const [{ pattern }] = rankPatterns(scene, kinds, scene.areas[0]);
    latest = layers(prepared, pattern, kinds, pose)
      .flat()
      .filter((circle) => away(circle) + circle.disc.radius > bareFrom);
    placement.replace(dropped, latest);
    extras = extras.concat(latest);
  }
  return { placement, extras: extras.filter((circle) => placement.has(circle)) };
}

/** Zones of one demand share a layer, so that neighbours share its circles too. */
function layers(prepared: PreparedScene, main: Pattern, kinds: number[], pose: Pose): Placed[][] {
  const { scene, lowestDemand } = prepared;
  const regionsByDemand = new Map<number, Region[]>();
  for (const { region, k } of scene.areas) {
    if (!regionsByDemand.get(k)?.push(region)) regionsByDemand.set(k, [region]);
  }
  return [...regionsByDemand].map(([k, regions], index) => {
    const demand = index === 0 ? k : k - lowestDemand;
    const region = regions.reduce((largest, other) => (other.area > largest.area ? other : largest));
    const pattern = index === 0 ? main : rankPatterns(scene, kinds, { region, k: demand })[0].pattern;
    const fit = fitOf(prepared, pattern, demand, pose.angle);
    // A third of a cell puts a zone's hexagonal layer into the holes of the domain's.
    const offset = index === 0 ? 0 : 1 / 3;
    const shift = { x: pose.shift.x + offset, y: pose.shift.y + offset };
    const stretch = { x: fit * pose.stretch.x, y: fit * pose.stretch.y };
    return layPattern(prepared, pattern, { angle: pose.angle, shift, stretch }, regions);
  });
}

/** A center far inside the domain, about which the circles of a scarce kind are best spent. */
function innermost({ scene }: PreparedScene, circles: Placed[]): Spot {
  const stride = Math.ceil(circles.length / POLE_CANDIDATES);
  const depthOf = ({ x, y, kind }: Placed): number =>
    typicalRadius(scene, kind) + (scene.domain.contains(x, y) ? 1 : -1) * scene.domain.nearestBoundary(x, y).distance;
  const candidates = circles.filter((_, index) => index % stride === 0);
  const depths = candidates.map(depthOf);
  return candidates[depths.indexOf(Math.max(...depths))];
}
