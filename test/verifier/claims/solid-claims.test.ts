import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../src/geometry/random.js';
import { ballMeasure } from '../../../src/geometry/shapes/ball.js';
import { LEAST_DENSITIES } from '../../../src/verifier/solid/claims/simplex.js';
import { shareOf, widestCap } from '../../../src/verifier/solid/claims/spheres.js';
import { verifyClaim } from '../../../src/verifier/verify-claim.js';
import { problemOf, UNIT_SQUARE } from '../../support/claims.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const cube = (dimension) => ({ box: { sides: times(dimension, () => 1) } });
const ball = (dimensions) => ({ ball: { radius: 1, dimensions } });
const holds = (domain, parameters, claim) => verifyClaim(problemOf(domain, parameters), claim).accepted;
const apart = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));

describe('an assignment claim', () => {
  // One ball must hold two of these three corners, which takes a radius of √2 / 2.
  const points = [
    [0, 0, 0, 0],
    [1, 1, 0, 0],
    [1, 0, 1, 0],
  ];
  const claim = { type: 'assignment', counts: [2], points, nodes: [[0, 0], [1, 1], [2]] };

  it('holds up to the radius at which a ball takes two points, tolerance included', () => {
    expect(holds(cube(4), { radii: [0.7071] }, claim)).toBe(true);
    expect(holds(cube(4), { radii: [Math.SQRT1_2 * (1 - 0.9e-9)] }, claim)).toBe(false);
  });

  it('knows the smallest ball about three points', () => {
    const one = { ...claim, counts: [1], nodes: [[0, 0], [1, 0], [2]] };
    expect(holds(cube(4), { radii: [Math.sqrt(2 / 3) * (1 - 1e-6)] }, one)).toBe(true);
    expect(holds(cube(4), { radii: [Math.sqrt(2 / 3)] }, one)).toBe(false);
  });

  it.each([
    ['a ball to spare', { counts: [3] }],
    ['an open case', { nodes: claim.nodes.slice(0, 2) }],
    ['a node left over', { nodes: [...claim.nodes, [2]] }],
    ['a point that is held already', { nodes: [[0, 0], [0, 1], [1]] }],
    ['an unknown ball', { nodes: [[0, 2], [1, 1], [2]] }],
    ['an unknown point', { nodes: [[0, 0], [1, 1], [3]] }],
    ['a point outside', { points: points.with(2, [1, 0, 1, 1.01]) }],
    ['a point of too few coordinates', { points: points.with(2, [1, 0, 1]) }],
  ])('is refused with %s', (_, change) => {
    expect(holds(cube(4), { radii: [0.7] }, { ...claim, ...change })).toBe(false);
  });

  it('counts k, zones and existing balls at each point', () => {
    const twice = { ...claim, nodes: [[0, 0], [0, 1], [1]] };
    expect(holds(cube(4), { radii: [0.7], k: 2 }, twice)).toBe(true);
    expect(holds(cube(4), { radii: [0.7], zones: [{ point: points[0], k: 2 }] }, twice)).toBe(true);
    const existing = (last) => ({ radii: [0.7], existing: [{ center: [1, 0, 1, last], radius: 0.1 }] });
    expect(holds(cube(4), existing(0.09), claim)).toBe(false);
    expect(holds(cube(4), existing(0.11), claim)).toBe(true);
  });

  it('lets no empty ball stand for one of another kind', () => {
    const mixed = { ...claim, counts: [1, 1] };
    expect(holds(cube(4), { radii: [0.7, 0.6] }, mixed)).toBe(false);
    expect(holds(cube(4), { radii: [0.7, 0.6] }, { ...mixed, nodes: [[0, 0, 1], [1, 1], [2], [1, 0], [2]] })).toBe(
      true,
    );
  });
});

describe('a simplex claim', () => {
  /** The solid angle of a regular simplex is a Gaussian integral over a cone, here by convolution. */
  function leastDensity(dimension, step) {
    const bell = times(Math.round(12 / step), (i) => Math.exp(-((i * step) ** 2) / 4));
    const convolved = (f) =>
      f.map((_, i) => step * f.slice(0, i + 1).reduce((s, v, j) => s + v * bell[i - j], -(f[0] * bell[i] + f[i]) / 2));
    const integral = times(dimension - 1, () => 0)
      .reduce(convolved, bell)
      .reduce((sum, value, i) => sum + step * value * bell[i], 0);
    const factorial = times(dimension + 1, (i) => i + 1).reduce((product, i) => product * i);
    return (
      (factorial * integral * ballMeasure(dimension, 1)) /
      ((4 * Math.PI * (dimension + 1)) / dimension) ** (dimension / 2)
    );
  }

  it.each([2, 3, 4, 5, 6, 7, 8])('has the density of Coxeter, Few and Rogers in %i dimensions', (dimension) => {
    const density = (4 * leastDensity(dimension, 0.025) - leastDensity(dimension, 0.05)) / 3;
    expect(LEAST_DENSITIES[dimension - 1]).toBe(Math.floor(1000 * density) / 1000);
  });

  const size = ballMeasure(3, 0.01) * (1 + 1e-8);
  const claim = (demand, capacity = size) => ({ type: 'simplex', order: 3, demand, capacities: [capacity] });
  const TETRAHEDRON = { polytope: [[0, 0, 0], ...times(3, (i) => times(3, (j) => Number(i === j)))] };

  it.each([
    ['all of a box', cube(3), {}, 1.432],
    ['the deep part of a ball', ball(3), {}, 1.432 * ballMeasure(3, 0.99)],
    ['the deep part of a polytope', TETRAHEDRON, {}, (1.432 / 6) * (1 - 0.04 * Math.sqrt(3)) ** 3],
    ['no more than k where that is greater', cube(3), { k: 2 }, 2],
    ['an existing ball as a new one', cube(3), { existing: [{ center: [0, 0, 0], radius: 0.005 }] }, 1.432 - size],
  ])('counts %s', (_, domain, parameters, demand) => {
    expect(holds(domain, { radii: [0.01], ...parameters }, claim(demand * (1 - 2e-6)))).toBe(true);
    expect(holds(domain, { radii: [0.01], ...parameters }, claim(demand * (1 + 1e-8)))).toBe(false);
  });

  it('takes the largest face of a box, and of nothing else', () => {
    const face = (demand) => ({ ...claim(demand, Math.PI * 1.0001), order: 2 });
    const slab = { box: { sides: [30, 0.1, 20] } };
    expect([725, 726].map((demand) => holds(slab, { radii: [1] }, face(demand)))).toEqual([true, false]);
    expect(holds(ball(3), { radii: [1] }, face(0.1))).toBe(false);
  });

  it('is refused for a small capacity, a larger existing ball, and in the plane', () => {
    expect(holds(cube(3), { radii: [0.01] }, claim(1, ballMeasure(3, 0.01)))).toBe(false);
    expect(holds(cube(3), { radii: [0.01], existing: [{ center: [0, 0, 0], radius: 0.02 }] }, claim(1e-3))).toBe(false);
    expect(holds(UNIT_SQUARE, { radii: [0.01] }, { ...claim(1e-3, 1), order: 2 })).toBe(false);
  });
});

describe('a lattice claim', () => {
  const claim = (ticks, demand, capacity) => ({ type: 'lattice', ticks, demand, capacities: [capacity] });

  it('finds that a ball holds a face of the corners, or two across a tie', () => {
    const ticks = times(8, () => 2);
    expect([4, 3].map((held) => holds(cube(8), { radii: [0.75] }, claim(ticks, 256, held)))).toEqual([true, false]);
    expect([2, 1].map((held) => holds(cube(8), { radii: [0.5] }, claim(ticks, 256, held)))).toEqual([true, false]);
    expect([512, 513].map((all) => holds(cube(8), { radii: [0.5], k: 2 }, claim(ticks, all, 2)))).toEqual([
      true,
      false,
    ]);
    expect(holds(ball(3), { radii: [0.5] }, claim([2, 2, 2], 8, 8))).toBe(false);
  });

  it('is refused below the load of any ball, counted directly', () => {
    const axis = fc.record({ side: fc.constantFrom(1, 1, 0.6), ticks: fc.integer({ min: 1, max: 4 }) });
    const property = fc.property(fc.array(axis, { minLength: 3, maxLength: 5 }), fc.nat(), (axes, seed) => {
      const random = seededRandom(seed);
      const radius = 0.2 + 0.5 * random();
      const points = axes.reduce(
        (starts, { side, ticks }) =>
          starts.flatMap((start) => times(ticks, (tick) => [...start, (side * tick) / (ticks - 1 || 1)])),
        [[]],
      );
      const centers = times(100, () => axes.map(({ side }) => (side * Math.floor(13 * random())) / 12));
      const most = Math.max(1, ...centers.map((center) => points.filter((at) => apart(at, center) <= radius).length));
      const [domain, ticks] = [{ box: { sides: axes.map(({ side }) => side) } }, axes.map((each) => each.ticks)];
      expect(holds(domain, { radii: [radius] }, claim(ticks, 1, most - 1))).toBe(false);
      expect(holds(domain, { radii: [radius] }, claim(ticks, points.length, points.length))).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

describe('a shells claim', () => {
  it.each([3, 4, 7, 8])('measures caps as a sample does, in %i dimensions', (dimension) => {
    const random = seededRandom(dimension);
    const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    const sample = times(10_000, () => times(dimension, normal)).map((way) =>
      way.map((x) => (2 * x) / Math.hypot(...way)),
    );
    const shell = { radius: 2, weight: 1, price: 0 };
    for (const [reach, distance] of [
      [1.8, 1],
      [2.2, 0.5],
      [3, 0.9],
      [1, 0.9],
      [2, 2.5],
    ]) {
      const center = times(dimension, (axis) => (axis === 0 ? distance : 0));
      const share = sample.filter((point) => apart(point, center) <= reach).length / sample.length;
      expect(shareOf(shell, dimension, widestCap(shell, reach, distance, distance))).toBeCloseTo(share, 1.5);
      expect(widestCap(shell, reach, 0, 5)).toBeGreaterThanOrEqual(widestCap(shell, reach, distance, distance));
    }
  });

  // Twelve balls of this radius cover the sphere from the corners of an icosahedron, where the inequality is exact.
  const radii = [Math.sqrt(1 - (5 + 2 * Math.sqrt(5)) / 15)];
  const claim = (count, shell = {}, demand = 1 - 1e-9) => ({
    type: 'shells',
    shells: [{ radius: 1, weight: 1, price: 0.009, ...shell }],
    demand,
    capacities: [1 / count],
  });

  it('proves that eleven caps do not do what twelve do, and no more', () => {
    expect([11.999, 12.001].map((count) => holds(ball(3), { radii }, claim(count)))).toEqual([true, false]);
    expect([9.7, 9.8].map((count) => holds(ball(3), { radii }, claim(count, { price: 0 })))).toEqual([true, false]);
  });

  it('takes no weight whose shares could be rounded to nothing', () => {
    const lost = { ...claim(Infinity, { weight: Number.MIN_VALUE, price: 0 }), demand: Number.MIN_VALUE };
    expect(holds(ball(3), { radii }, lost)).toBe(false);
  });

  it('counts a priced shell once whatever k, in three dimensions and in the domain only', () => {
    expect([0, 0.009].map((price) => holds(ball(3), { radii, k: 2 }, claim(9, { price }, 1.9)))).toEqual([true, false]);
    expect([0, 0.009].map((price) => holds(ball(4), { radii }, claim(2, { price })))).toEqual([true, false]);
    expect(holds(ball(3), { radii }, claim(2, { radius: 1.001 }))).toBe(false);
    expect(holds(cube(3), { radii }, claim(1))).toBe(false);
  });
});

it('asks for a ball more than the dimension by the poles, unless one is as large as the domain', () => {
  const claim = (demand) => ({ type: 'poles', demand, capacities: [1] });
  expect([9, 9.01].map((demand) => holds(ball(8), { radii: [0.999] }, claim(demand)))).toEqual([true, false]);
  expect([6, 6.01].map((demand) => holds(ball(3), { radii: [0.999], k: 2 }, claim(demand)))).toEqual([true, false]);
  expect(holds(ball(8), { radii: [1 - 0.9e-9] }, claim(2))).toBe(false);
  expect(holds(ball(8), { radii: [0.9], existing: [{ center: times(8, () => 0), radius: 1 }] }, claim(1))).toBe(false);
});

it('counts the coordinates past the third in weights, sites, unreachable points and volume', () => {
  const points = [0, 1].map((last) => [0, 0, 0, 0, last]);
  const weights = { type: 'weights', points, weights: [1, 1], demand: 2, capacities: [1] };
  expect([0.45, 0.5].map((radius) => holds(cube(5), { radii: [radius] }, weights))).toEqual([true, false]);
  const onSites = { kinds: [{ radius: 0.6, price: 1 }], sites: points.map((center) => ({ center })) };
  const sites = (cost) => ({ type: 'sites', points, weights: [1, 1], cost });
  expect([1.99, 2.01].map((cost) => holds(cube(5), onSites, sites(cost)))).toEqual([true, false]);
  const far = (last) => ({ type: 'unreachable', point: [0, 0, 0, 0.4, last] });
  expect([0.5, 0.4].map((last) => holds(cube(5), onSites, far(last)))).toEqual([true, false]);
  const zones = [{ area: { box: { sides: [1, 1, 1, 1] } }, k: 2 }];
  const area = (measure) => holds({ box: { sides: [1, 1, 1, 4] } }, { radii: [1], zones }, { type: 'area', measure });
  expect([4.2, 5.01].map(area)).toEqual([true, false]);
});
