import type { CircleInput } from '../../problem/input.js';
import type { Problem } from '../../problem/problem.js';
import { kindIndexOf } from '../../problem/solution.js';
import { refuse, type Refusal } from '../verdict.js';

/** Checks that the circles are well formed, of the problem's radii and within its limits. Returns each one's kind. */
export function checkKinds({ domain, parameters: { kinds } }: Problem, circles: CircleInput[]): Refusal | number[] {
  const dimension = domain.space === 'solid' ? 3 : 2;
  const counts = kinds.map(() => 0);
  const indices: number[] = [];
  for (const [i, circle] of circles.entries()) {
    const center = circle?.center;
    if (!Array.isArray(center) || center.length !== dimension || !Array.from(center).every(Number.isFinite)) {
      return refuse('CONSTRAINT', `Circle ${i + 1} needs a center of ${dimension} finite numbers.`);
    }
    if (domain.space === 'globe' && (Math.abs(center[0]) > 360 || Math.abs(center[1]) > 90)) {
      return refuse('CONSTRAINT', `The center of circle ${i + 1} is no [longitude, latitude] in degrees.`, center);
    }
    const kind = typeof circle.radius === 'number' ? kindIndexOf(kinds, circle.radius) : -1;
    if (kind < 0) {
      const radii = kinds.map(({ radius }) => radius).join(', ');
      return refuse(
        'CONSTRAINT',
        `Circle ${i + 1} has the radius ${circle.radius}; the problem allows ${radii}.`,
        center,
      );
    }
    counts[kind]++;
    indices.push(kind);
  }
  const over = kinds.findIndex(({ limit }, kind) => counts[kind] > limit);
  if (over < 0) return indices;
  const { radius, limit } = kinds[over];
  return refuse('CONSTRAINT', `${counts[over]} circles have the radius ${radius}, and its limit is ${limit}.`);
}
