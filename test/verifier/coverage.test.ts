import { describe, expect, it } from 'vitest';
import { readProblem } from '../../src/formats/read-problem.js';
import { coverageOf } from '../../src/verifier/coverage.js';
import { QUARTER_POINTS, UNIT_SQUARE } from '../support/verify-circles.js';

function coverage(domain, centers: number[][], radius: number, rest = {}) {
  const { problem } = readProblem({ domain, parameters: { radii: [radius], ...rest } });
  return {
    ...coverageOf(
      problem,
      centers.map((center) => ({ center, radius })),
    ),
    measure: problem.domain.measure,
  };
}

describe('coverage', () => {
  it('gives the share, and each gap with a point in it', () => {
    const { share, gaps } = coverage(UNIT_SQUARE, [[0.5, 0.5]], 0.55);
    const overhang = 0.55 ** 2 * Math.acos(0.5 / 0.55) - 0.5 * Math.sqrt(0.55 ** 2 - 0.25);
    expect(share).toBeCloseTo(Math.PI * 0.55 ** 2 - 4 * overhang, 8);
    expect(gaps).toHaveLength(4);
    for (const { point, measure } of gaps) {
      expect(measure).toBeCloseTo((1 - share) / 4, 8);
      expect(Math.hypot(point[0] - 0.5, point[1] - 0.5)).toBeGreaterThan(0.56);
    }
  });

  it('is 1 only for a true covering, however small the gap', () => {
    expect(coverage(UNIT_SQUARE, QUARTER_POINTS, Math.SQRT2 / 4)).toMatchObject({ share: 1, gaps: [] });
    const { share, gaps } = coverage(UNIT_SQUARE, QUARTER_POINTS, Math.SQRT2 / 4 - 1e-8);
    expect(share).toBeLessThan(1);
    expect(gaps).not.toHaveLength(0);
  });

  it('counts depth against k and zones', () => {
    const lens = 2 * 0.25 ** 2 * Math.acos(0.5) - 0.125 * Math.sqrt(4 * 0.25 ** 2 - 0.25 ** 2);
    expect(
      coverage(
        UNIT_SQUARE,
        [
          [0.375, 0.5],
          [0.625, 0.5],
        ],
        0.25,
        { k: 2 },
      ).share,
    ).toBeCloseTo(lens, 8);
    const zones = [{ area: { rectangle: { width: 0.5, height: 0.5 } }, k: 2 }];
    expect(coverage(UNIT_SQUARE, [[0.5, 0.5]], 1, { zones }).share).toBeCloseTo(0.75, 8);
    expect(coverage(UNIT_SQUARE, [], 1)).toMatchObject({ share: 0, gaps: [{ measure: expect.closeTo(1) }] });
  });

  it('uses true areas on the globe, across the antimeridian too', () => {
    const half = (west, east) => [
      [
        [west, 68],
        [east, 68],
        [east, 72],
        [west, 72],
      ],
    ];
    const domain = { polygons: [half(175, 180), half(-180, -175)], coordinates: 'LON_LAT' };
    const { share, measure } = coverage(domain, [[179.5, 70]], 100_000);
    expect((share * measure) / (Math.PI * 1e10)).toBeCloseTo(1, 3);
  });

  it('measures volumes', () => {
    const { share, shareError, gaps } = coverage({ box: { width: 1, height: 1, depth: 1 } }, [[0.5, 0.5, 0.5]], 0.5);
    expect(share).toBeCloseTo(Math.PI / 6, 3);
    expect(Math.abs(share - Math.PI / 6)).toBeLessThan(shareError);
    expect(shareError).toBeLessThan(0.01);
    expect(gaps).toHaveLength(1);
  });
});
