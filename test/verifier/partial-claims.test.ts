import { expect, it } from 'vitest';
import { readProblem } from '../../src/formats/read-problem.js';
import { mergeClaims } from '../../src/problem/certificate.js';
import { verifyClaim } from '../../src/verifier/index.js';

const square = { rectangle: { width: 1, height: 1 } };
const row = (...xs) => ({ points: xs.map((x) => ({ position: [x, 0] })), coordinates: 'PLANAR' });
const at = (...xs) => xs.map((x) => ({ center: [x, 0] }));
const holds = (domain, parameters, claim) => verifyClaim(readProblem({ domain, parameters }).problem, claim).accepted;

/** Every row is given in full, and a circle has this price. */
const leaf = (values, price) => ({ steps: values.map((_, row) => Number(row > 0)), values, prices: [price, 0, 0] });
const choices = (bound, nodes, rest = {}) => ({ type: 'choices', bound, replaced: [], nodes, ...rest });

it('keeps the claims of full coverings and of partial questions apart', () => {
  const [area, sizes] = [
    { type: 'area', measure: 0.99 },
    { type: 'sizes', bound: 0.85 },
  ];
  expect([area, sizes].map((claim) => holds(square, { radii: [0.3] }, claim))).toEqual([true, false]);
  expect([area, sizes].map((claim) => holds(square, { radii: [0.3], circles: 3 }, claim))).toEqual([false, true]);
  expect(holds(square, { radii: [0.3], circles: 3 }, { ...sizes, bound: 0.84 })).toBe(false);
  expect(holds(square, { radii: [0.3], circles: 3 }, { ...sizes, bound: null })).toBe(false);
  expect(holds(row(0, 1), { radii: [0.3], circles: 1 }, sizes)).toBe(false);
});

it('rounds the cost of a share up to whole circles, and no further', () => {
  const parameters = { kinds: [{ radius: 0.3, price: 10 }], share: 0.6 };
  expect([30, 30.001, null].map((bound) => holds(square, parameters, { type: 'sizes', bound }))).toEqual([
    true,
    false,
    false,
  ]);
});

it('counts a point only at its full depth, and the existing circles towards it', () => {
  const parameters = { radii: [1], k: 2, circles: 1, sites: at(0) };
  const nothing = choices(0, [leaf([0.5], 0.5)]);
  expect(holds(row(0), parameters, nothing)).toBe(true);
  expect(holds(row(0), { ...parameters, circles: 2 }, nothing)).toBe(false);
  expect(holds(row(0), { ...parameters, existing: [{ center: [1, 0], radius: 1 }] }, nothing)).toBe(false);
});

it('does not take a point that falls short of k for one that no circle holds', () => {
  // The site at 1 holds both points and takes one circle, so the second falls short while that circle serves the first.
  const [domain, parameters] = [row(0, 2), { radii: [1], k: 2, circles: 2, sites: at(-1, 1), separation: 1 }];
  const nodes = [{ row: 1 }, leaf([0, 9], 0), leaf([0.5, 0], 0)];
  expect(holds(domain, parameters, choices(1, nodes))).toBe(true);
  expect(holds(domain, parameters, choices(0, nodes))).toBe(false);
});

it('allows for the tolerance', () => {
  const claim = choices(1, [leaf([1, 1], 1)]);
  const parameters = { radii: [1], circles: 1 };
  expect(holds(row(0, 1 + 2e-9), parameters, claim)).toBe(true);
  expect(holds(row(0, 1 + 0.5e-9), parameters, choices(1, [leaf([2], 1)]))).toBe(false);
});

it('uses a separation only on the circles that it keeps apart', () => {
  const nodes = [{ candidate: 0, count: 0 }, leaf([1, 1], 0), leaf([1, 1], 0)];
  const proves = (separation) => holds(row(0, 3), { radii: [1], circles: 2, separation }, choices(1, nodes));
  expect([3.001, 3].map(proves)).toEqual([true, false]);
});

it('lets a candidate stand in only for one whose rows it holds', () => {
  const parameters = { radii: [1], circles: 1, sites: at(0, 1, 9) };
  const proves = (bound, replaced, rest = {}) =>
    holds(row(0, 2, 9), { ...parameters, ...rest }, choices(bound, [leaf([1, 1, 1], bound)], { replaced }));
  expect([proves(2, [0, 1]), proves(1, [1, 0]), proves(1, [0, 1, 1, 0])]).toEqual([true, false, false]);
  expect(proves(2, [0, 1], { separation: 0.5 })).toBe(false);
});

it('refuses groups that miss what one circle can hold', () => {
  const claim = choices(1, [leaf([1, 1], 1)], { groups: [[[0], [1]]] });
  const proves = (apart) => holds(row(0, apart), { radii: [1], circles: 1, centers: 'ANYWHERE' }, claim);
  expect([2.0001, 2, 1.5].map(proves)).toEqual([true, false, false]);
});

it('refuses a tree with an open case or a node left over', () => {
  const [domain, parameters, closed] = [row(0, 3), { radii: [1], circles: 1 }, leaf([1, 1], 1)];
  const trees = [[{ row: 0 }, closed, closed], [{ row: 0 }, closed], [closed, closed], [{ ...closed, narrows: true }]];
  expect(trees.map((nodes) => holds(domain, parameters, choices(1, nodes)))).toEqual([true, false, false, false]);
});

it('keeps the least coverage and the greatest cost', () => {
  const claims = [2, 1, 3].map((bound) => ({ type: 'sizes', bound }));
  expect([mergeClaims([], claims), mergeClaims([], claims, true)]).toEqual([[claims[1]], [claims[2]]]);
});
