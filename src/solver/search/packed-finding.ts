import type { Circle } from '../../problem/result.js';
import type { Finding } from './findings.js';

/** Fewer circles cross threads quickly enough as they are. */
const LEAST_PACKED = 1000;

/** A finding on its way between threads. Cloning a million small objects takes far longer than copying their numbers. */
export interface PackedFinding {
  finding: Finding;
  /** For each circle that was taken out of a covering: its center, its radius and, if `priced`, its price. */
  circles?: { numbers: Float64Array; dimension: number; priced: boolean };
}

export function pack(finding: Finding): PackedFinding {
  if (finding.type !== 'covering') return { finding };
  const { circles } = finding.solution;
  if (circles.length < LEAST_PACKED || circles.some(({ name }) => name !== undefined)) return { finding };
  const dimension = circles[0].center.length;
  const priced = circles[0].price !== undefined;
  const numbers = new Float64Array(circles.length * (dimension + (priced ? 2 : 1)));
  let at = 0;
  for (const { center, radius, price } of circles) {
    for (const value of center) numbers[at++] = value;
    numbers[at++] = radius;
    if (priced) numbers[at++] = price!;
  }
  const emptied = { ...finding, solution: { ...finding.solution, circles: [] } };
  return { finding: emptied, circles: { numbers, dimension, priced } };
}

export function unpack({ finding, circles: packed }: PackedFinding): Finding {
  if (!packed || finding.type !== 'covering') return finding;
  const { numbers, dimension, priced } = packed;
  const circles: Circle[] = [];
  for (let at = 0; at < numbers.length;) {
    const center = new Array<number>(dimension);
    for (let axis = 0; axis < dimension; axis++) center[axis] = numbers[at++];
    const radius = numbers[at++];
    circles.push(priced ? { center, radius, price: numbers[at++] } : { center, radius });
  }
  return { ...finding, solution: { ...finding.solution, circles } };
}
