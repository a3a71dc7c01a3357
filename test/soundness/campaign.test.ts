import { expect, it } from 'vitest';
import { checkClaim } from '../../src/verifier/core/claims/table.js';
import { Campaign } from './campaign.js';
import { FINDERS } from './finders.js';
import { examinePartial } from './partial.js';
import { CURVED_LAYOUTS, LOW_LAYOUTS, ROUND_LAYOUTS, SOLID_LAYOUTS, THIN_LAYOUTS } from './plant.js';

const OF_SOLIDS = ['inequalities', 'solids'];

function run(campaign, seeds, layouts = LOW_LAYOUTS) {
  for (let seed = 1; seed <= seeds; seed++) campaign.run(seed, layouts);
  return campaign;
}

it('finds no false claim among those that the checker accepts', () => {
  const shares = { proofs: 0.06, 'deep proofs': 0, 'deep trees': 0 };
  const finders = FINDERS.filter((finder) => !OF_SOLIDS.includes(finder.name)).map((finder) => ({
    ...finder,
    share: shares[finder.name] ?? finder.share,
  }));
  const { defects, tally } = run(new Campaign(finders), 300);
  expect(defects).toEqual([]);
  for (const type of ['area', 'convex', 'hexagon', 'sites', 'weights', 'mix'])
    expect(tally[`claims: ${type}`], type).toBeGreaterThan(0);
  for (const space of ['plane', 'globe', 'solid']) expect(tally[`problems: ${space}`], space).toBeGreaterThan(10);
});

it('finds none among the claims on solids of 3 to 8 dimensions', () => {
  const finders = FINDERS.filter(({ name }) => OF_SOLIDS.includes(name)).map((finder) => ({ ...finder, share: 1 }));
  const { defects, disagreements, tally } = run(new Campaign(finders), 14, SOLID_LAYOUTS);
  expect([...defects, ...disagreements]).toEqual([]);
  for (const type of ['assignment', 'simplex', 'lattice', 'shells', 'poles'])
    expect(tally[`claims: ${type}`], type).toBeGreaterThan(0);
  expect(tally['problems: solid']).toBeLessThan(tally.problems);
});

it('finds none on points and lines', () => {
  const { defects, disagreements, tally } = run(new Campaign(), 30, THIN_LAYOUTS);
  expect([...defects, ...disagreements]).toEqual([]);
  for (const name of ['problems of points', 'problems of lines', 'claims: weights'])
    expect(tally[name], name).toBeGreaterThan(0);
});

it('finds no lower scale at which the planted counts cover', () => {
  const campaign = new Campaign([]);
  for (let seed = 1; seed <= 3; seed++) campaign.run(seed, LOW_LAYOUTS, 1);
  expect([...campaign.defects, ...campaign.disagreements]).toEqual([]);
  expect(campaign.tally['lower scale, overstated: refused']).toBeGreaterThan(0);
});

it('proves that a plan covers nothing where no allowed circle adds anything', () => {
  const campaign = new Campaign([]);
  examinePartial(campaign, 6100, 'with areas');
  expect([...campaign.defects, ...campaign.disagreements]).toEqual([]);
  expect(campaign.tally['claims: choices']).toBeGreaterThan(0);
});

it('finds none on curves', () => {
  const finders = FINDERS.filter(({ name }) => name === 'sites').map((finder) => ({ ...finder, share: 1 }));
  const { defects, tally } = run(new Campaign(finders), 8, CURVED_LAYOUTS);
  expect(defects).toEqual([]);
  expect(tally.problems).toBeGreaterThan(5);
});

it('finds none among trees that turn a disc', () => {
  const finders = FINDERS.filter(({ name }) => name === 'deep proofs').map((finder) => ({ ...finder, share: 1 }));
  const campaign = new Campaign(finders);
  // These seeds add no constraint that a turn would change.
  for (const seed of [4, 9]) campaign.run(seed, ROUND_LAYOUTS);
  const { defects, disagreements, tally } = campaign;
  expect([...defects, ...disagreements]).toEqual([]);
  expect(tally['trees that turn']).toBeGreaterThan(0);
});

it('catches a checker that forgets the tolerance', () => {
  const forgetful = (problem, claim) => {
    const kinds = problem.parameters.kinds.map((kind) => ({ ...kind, radius: kind.radius / (1 + 1e-9) }));
    return checkClaim({ ...problem, parameters: { ...problem.parameters, kinds } }, claim);
  };
  expect(run(new Campaign([], forgetful), 120).defects.join()).toContain('a false weights claim');
});

it('goes on where a cheaper plan leaves the coarse search with none', () => {
  const campaign = new Campaign([]);
  examinePartial(campaign, 770);
  expect(campaign.defects).toEqual([]);
  expect(campaign.tally['partial problems']).toBe(1);
});
