import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/geometry/random.js';
import { discCoveringRadius, insideRings, kthDistance, polygonCoveringRadius } from '../support/covering-radius.js';
import { QUARTER_POINTS, UNIT_SQUARE, verifyEqual } from '../support/verify-circles.js';

const DISC = { disc: { radius: 1 } };
const onCircle = (count: number, radius: number) =>
  Array.from({ length: count }, (_, i) => [Math.cos, Math.sin].map((f) => radius * f((2 * Math.PI * i) / count)));

describe('optimal coverings, in which circles meet in a point', () => {
  const triangle = [
    [0.25, Math.sqrt(3) / 12],
    [0.75, Math.sqrt(3) / 12],
    [0.5, Math.sqrt(3) / 3],
  ];
  it.each([
    ['one circle on the square', UNIT_SQUARE, [[0.5, 0.5]], Math.SQRT1_2],
    ['four on the square', UNIT_SQUARE, QUARTER_POINTS, Math.SQRT2 / 4],
    ['three on the triangle', { triangle: { side: 1 } }, triangle, Math.sqrt(3) / 6],
    ['the disc itself', DISC, [[0, 0]], 1],
    ['three on the disc', DISC, onCircle(3, 0.5), Math.sqrt(3) / 2],
    ['seven on the disc', DISC, [[0, 0], ...onCircle(6, Math.sqrt(3) / 2)], 0.5],
  ])('%s', (_, domain, centers, radius) => {
    expect(verifyEqual(domain, centers, radius).accepted).toBe(true);
    expect(verifyEqual(domain, centers, radius * (1 - 0.9e-9)).accepted).toBe(true);
    expect(verifyEqual(domain, centers, radius * (1 - 1.1e-9))).toMatchObject({ code: 'UNCOVERED' });
    const stacked = [...centers, ...centers, ...centers];
    expect(verifyEqual(domain, stacked, radius, { k: 3 }).accepted).toBe(true);
    expect(verifyEqual(domain, stacked.slice(1), radius, { k: 3 })).toMatchObject({ code: 'UNCOVERED' });
  });

  it('accepts a stack of a hundred that nearly coincide', () => {
    const random = seededRandom(1);
    const centers = Array.from({ length: 100 }, () =>
      QUARTER_POINTS.map((point) => point.map((x) => x + 1e-10 * random())),
    ).flat();
    expect(verifyEqual(UNIT_SQUARE, centers, Math.SQRT2 / 4, { k: 100 }).accepted).toBe(true);
    expect(verifyEqual(UNIT_SQUARE, centers, Math.SQRT2 / 4, { k: 101 }).accepted).toBe(false);
  });
});

describe('gaps that sampling would miss', () => {
  it('finds the tip of a needle', () => {
    const polygon = [
      [0, 0],
      [1, 0],
      [1, 0.5],
      [3, 0.5 + 1e-13],
      [1, 0.5 + 2e-13],
      [1, 1],
      [0, 1],
    ];
    const verdict = verifyEqual({ polygon }, [[0.5, 0.5]], 2.4);
    expect(verdict).toMatchObject({ code: 'UNCOVERED' });
    expect(!verdict.accepted && verdict.point![0]).toBeGreaterThan(2.9);
  });

  it('finds a speck between three circles, and forgives it inside a hole', () => {
    const outer = onCircle(6, 1);
    const centers = onCircle(3, 1);
    const rest = { centers: 'ANYWHERE' as const, existing: onCircle(6, 1).map((center) => ({ center, radius: 0.7 })) };
    const verdict = verifyEqual({ polygon: outer }, centers, 1 - 1e-8, rest);
    expect(!verdict.accepted && Math.hypot(...verdict.point!)).toBeLessThan(1e-7);
    expect(verifyEqual({ polygons: [[outer, onCircle(5, 1e-6)]] }, centers, 1 - 1e-8, rest).accepted).toBe(true);
  });

  it('finds a far islet, and refuses no circles at all', () => {
    const islet = onCircle(3, 1e-6).map(([x, y]) => [x + 50, y]);
    expect(verifyEqual({ polygons: [[onCircle(4, 1)], [islet]] }, [[0, 0]], 2)).toMatchObject({
      point: [expect.closeTo(50), expect.closeTo(0)],
    });
    expect(verifyEqual(DISC, [], 1)).toMatchObject({
      code: 'UNCOVERED',
      message: expect.stringContaining('no circle'),
    });
  });
});

describe('against a brute-force covering radius', () => {
  const cases = fc.record({
    seed: fc.nat(),
    count: fc.integer({ min: 1, max: 9 }),
    k: fc.integer({ min: 1, max: 4 }),
    round: fc.boolean(),
  });

  function layOut({ seed, count, k, round }) {
    const random = seededRandom(seed);
    // Round coordinates make the ties that random ones never do.
    const coordinate = () => (round ? Math.round(8 * random() - 4) / 4 : 2 * random() - 1);
    const centers = Array.from({ length: count + k - 1 }, () => [coordinate(), coordinate()]);
    const star = onCircle(5 + Math.floor(8 * random()), 1).map((point) => {
      const length = 0.5 + random() / 2;
      return point.map((x) => x * length);
    });
    return {
      random,
      centers,
      rings: [round ? onCircle(4, 1).map((point) => point.map(Math.round)) : star, onCircle(3, 0.2)],
    };
  }

  function expectThreshold(domain, centers, radius, k) {
    const rest = { k, centers: 'ANYWHERE' as const };
    expect(verifyEqual(domain, centers, radius, rest)).toEqual({ accepted: true });
    const verdict = verifyEqual(domain, centers, radius * (1 - 1e-8), rest);
    if (verdict.accepted) return expect.unreachable('it accepted too small a radius');
    expect(verdict.code).toBe('UNCOVERED');
    expect(kthDistance(verdict.point!, centers, k)).toBeGreaterThan(radius * (1 - 1e-8));
    return verdict.point!;
  }

  it('agrees on concave polygons with a hole, however turned, scaled and shifted', () => {
    const property = fc.property(
      cases,
      fc.constantFrom(1e-6, 1, 1e6),
      fc.constantFrom(0, 1e5),
      (drawn, scale, shift) => {
        const { random, centers, rings } = layOut(drawn);
        const radius = polygonCoveringRadius(rings, centers, drawn.k);
        const point = expectThreshold({ polygons: [rings] }, centers, radius, drawn.k);
        const around = onCircle(64, 1e-9).map(([x, y]) => [point[0] + x, point[1] + y]);
        expect(around.some((near) => insideRings(near, rings))).toBe(true);
        const angle = 7 * random();
        const move = ([x, y]) =>
          [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)].map(
            (v) => scale * (v + shift),
          );
        expectThreshold(
          { polygons: [rings.map((ring) => ring.map(move))] },
          centers.map(move),
          scale * radius,
          drawn.k,
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it('agrees on the disc', () => {
    const property = fc.property(cases, (drawn) => {
      const { centers } = layOut(drawn);
      const point = expectThreshold(DISC, centers, discCoveringRadius(centers, drawn.k), drawn.k);
      expect(Math.hypot(...point)).toBeLessThan(1 + 1e-12);
    });
    fc.assert(property, { seed: 2, numRuns: 400 });
  });
});
