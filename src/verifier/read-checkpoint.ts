import { z } from 'zod';
import type { OpenTree } from '../problem/certificate.js';
import { DEEPEST_CASE } from '../problem/checkpoint.js';
import type { Problem } from '../problem/problem.js';
import { claimSchema } from './core/claims/schema.js';

const HEAD = z.looseObject({
  type: z.enum(['mix', 'infeasible']),
  counts: z.array(z.int().min(0).max(1e4)),
  generation: z.int().min(0).max(1e9),
  nodes: z.array(z.unknown()),
});

/** The trees of a checkpoint that are well formed for this problem, which says nothing of their truth. It may be any JSON. */
export function readCheckpoint(problem: Problem, checkpoint: unknown): OpenTree[] {
  const { trees } = Object(checkpoint);
  return (Array.isArray(trees) ? trees : []).flatMap((given): OpenTree[] => {
    const head = HEAD.safeParse(given).data;
    if (!head) return [];
    const { type, counts, generation, origin, symmetries, points, nodes } = head;
    const settled = { type: 'mix', counts, origin, symmetries, points, nodes: nodes.filter((node) => node !== null) };
    const tree = { type, counts, generation, origin, symmetries, points, nodes } as OpenTree;
    return claimSchema(problem).safeParse(settled).success && isWhole(tree) ? [tree] : [];
  });
}

/** Every split has its two cases, and every index names something. */
function isWhole({ nodes, points, symmetries }: OpenTree): boolean {
  const depths = [0];
  for (const node of nodes) {
    const depth = depths.pop();
    if (depth === undefined || depth > DEEPEST_CASE) return false;
    if (!node) continue;
    if ('box' in node) {
      if (node.mirrors?.some((mirror) => mirror >= symmetries.length)) return false;
      depths.push(depth + 1, depth + 1);
    } else if (
      node.steps.length !== node.weights.length ||
      node.steps.reduce((a, b) => a + b, 0) >= Math.max(points.length, +!node.steps.length)
    )
      return false;
  }
  return depths.length === 0;
}
