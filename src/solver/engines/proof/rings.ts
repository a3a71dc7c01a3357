import type { Box } from '../../../geometry/shape.js';
import type { Rule } from '../../../problem/certificate.js';
import type { Problem } from '../../../problem/problem.js';
import type { Metric } from '../../kernels/loads/metric.js';

/** Whether every turn about the domain's middle keeps the whole problem. */
export function isRound({ domain, parameters }: Problem): boolean {
  const { zones, existing, forbidden, sites, within } = parameters;
  const isPlain = zones.length + existing.length + forbidden.length === 0 && !sites && !within;
  return isPlain && domain.space === 'plane' && domain.shape.type === 'disc';
}

/** Tests whether a cell lies in a ring that the rules keep empty of this kind. Null where there is none. */
export function ringTest(metric: Metric, rules: Rule[], kind: number): ((cell: Box) => boolean) | null {
  const rings = rules.filter(({ turns, sense, kinds }) => turns && sense === 'atMost' && kinds.includes(kind));
  if (rings.length === 0) return null;
  const margin = 8 * metric.rounding;
  return ({ low, high }) => {
    const nearest = Math.sqrt(Math.max(low[0], -high[0], 0) ** 2 + Math.max(low[1], -high[1], 0) ** 2);
    const farthest = Math.sqrt(Math.max(-low[0], high[0]) ** 2 + Math.max(-low[1], high[1]) ** 2);
    return rings.some(({ box }) => nearest > box[0] + margin && farthest < box[2] - margin);
  };
}
