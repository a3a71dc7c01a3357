import { insist } from '../fault.js';
import { dimensionOf, type Problem } from '../problem.js';
import { Metric } from '../metric.js';

// What `hexagon` and `convex` claims share. docs/hexagon-bounds.md proves both.

/** A kind that may be used: its reach, and its capacity per radian of the full turn about a center. */
export type Wedge = { reach: number; slope: number };

export function wedgesOf(problem: Problem, capacities: number[], stretch = 1): Wedge[] {
  insist(dimensionOf(problem.domain.space) === 2, 'The claim holds for flat domains only.');
  const metric = new Metric(problem);
  const wedges = problem.parameters.kinds.flatMap(({ radius, limit }, kind) =>
    limit > 0 ? { reach: metric.reach(radius) * stretch, slope: (capacities[kind] / (2 * Math.PI)) * (1 - 1e-12) } : [],
  );
  insist(wedges.length > 0, 'The problem allows no circle.');
  return wedges;
}

const STEPS = 600;

/** That a triangle of centers whose circles share a point has no more area than its three angles are worth. */
export function checkTriangles(wedges: Wedge[]): void {
  const ordered = wedges.every((wedge, i) => i === 0 || wedge.slope <= wedges[i - 1].slope);
  insist(ordered, 'A smaller circle has a greater capacity.');
  // The area less the worth of the part between two centers and the common point, by the angle at that point. The
  // last term is the most by which it can rise above the straight line between two steps.
  const excess = (large: Wedge, small: Wedge): Float64Array =>
    Float64Array.from({ length: STEPS + 1 }, (_, step) => {
      const angle = (step / STEPS) * Math.PI;
      const atLarge = Math.atan2(small.reach * Math.sin(angle), large.reach - small.reach * Math.cos(angle));
      const worth = (large.slope - small.slope) * atLarge + small.slope * (Math.PI - angle);
      return large.reach * small.reach * (Math.sin(angle) / 2 + (Math.PI / STEPS) ** 2 / 16) - worth;
    });
  const tables = wedges.map((large, i) => wedges.slice(0, i + 1).map((larger) => excess(larger, large)));
  for (const [i, row] of tables.entries())
    for (const [j, first] of row.entries())
      for (let l = 0; l <= j; l++) {
        const [second, third] = [tables[i][l], tables[j][l]];
        let holds = true;
        for (let a = 0; a <= STEPS; a++)
          for (let b = STEPS - a; b <= STEPS; b++) holds &&= first[a] + second[b] + third[2 * STEPS - a - b] <= 0;
        insist(holds, 'A triangle of centers can hold more than its capacities allow.');
      }
}

/** For an order of 2 or more: r² sin(t) / 2 ≤ slope · t + price, where r is the largest reach, which all kinds get. */
export function tangentOf(wedges: Wedge[], order: number): Wedge & { price: number } {
  const [{ reach }, angle] = [wedges[0], Math.PI / (3 * order)];
  const area = (reach * reach * Math.sin(angle)) / 2;
  insist(Math.min(...wedges.map((wedge) => wedge.slope)) * angle >= area, 'A cell can hold more than its capacity.');
  const slope = (reach * reach * Math.cos(angle)) / 2;
  return { reach, slope, price: area - slope * angle };
}
