import { expect, it } from 'vitest';
import { seededRandom } from '../../../../src/geometry/random.js';
import { largeEngine } from '../../../../src/solver/engines/large/engine.js';
import { sitesEngine } from '../../../../src/solver/engines/sites/engine.js';
import { runEngine } from '../../../support/run-engine.js';

const SQUARE = { rectangle: { width: 1, height: 1 } };

/** Runs until there is a verified covering of at most `enough` circles, and returns its count. */
async function countOf(domain, parameters, enough, workLimit, engines = [largeEngine]) {
  const onFinding = (finding) => finding.type === 'covering' && finding.solution.circles.length <= enough;
  const { solution } = await runEngine(engines, { domain, parameters, options: { workLimit } }, { onFinding });
  return solution!.circles.length;
}

it('fits the first lattice to the sides of a rectangle, however it is turned', async () => {
  const turned = [
    [0, 0],
    [0.8, 0.6],
    [0.2, 1.4],
    [-0.6, 0.8],
  ];
  // 33 rows of 30, where a lattice in a random pose takes over 1,010.
  for (const domain of [SQUARE, { polygon: turned }])
    expect(await countOf(domain, { radii: [0.02] }, 2000, 1)).toBe(990);
});

it('starts a double covering from the thinner pattern', async () => {
  const count = await countOf(SQUARE, { radii: [0.009], k: 2 }, Infinity, 5);
  expect(count * Math.PI * 0.009 ** 2).toBeLessThan(2.45);
});

it('moves a free layout onto sites, and keeps to the radius that each takes', async () => {
  const random = seededRandom(5);
  const sites = Array.from({ length: 3300 }, (_, site) => ({
    center: [random(), random()],
    maxRadius: site < 3000 ? undefined : 0.01,
  }));
  expect(await countOf(SQUARE, { radii: [0.07], sites }, 101, 8, [largeEngine, sitesEngine])).toBeLessThanOrEqual(101);
});

it('has the fitted lattice of one radius to fall back on while it works on a pattern of two', async () => {
  const input = { domain: SQUARE, parameters: { radii: [0.06, 0.02] }, options: { workLimit: 0.3 } };
  expect((await runEngine(largeEngine, input)).solution!.counts).toEqual([0, 990]);
});
