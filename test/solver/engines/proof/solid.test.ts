import { expect, it } from 'vitest';
import { readRequest } from '../../../../src/formats/read-problem.js';
import { seededRandom } from '../../../../src/geometry/random.js';
import { provenBound } from '../../../../src/problem/proven-bound.js';
import { proofEngine } from '../../../../src/solver/engines/proof/engine.js';
import { ProofSpace } from '../../../../src/solver/engines/proof/proof-space.js';
import { AssignmentSearch } from '../../../../src/solver/engines/proof/solid/assignment-search.js';
import { lowerScaleEngine } from '../../../../src/solver/search/lower-scale.js';
import { planOf } from '../../../../src/solver/search/plan.js';
import { verifyClaim, verifyCovering } from '../../../../src/verifier/index.js';
import { verifyResult } from '../../../../src/verifier/verify-result.js';
import { describeClaim } from '../../../../src/web/proof/describe-claim.js';
import { problemOf } from '../../../support/claims.js';
import { runEngine } from '../../../support/run-engine.js';

const cube = (dimension) => ({ box: { sides: Array(dimension).fill(1) } });
const ball = (dimensions) => ({ ball: { radius: 1, dimensions } });

it.each([
  ['the cube at 0.7312', cube(3), { radii: [0.7312] }, 3, 'assignment'],
  ['the cube at 0.606', cube(3), { radii: [0.606] }, 5, 'assignment'],
  ['the cube at 0.526', cube(3), { radii: [0.526] }, 7, 'assignment'],
  ['the cube twice at 0.74', cube(3), { radii: [0.74], k: 2 }, 5, 'assignment'],
  ['the cube at 0.1', cube(3), { radii: [0.1] }, 342, 'simplex'],
  ['a slab', { box: { sides: [20, 20, 0.1] } }, { radii: [1] }, 154, 'simplex'],
  ['the 4-cube at 0.665', cube(4), { radii: [0.665] }, 8, 'lattice'],
  ['the 8-cube at 0.75', cube(8), { radii: [0.75] }, 64, 'lattice'],
  ['the ball at 0.5', ball(3), { radii: [0.5] }, 20, 'shells'],
  ['the 8-ball at 0.995', ball(8), { radii: [0.995] }, 9, 'poles'],
])('bounds %s', async (_, domain, parameters, count, type) => {
  const problem = problemOf(domain, parameters);
  const wanted = count * problem.parameters.kinds[0].cost * (1 - 1e-9);
  const onFinding = (finding) => finding.type === 'claim' && provenBound(problem, [finding.claim]) >= wanted;
  const result = await runEngine(proofEngine, { domain, parameters, options: { workLimit: 2 } }, { onFinding });
  expect(result.bound!.cost).toBeGreaterThan(wanted);
  expect(verifyResult(JSON.parse(JSON.stringify(result))).accepted).toBe(true);
  const claim = result.bound!.certificate!.claims.at(-1)!;
  expect(claim.type).toBe(type);
  expect(describeClaim(claim, problem).reason).toMatch(/^(?!.*(NaN|undefined)).* ball/);
});

const CORE = { polytope: [0.2, 0.8].flatMap((x) => [0.2, 0.8].flatMap((y) => [0.2, 0.8].map((z) => [x, y, z]))) };

it.each([
  ['the middle of a forbidden solid', cube(3), { radii: [0.25], forbidden: [CORE] }],
  ['a corner far from the region for centers', cube(3), { radii: [0.3], within: CORE }],
  ['a rim far from the region for centers', ball(3), { radii: [0.3], within: { ball: { radius: 0.5 } } }],
])('names %s as out of reach', async (_, domain, parameters) => {
  const result = await runEngine(proofEngine, { domain, parameters, options: { workLimit: 0.5 } });
  expect(result.infeasibility!.certificate!.claims.map(({ type }) => type)).toEqual(['unreachable']);
});

it('keeps the grid, which knows no region for centers, off a solid that has one', () => {
  const request = readRequest({ domain: cube(3), parameters: { radii: [0.4], within: CORE } });
  expect(planOf(request).map(({ name }) => name)).toEqual(['area', 'balls', 'proof']);
});

it.each([1, 10])('gives no point to more balls than it needs, with seed %i', (seed) => {
  const problem = problemOf(cube(3), { radii: [0.60607] });
  const space = new ProofSpace(problem, { mirrored: false });
  const search = new AssignmentSearch(space, seededRandom(seed), (circles) => verifyCovering(problem, circles));
  const steps = search.refute([4], () => true);
  let step = steps.next();
  while (!step.done) step = steps.next();
  expect(verifyClaim(problem, step.value)).toEqual({ accepted: true });
});

it('closes the gap of a mix of radii in a box, and finds the covering on the way', async () => {
  const input = {
    domain: { box: { sides: [2, 1, 1] } },
    parameters: { radii: [0.9, 0.65] },
    options: { workLimit: 5 },
  };
  expect(await runEngine(proofEngine, input)).toMatchObject({ outcome: 'OPTIMAL', solution: { counts: [2, 0] } });
});

it('closes in on the least radius in four dimensions from below', async () => {
  const least = Math.sqrt(3.25) / 2;
  function* halves(context) {
    context.offerScaledCovering(
      least,
      [0.25, 0.75].map((x) => ({ center: [x, 0.5, 0.5, 0.5], radius: least })),
    );
    yield 1;
  }
  const input = { domain: cube(4), parameters: { radii: [1] }, counts: [2], options: { workLimit: 3 } };
  const onFinding = (finding) => finding.question?.inverse.lowerScale > 0.99 * least;
  const result = await runEngine([halves, lowerScaleEngine], input, { onFinding });
  expect(result.inverse!.lowerScale).toBeGreaterThan(0.99 * least);
  expect(result.inverse!.lowerScale).toBeLessThan(least);
  expect(verifyResult(JSON.parse(JSON.stringify(result))).accepted).toBe(true);
});
