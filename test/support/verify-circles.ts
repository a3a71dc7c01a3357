import { readProblem } from '../../src/formats/read-problem.js';
import type { DomainInput, ParametersInput } from '../../src/problem/input.js';
import { verifyCovering } from '../../src/verifier/verify-covering.js';

export const UNIT_SQUARE = { rectangle: { width: 1, height: 1 } };
export const QUARTER_POINTS = [0.25, 0.75].flatMap((x) => [0.25, 0.75].map((y) => [x, y]));

/** The verifier's verdict on equal circles. */
export function verifyEqual(domain: DomainInput, centers: number[][], radius: number, rest: ParametersInput = {}) {
  const { problem } = readProblem({ domain, parameters: { ...(!rest.kinds && { radii: [radius] }), ...rest } });
  return verifyCovering(
    problem,
    centers.map((center) => ({ center, radius })),
  );
}
