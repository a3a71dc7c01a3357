import { joinLayouts, type Layout } from '../../../kernels/layout.js';
import type { Scene } from '../../../kernels/scene.js';
import { typicalRadius } from '../../../kernels/scene.js';

/** A deep block is given about this many circles. */
const BLOCK_CIRCLES = 80;

/** A covering of some depth. Stacked, coverings add their depths. */
export interface Block {
  depth: number;
  cost: number;
  layout: Layout;
}

/** Roughly how many of the largest circles cover the domain once. */
export function circlesPerLayer(scene: Scene): number {
  const hexagon = 1.5 * Math.sqrt(3) * typicalRadius(scene, 0) ** 2;
  return (Math.sqrt(scene.domain.area / hexagon) + 0.4) ** 2;
}

/** The depths below k whose coverings are worth finding in order to stack them. */
export function blockDepths(scene: Scene, searchedWhole: boolean): number[] {
  const { k } = scene.areas[0];
  const deep = Math.floor(BLOCK_CIRCLES / circlesPerLayer(scene));
  const shallow = [1, 2, 3].filter((depth) => depth === 1 || depth <= 2 * deep);
  const depths = searchedWhole ? shallow : [...shallow, k % deep, deep];
  return [...new Set(depths)].filter((depth) => depth > 0 && depth < k).sort((a, b) => a - b);
}

/** The domain alone at a lower depth, with its share of the limits. */
export function blockScene(scene: Scene, depth: number): Scene {
  const [{ region, k }] = scene.areas;
  const kinds = scene.kinds.map((kind) => ({ ...kind, limit: Math.floor((kind.limit * depth) / k) }));
  return { ...scene, kinds, areas: [{ region, k: depth }], points: [], existingNear: () => [] };
}

/** The cheapest stack of copies of these blocks that is at least this deep; null without blocks. */
export function cheapestStack(blocks: Block[], depth: number): Block | null {
  if (blocks.length === 0) return null;
  const costs = [0];
  const tops: Block[] = [];
  for (let level = 1; level <= depth; level++) {
    const costWith = (block: Block): number => block.cost + costs[Math.max(0, level - block.depth)];
    tops[level] = blocks.reduce((best, block) => (costWith(block) < costWith(best) ? block : best));
    costs[level] = costWith(tops[level]);
  }
  const layouts: Layout[] = [];
  for (let level = depth; level > 0; level -= tops[level].depth) layouts.push(tops[level].layout);
  return { depth, cost: costs[depth], layout: joinLayouts(layouts) };
}
