import type { Region } from '../../geometry/region.js';
import { between, pick, pickWeighted, type Random } from './chance.js';
import { hasKinds, joinLayouts, type Layout, sortedByKind } from './layout.js';
import { type Scene, typicalRadius } from './scene.js';
import { symmetriesOf, symmetrize } from './symmetry.js';

const SYMMETRY_ATTEMPTS = 30;

/** A point of the region; on its boundary if it fills very little of its box. */
export function randomPoint(region: Region, random: Random): [number, number] {
  const { low, high } = region.box;
  for (let attempt = 0; ; attempt++) {
    const x = between(low[0], high[0], random);
    const y = between(low[1], high[1], random);
    if (region.contains(x, y)) return [x, y];
    if (attempt === 20) {
      const nearest = region.nearestBoundary(x, y);
      return [nearest.x, nearest.y];
    }
  }
}

/** Circles at random, more of them where the demand is higher. */
export function scatteredStart(scene: Scene, kinds: number[], random: Random): Layout {
  const [domain] = scene.areas;
  const places = kinds.flatMap(() => {
    const area = pickWeighted(
      scene.areas,
      ({ region, k }) => region.area * (region === domain.region ? k : k - domain.k),
      random,
    );
    return randomPoint(area.region, random);
  });
  return { kinds, centers: Float64Array.from(places) };
}

/** The `count` points deepest in the region of a hexagonal lattice that is stretched, turned and shifted at random. */
function latticePoints(region: Region, count: number, random: Random): number[] {
  const { low, high } = region.box;
  const spacing = Math.sqrt(region.area / count / (Math.sqrt(3) / 2)) * between(0.95, 1.08, random);
  const stretch = random() < 0.15 ? between(0.9, 0.96, random) : Math.exp(between(-0.12, 0.12, random));
  const [along, across] = [spacing * stretch, (spacing * Math.sqrt(3)) / 2 / stretch];
  const angle = latticeAngle(region, random);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const phase = (): number => (random() < 0.5 ? random() : Math.floor(4 * random()) / 4);
  const [columnPhase, rowPhase] = [phase(), phase()];
  const [middleX, middleY] = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2];
  const halfDiagonal = Math.hypot(high[0] - low[0], high[1] - low[1]) / 2;
  const reach = Math.min(Math.ceil(halfDiagonal / Math.min(along, across)) + 1, 3 * Math.ceil(Math.sqrt(count)) + 20);
  const points: { x: number; y: number; depth: number }[] = [];
  for (let row = -reach; row <= reach; row++) {
    for (let column = -reach; column <= reach; column++) {
      const u = (column + columnPhase + (row & 1) / 2) * along;
      const v = (row + rowPhase) * across;
      const x = middleX + u * cos - v * sin;
      const y = middleY + u * sin + v * cos;
      if (x < low[0] - spacing || x > high[0] + spacing || y < low[1] - spacing || y > high[1] + spacing) continue;
      const depth = (region.contains(x, y) ? 1 : -1) * region.nearestBoundary(x, y).distance;
      points.push({ x, y, depth: depth + 0.1 * spacing * random() });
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

/** The commonest kind on one lattice, or on one for each of k layers, and the other kinds at random. */
export function latticeStart(scene: Scene, kinds: number[], random: Random): Layout {
  const common = kinds[kinds.length >> 1];
  const others = kinds.filter((kind) => kind !== common);
  const count = kinds.length - others.length;
  const layers = random() < 0.5 ? 1 : Math.min(scene.areas[0].k, count);
  const lattices = Array.from({ length: layers }, (_, layer) => {
    const size = Math.floor((count + layer) / layers);
    return {
      kinds: Array<number>(size).fill(common),
      centers: Float64Array.from(latticePoints(scene.domain, size, random)),
    };
  });
  return sortedByKind(joinLayouts([...lattices, scatteredStart(scene, others, random)]));
}

/** A symmetric copy of one of the layouts that `source` gives, with the same kinds; null if none comes up. */
export function symmetricStart(scene: Scene, scale: number, source: () => Layout, random: Random): Layout | null {
  const symmetries = symmetriesOf(scene.domain);
  if (symmetries.length === 0) return null;
  const snap = (kind: number): number => (0.4 * scale * typicalRadius(scene, kind)) / Math.sqrt(scene.areas[0].k);
  const symmetry = pick(symmetries, random);
  for (let attempt = 0; attempt < SYMMETRY_ATTEMPTS; attempt++) {
    const layout = source();
    const copy = sortedByKind(symmetrize(layout, symmetry, snap, random));
    if (hasKinds(copy, layout.kinds)) return copy;
  }
  return null;
}
