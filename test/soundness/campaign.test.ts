import { expect, it } from 'vitest';
import { checkClaim } from '../../src/verifier/core/claims/table.js';
import { Campaign } from './campaign.js';
import { FINDERS } from './finders.js';

function run(campaign, seeds) {
  for (let seed = 1; seed <= seeds; seed++) campaign.run(seed);
  return campaign;
}

it('finds no false claim among those that the checker accepts', () => {
  const shares = { inequalities: 0.6, proofs: 0.06, 'deep proofs': 0 };
  const finders = FINDERS.map((finder) => ({ ...finder, share: shares[finder.name] ?? finder.share }));
  const { defects, tally } = run(new Campaign(finders), 300);
  expect(defects).toEqual([]);
  for (const type of [
    'area',
    'convex',
    'hexagon',
    'sites',
    'weights',
    'mix',
    'assignment',
    'simplex',
    'lattice',
    'shells',
    'poles',
  ])
    expect(tally[`claims: ${type}`], type).toBeGreaterThan(0);
  for (const space of ['plane', 'globe', 'solid', 'solid4'])
    expect(tally[`problems: ${space}`], space).toBeGreaterThan(10);
});

it('catches a checker that forgets the tolerance', () => {
  const forgetful = (problem, claim) => {
    const kinds = problem.parameters.kinds.map((kind) => ({ ...kind, radius: kind.radius / (1 + 1e-9) }));
    return checkClaim({ ...problem, parameters: { ...problem.parameters, kinds } }, claim);
  };
  expect(run(new Campaign([], forgetful), 120).defects.join()).toContain('a false weights claim');
});
