import { describe, expect, it } from 'vitest';
import { readProblem } from '../../../src/formats/read-problem.js';
import { nearestInHull } from '../../../src/geometry/nearest-in-hull.js';
import { seededRandom } from '../../../src/geometry/random.js';
import { dot } from '../../../src/geometry/vector.js';
import { verticesOf } from '../../../src/verifier/guides/solid-outline.js';
import { bodyOf, unsettledSolid } from '../../../src/verifier/solid/covering.js';
import { Piece } from '../../../src/verifier/solid/piece.js';
import { verifyCovering } from '../../../src/verifier/verify-covering.js';
import { distance, kthDistance } from '../../support/covering-radius.js';
import { ball, cross, cube, product, scaled, simplex } from '../../support/solids.js';
import { verifyEqual } from '../../support/verify-circles.js';

const NARROWER = 1 - 1e-8;

function expectLeast(domain, centers, radius, rest = {}) {
  expect(verifyEqual(domain, centers, radius, rest)).toEqual({ accepted: true });
  const { code, point } = verifyEqual(domain, centers, radius * NARROWER, rest);
  expect(code).toBe('UNCOVERED');
  expect(kthDistance(point, centers, rest.k ?? 1)).toBeCloseTo(radius, 6);
}

describe.each([3, 4, 5, 8])('in %i dimensions it decides, at the very radius,', (d) => {
  const [ofSimplex, ofCross] = [scaled(simplex(d), 1 / d), scaled(cross(d), 1 / Math.sqrt(d))];

  it('2^d balls on the cube', () => expectLeast(cube(d), product(d, [0.25, 0.75]), Math.sqrt(d) / 4));
  it('d + 1 balls on the ball', () => expectLeast(ball(d), ofSimplex, Math.sqrt(1 - 1 / d / d)));
  it('2d balls on the ball', () => expectLeast(ball(d), ofCross, Math.sqrt(1 - 1 / d)));
  it('a ball on itself', () => expectLeast(ball(d), [Array(d).fill(0)], 1));
  it('a ball about a simplex', () => expectLeast({ polytope: simplex(d) }, [Array(d).fill(0)], 1));
  it('balls on the corners of a cross-polytope', () => expectLeast({ polytope: cross(d) }, cross(d), 1));
});

it.each([3, 5])('decides two tight coverings of the %i-ball, of two radii, as a double one', (d) => {
  const verdictAt = (factor) => {
    const radii = [Math.sqrt(1 - 1 / d / d) * factor, Math.sqrt(1 - 1 / d) * factor];
    const { problem } = readProblem({ domain: ball(d), parameters: { radii, k: 2 } });
    const centers = [scaled(simplex(d), 1 / d), scaled(cross(d), 1 / Math.sqrt(d))];
    return verifyCovering(
      problem,
      centers.flatMap((some, kind) => some.map((center) => ({ center, radius: radii[kind] }))),
    );
  };
  expect(verdictAt(1).accepted).toBe(true);
  expect(verdictAt(NARROWER).code).toBe('UNCOVERED');
});

it('decides lattices, single and multiple, and far from the origin', () => {
  const [middles, ends] = [product(3, [0.5, 1.5, 2.5, 3.5]), product(3, [0, 1, 2, 3, 4])];
  const box = { box: { sides: [4, 4, 4] } };
  expectLeast(box, [...middles, ...ends], Math.sqrt(5) / 4);
  expectLeast(box, ends, Math.sqrt(3), { k: 8 });
  expectLeast({ polytope: product(4, [1e7, 1e7 + 1]) }, product(4, [1e7 + 0.25, 1e7 + 0.75]), 0.5);
});

it('holds zones and forbidden solids in four dimensions', () => {
  const centers = product(4, [0.25, 0.75]);
  const zones = [{ area: { ball: { radius: 0.4 } }, k: 2 }];
  const verdictWith = (rest) => verifyEqual(cube(4), centers, 0.5, rest);
  expect(verdictWith({ zones }).code).toBe('UNCOVERED');
  expect(verdictWith({ zones, existing: [{ center: [0, 0, 0, 0], radius: 0.4 }] }).accepted).toBe(true);
  expect(verdictWith({ zones, existing: [{ center: [0, 0, 0, 0], radius: 0.399999 }] }).code).toBe('UNCOVERED');
  const slab = (side) => ({ forbidden: [{ box: { sides: [1, 1, 1, side] } }] });
  expect(verdictWith(slab(0.25)).accepted).toBe(true);
  expect(verdictWith(slab(0.250001)).message).toMatch(/forbidden/);
  expect(verdictWith({ forbidden: [{ ball: { radius: 0.51 } }] }).point).toEqual(centers[0]);
});

/** The k-th nearest center is farthest where d of the cube's walls and the centers' bisectors meet. */
function coveringRadius(centers, k) {
  const d = centers[0].length;
  const walls = cross(d).map((normal) => [...normal, Math.max(...normal)]);
  const bisector = (a, b) => [...a.map((x, axis) => b[axis] - x), (dot(b, b) - dot(a, a)) / 2];
  const planes = [...walls, ...centers.flatMap((a, i) => centers.slice(0, i).map((b) => bisector(a, b)))];
  function farthest(rows, from) {
    if (rows.length === d) {
      const point = rows.map((row, axis) => row[d] / row[axis]);
      return point.every((x) => x > -1e-12 && x < 1 + 1e-12) ? kthDistance(point, centers, k) : 0;
    }
    return Math.max(0, ...planes.slice(from).map((plane, i) => withPlane(rows, plane, from + i + 1)));
  }
  // Gauss and Jordan's elimination, with each row kept at the place of its pivot.
  function withPlane(rows, plane, next) {
    const without = (row, pivot) => row.map((x, i) => x - (pivot.row[i] * row[pivot.axis]) / pivot.row[pivot.axis]);
    const row = rows.reduce(without, plane);
    const sizes = row.slice(0, d).map(Math.abs);
    const pivot = { row, axis: sizes.indexOf(Math.max(...sizes)) };
    if (sizes[pivot.axis] < 1e-9) return 0;
    const all = [...rows.map((other) => ({ ...other, row: without(other.row, pivot) })), pivot];
    return farthest(all.length === d ? all.sort((a, b) => a.axis - b.axis).map((one) => one.row) : all, next);
  }
  return farthest([], 0);
}

it('agrees with a count of all corners on random balls', () => {
  const random = seededRandom(5);
  for (let round = 0; round < 18; round++) {
    const [d, k] = [3 + (round % 2), 1 + (round % 3)];
    const draw = () => (round < 12 ? random() : Math.floor(5 * random()) / 4);
    const centers = Array.from({ length: 9 - d }, () => Array.from({ length: d }, draw));
    expectLeast(cube(d), centers, coveringRadius(centers, k), { k });
  }
});

it('finds the gaps of a zone that sticks out of a solid of the other kind', () => {
  const random = seededRandom(2);
  for (let round = 0; round < 40; round++) {
    const d = 3 + (round % 2);
    const draw = () => Array.from({ length: d }, () => 2 * random() - 1);
    const solids = [{ ball: { radius: 0.7, dimensions: d } }, { polytope: scaled(simplex(d), 1 + random()) }];
    const [domain, area] = round % 4 < 2 ? solids : solids.toReversed();
    const rest = { zones: [{ area, k: 2 }], centers: 'ANYWHERE' };
    const centers = Array.from({ length: 5 }, draw);
    let [fails, covers] = [0.1, 4];
    for (let step = 0; step < 8; step++) {
      const radius = Math.round(500 * (fails + covers)) / 1000;
      const { code = 'ACCEPTED' } = verifyEqual(domain, centers, radius, rest);
      expect(code).toMatch(/UNCOVERED|ACCEPTED/);
      [fails, covers] = code === 'ACCEPTED' ? [fails, radius] : [radius, covers];
    }
  }
});

it('keeps every point that the cuts allow, however many planes meet in it', () => {
  const random = seededRandom(7);
  for (let round = 0; round < 60; round++) {
    const sides = Array(3 + (round % 3)).fill(1);
    const point = sides.map(() => Math.floor(3 * random()) / 2);
    const piece = new Piece(sides).fill();
    for (let cut = 0; cut < 25; cut++) {
      const normal = sides.map(() => Math.floor(3 * random()) - 1 + (round % 2) * 1e-13 * random());
      piece.cut({ normal, offset: dot(normal, point) + (random() < 0.5 ? 0 : random() / 4) });
    }
    expect(distance(nearestInHull(verticesOf(piece), point), point)).toBeLessThan(1e-11);
  }
});

it('accepts no gap, whatever a guide says', () => {
  const random = seededRandom(9);
  const whole = (count) => Math.floor(count * random());
  const direction = () => [0, 1, 2, 3].map(() => [0, NaN, 1e-320, 1e308][whole(40)] ?? random() - 0.5);
  const guide = {
    trims: () => [direction()],
    sieve: () => () => random() < 0.98,
    plan: ({ balls, splits }) =>
      splits < 2 && random() < 0.5
        ? { axis: whole(5), at: [NaN, Infinity][whole(10)] ?? 2 * random() }
        : () => Array.from({ length: 60 }, () => (random() < 0.8 ? whole(balls.length) : direction())),
    doubt: () => [],
  };
  const body = bodyOf([readProblem({ domain: ball(4), parameters: { radii: [1] } }).problem.domain.shape]);
  const acceptances = (factor) => {
    const balls = scaled(cross(4), 0.5).map((center) => ({ center, reach: factor * Math.sqrt(0.75), copies: 1 }));
    return Array.from({ length: 150 }).filter(() => unsettledSolid(body, balls, 1, guide).next().done).length;
  };
  expect(acceptances(1 + 1e-9)).toBeGreaterThan(10);
  expect(acceptances(1 - 1e-9)).toBe(0);
});

it('cuts no ball short across a direction too small to have a length', () => {
  const trims = () => product(3, [-Number.MIN_VALUE, 0, Number.MIN_VALUE]).filter((way) => way.includes(0));
  const guide = { trims, sieve: () => () => true, plan: () => null, doubt: () => [] };
  const body = bodyOf([readProblem({ domain: ball(3), parameters: { radii: [1] } }).problem.domain.shape]);
  // Planes at 1 / √2 would leave all of the piece within this ball, which misses (-1, -1, 0) / √2.
  const balls = [{ center: [0.01, 0.01, 0], reach: 1.0101, copies: 1 }];
  expect(unsettledSolid(body, balls, 1, guide).next().done).toBe(false);
});
