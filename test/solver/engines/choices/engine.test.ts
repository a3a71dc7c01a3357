import { expect, it } from 'vitest';
import { seededRandom } from '../../../../src/geometry/random.js';
import { sampledModel } from '../../../../src/solver/engines/choices/sample.js';
import { claimFromSample } from '../../../../src/solver/engines/choices/sample-bound.js';
import { Multipliers } from '../../../../src/solver/kernels/max-cover/multipliers.js';
import { spotsOf } from '../../../../src/solver/kernels/max-cover/spots.js';
import { verifyClaim } from '../../../../src/verifier/index.js';
import { Campaign } from '../../../soundness/campaign.js';
import { examinePartial, search } from '../../../soundness/partial.js';

function finish(steps) {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

function scatter(count, seed, place = (x, y) => [x, y]) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => ({
    position: place(random(), random()),
    weight: 1 + Math.floor(9 * random()),
  }));
}

it('finds and proves what brute force finds, the cheapest among equals, and no forgery passes', () => {
  const campaign = new Campaign();
  // The last four have rivals that the multipliers both fix, or a cheaper plan that more circles would hide.
  for (const seed of [...Array(250).keys(), 460, 538, 649, 796]) examinePartial(campaign, seed, 'sites');
  for (let seed = 0; seed < 20; seed++) examinePartial(campaign, seed, 'solid sites');
  expect([...campaign.defects, ...campaign.disagreements]).toEqual([]);
  expect(campaign.tally['partial problems']).toBeGreaterThan(200);
  expect(campaign.tally['claims: choices with forks']).toBeGreaterThan(20);
});

it.each(['free', 'area', 'lines', 'volume'])('states no bound on %s that a plan contradicts', (type) => {
  const campaign = new Campaign();
  for (let seed = 1; seed <= 4; seed++) examinePartial(campaign, seed, type);
  expect([...campaign.defects, ...campaign.disagreements]).toEqual([]);
  expect(campaign.tally['partial, overstated: refused']).toBeGreaterThan(1);
});

it.each([
  ['on the points', { points: scatter(300, 1) }, { radii: [0.1], circles: 22 }],
  ['anywhere', { points: scatter(90, 2) }, { radii: [0.12], circles: 8, centers: 'ANYWHERE' }],
  [
    'anywhere on the globe',
    { points: scatter(60, 3, (x, y) => [179.5 + x - (x > 0.5 ? 360 : 0), 60 + y]), coordinates: 'LON_LAT' },
    { radii: [12_000], circles: 6, centers: 'ANYWHERE' },
  ],
  ['for a share', { points: scatter(200, 4) }, { radii: [0.15, 0.1], share: 0.8 }],
])('closes the gap with centers %s', (_, domain, parameters) => {
  const { findings, refused } = search({ domain: { coordinates: 'PLANAR', ...domain }, parameters }, undefined, 20_000);
  expect(refused).toEqual([]);
  expect(findings.closed).toBe(true);
});

it.each([40, 6000])('bounds the points themselves by a sample, with %d sites', (count) => {
  const sites = scatter(count, 6).map(({ position }) => ({ center: position }));
  const domain = { points: scatter(1000, 5), coordinates: 'PLANAR' };
  const { problem, findings } = search({ domain, parameters: { radii: [0.08], circles: 5, sites } }, undefined, 100);
  const { program } = finish(sampledModel(problem, problem.parameters.sites, spotsOf(problem)));
  const goal = { circles: 5, budget: Infinity, target: Infinity };
  const multipliers = new Multipliers({ ...program, copies: program.copies.map((most) => 4 * most) }, goal);
  finish(multipliers.improve(200));
  const claim = finish(claimFromSample(problem, program, multipliers.values));
  expect(verifyClaim(problem, claim)).toEqual({ accepted: true });
  expect(claim.bound / findings.known.solution.covered).toBeLessThan(1.15);
});
