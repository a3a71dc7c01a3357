import type { Region } from '../../../../geometry/region.js';
import { Objective } from '../../../kernels/deficit/objective.js';
import { between, pickWeighted, type Random } from '../../../kernels/sampling.js';
import { workOf } from '../../../kernels/work.js';
import { randomPoint, scatteredStart } from './starts.js';

/** The work of placing one lattice point. */
const POINT_OPERATIONS = 30;

/** What is left to cover. */
interface Ground {
  region: Region;
  area: number;
  /** How far a point lies inside it; negative outside. */
  depthAt(x: number, y: number): number;
}

/**
 * Centers with the commonest kind on one lattice, or on one for each of k layers. Larger circles go first, and the
 * lattice keeps to what they and the existing ones leave. Smaller circles are scattered.
 */
export function latticeStart(objective: Objective, random: Random): Float64Array {
  const { scene, kinds } = objective;
  const { centers } = scatteredStart(scene, kinds, random);
  const common = kinds[kinds.length >> 1];
  const first = kinds.indexOf(common);
  const count = kinds.lastIndexOf(common) + 1 - first;
  const ground = groundLeft(objective, centers.subarray(0, 2 * first), random);
  const layers = random() < 0.5 ? 1 : Math.min(scene.areas[0].k, count);
  const lattices = Array.from({ length: layers }, (_, layer) =>
    latticePoints(ground, Math.floor((count + layer) / layers), random),
  );
  centers.set(lattices.flat(), 2 * first);
  return centers;
}

/** Spreads out the first circles, in place, and tells what they and the existing ones leave. */
function groundLeft(objective: Objective, centers: Float64Array, random: Random): Ground {
  const { scene, kinds, movable, count } = objective;
  const [{ region, k }] = scene.areas;
  const depthInRegion = (x: number, y: number): number => {
    objective.charge(POINT_OPERATIONS);
    return (region.contains(x, y) ? 1 : -1) * region.nearestBoundary(x, y).distance;
  };
  if (centers.length === 0 && count === movable) return { region, area: region.area, depthAt: depthInRegion };

  const larger = new Objective({ ...scene, areas: [{ region, k }], points: [] }, kinds.slice(0, centers.length / 2));
  larger.scale = objective.scale;
  if (larger.movable > 0) larger.descend(centers, { iterations: between(2, 20, random) });
  const area = Math.max(larger.valueAt(centers) / k, region.area / 1000);
  objective.charge(larger.takeWork() / workOf('deficitTerm', 1));
  const { xs, ys, radii } = larger.discs;
  const depthAt = (x: number, y: number): number => {
    objective.charge(larger.count);
    const clearances = xs
      .subarray(0, larger.count)
      .map((_, i) => Math.sqrt((xs[i] - x) ** 2 + (ys[i] - y) ** 2) - radii[i]);
    return Math.min(depthInRegion(x, y), clearances.sort()[k - 1] ?? Infinity);
  };
  return { region, area, depthAt };
}

/** The `count` deepest points of a hexagonal lattice that is stretched, turned and shifted at random. */
function latticePoints({ region, area, depthAt }: Ground, count: number, random: Random): number[] {
  const { low, high } = region.box;
  const spacing = Math.sqrt(area / count / (Math.sqrt(3) / 2)) * between(0.95, 1.08, random);
  const stretch = Math.exp(between(-0.12, 0.12, random));
  const [along, across] = [spacing * stretch, (spacing * Math.sqrt(3)) / 2 / stretch];
  const angle = latticeAngle(region, random);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  // Quarter steps from the middle give the symmetric patterns.
  const phase = (): number => (random() < 0.5 ? random() : Math.floor(4 * random()) / 4);
  const [columnPhase, rowPhase] = [phase(), phase()];
  const [middleX, middleY] = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2];
  const halfDiagonal = Math.hypot(high[0] - low[0], high[1] - low[1]) / 2;
  const reach = Math.ceil(Math.min(halfDiagonal / Math.min(along, across) + 1, 3 * Math.sqrt(count) + 30));
  const points: { x: number; y: number; depth: number }[] = [];
  for (let row = -reach; row <= reach; row++) {
    for (let column = -reach; column <= reach; column++) {
      const u = (column + columnPhase + (row & 1) / 2) * along;
      const v = (row + rowPhase) * across;
      const x = middleX + u * cos - v * sin;
      const y = middleY + u * sin + v * cos;
      if (x < low[0] - spacing || x > high[0] + spacing || y < low[1] - spacing || y > high[1] + spacing) continue;
      points.push({ x, y, depth: depthAt(x, y) + 0.1 * spacing * random() });
    }
  }
  const deepest = points.sort((a, b) => b.depth - a.depth).slice(0, count);
  const coordinates = deepest.flatMap(({ x, y }) => [x, y]);
  while (coordinates.length < 2 * count) coordinates.push(...randomPoint(region, random));
  return coordinates;
}

/** Mostly along or across an edge, the longer the likelier. */
function latticeAngle({ edges }: Region, random: Random): number {
  if (edges.length === 0 || random() < 0.2) return Math.PI * random();
  const lengthAt = (at: number): number => Math.hypot(edges[at + 2] - edges[at], edges[at + 3] - edges[at + 1]);
  const some = Array.from({ length: 4 }, () => 4 * Math.floor((random() * edges.length) / 4));
  const at = pickWeighted(some, lengthAt, random);
  return Math.atan2(edges[at + 3] - edges[at + 1], edges[at + 2] - edges[at]) + (random() < 0.3 ? Math.PI / 2 : 0);
}
