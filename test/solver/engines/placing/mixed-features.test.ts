import { expect, test } from 'vitest';
import { readRequest } from '../../../../src/formats/read-problem.js';
import { InputError } from '../../../../src/problem/input-error.js';
import { verifyResult } from '../../../../src/verifier/verify-result.js';
import { diceOf, randomProblem, randomWorld } from '../../../support/random-problem.js';
import { runPlan } from '../../../support/run-plan.js';

const COUNT = 40;

/** A problem that mixes the features, with points, lines or its area to cover, in part or in full. */
function requestOf(seed) {
  const { domain: area, parameters } = randomProblem(seed).problem;
  const world = randomWorld(diceOf(seed));
  const { chance, pick } = diceOf(seed + 1e6);
  const { coordinates } = area;
  const form = world.flat ? pick(['points', 'lines', 'area']) : 'points';
  const points = (count) => Array.from({ length: count }, world.point);
  const domain = {
    points: () => ({
      points: [world.inside, ...points(30)].map((position) => ({ position, weight: pick([1, 2, 0.5, 7]) })),
      coordinates,
    }),
    lines: () => ({ lines: [[world.inside, ...points(2)], points(2)], coordinates }),
    area: () => area,
  }[form]();
  const scale = pick([1, 0.4]);
  for (const kind of parameters.kinds) kind.radius *= scale;
  for (const pair of parameters.separations ?? []) pair.radii = pair.radii.map((radius) => radius * scale);
  if (world.flat && chance(0.3)) parameters.within = world.area();
  if (form === 'points' && chance(0.7)) parameters.centers = 'ANYWHERE';
  const dearest = Math.max(
    ...parameters.kinds.map(({ price, radius }) => price ?? 4.2 * radius ** (world.flat ? 2 : 3)),
  );
  const questions = [
    { circles: pick([1, 3]) },
    { budget: 2.2 * dearest },
    { circles: 3, budget: 2.2 * dearest },
    { share: pick([0.3, 0.8]) },
  ];
  const question = form !== 'area' && chance(0.35) ? {} : pick(questions);
  return { domain, parameters: { ...parameters, ...question }, options: { workLimit: 0.08, timeLimit: 60 } };
}

const requests = Array.from({ length: COUNT }, (_, at) => ({ seed: at + 1, input: requestOf(at + 1) })).filter(
  ({ input }) => {
    try {
      return readRequest(input);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  },
);

test('most of the mixed problems are well formed', () => {
  expect(requests.length).toBeGreaterThan(0.6 * COUNT);
});

test.each(requests)('the result of mixed problem $seed verifies', async ({ input }) => {
  const result = await runPlan(input);
  const { circles, budget } = input.parameters;
  if (circles ?? budget) expect(result.solution).not.toBeNull();
  if (result.outcome !== 'UNKNOWN')
    expect(verifyResult(JSON.parse(JSON.stringify(result)))).toMatchObject({ accepted: true });
});
