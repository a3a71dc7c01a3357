import { describe, expect, it } from 'vitest';
import { readDomain, readProblem } from '../../src/formats/read-problem.js';
import { seededRandom } from '../../src/geometry/random.js';
import { checkCircles } from '../../src/library/verify.js';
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

describe('depths, contributions and the gaps’ geometry', () => {
  const SQUARE_ON_GLOBE = {
    polygon: [
      [10, 50],
      [11, 50],
      [11, 51],
      [10, 51],
    ],
    coordinates: 'LON_LAT',
  };
  const zones = [{ area: { disc: { radius: 0.5 } }, k: 3 }];
  const CASES = {
    plane: [UNIT_SQUARE, { k: 1 }, (random) => [random(), random()], 0.2],
    'plane with zones': [UNIT_SQUARE, { k: 2, zones }, (random) => [random(), random()], 0.3],
    disc: [{ disc: { radius: 1 } }, { k: 2 }, (random) => [2 * random() - 1, 2 * random() - 1], 0.6],
    globe: [SQUARE_ON_GLOBE, { k: 2 }, (random) => [10 + random(), 50 + random()], 30_000],
  };

  it.each(Object.keys(CASES))('agree with leaving circles out and with raising k: %s', (name) => {
    const [domain, rest, place, radius] = CASES[name];
    for (let seed = 1; seed <= 5; seed++) {
      const random = seededRandom(seed);
      const circles = Array.from({ length: 12 }, () => ({ center: place(random), radius }));
      circles.push(circles[0]);
      const problemOf = (more) => readProblem({ domain, parameters: { radii: [radius], ...more } }).problem;
      const problem = problemOf(rest);
      const { share, depths, contributions, gaps } = coverageOf(problem, circles, true);
      for (const { depth, share } of depths)
        expect(coverageOf(problemOf({ k: depth }), circles).share).toBeCloseTo(share, 7);
      circles.forEach((_, left) => {
        const without = coverageOf(problem, circles.toSpliced(left, 1));
        expect(share - without.share).toBeCloseTo(contributions[left].share, 7);
      });
      // Each gap is a valid domain itself, of the stated measure.
      for (const { geometry, measure } of gaps.filter(({ measure }) => measure > 1e-4 * problem.domain.measure)) {
        const read = readDomain({ text: JSON.stringify(geometry), coordinates: domain.coordinates ?? 'PLANAR' });
        expect(Math.abs(read.domain.measure - measure)).toBeLessThan(0.01 * measure);
        expect(geometry!.type).toBe('Polygon');
        expect(read.warnings).toEqual([]);
      }
    }
  });

  it('makes a circle within a gap a hole, and lists the existing circles last', () => {
    const existing = [{ center: [0.8, 0.8], radius: 0.1, name: 'Old' }];
    const { problem } = readProblem({ domain: UNIT_SQUARE, parameters: { radii: [0.2], existing } });
    const { gaps, contributions } = coverageOf(problem, [{ center: [0.3, 0.3], radius: 0.2 }], true);
    expect(gaps.map(({ geometry }) => [geometry!.type, geometry!.coordinates.length])).toEqual([['Polygon', 3]]);
    expect(contributions).toMatchObject([
      { existing: false, measure: expect.closeTo(0.04 * Math.PI, 8) },
      { existing: true, name: 'Old', measure: expect.closeTo(0.01 * Math.PI, 8) },
    ]);
  });

  it('are given for a full covering, and in space', () => {
    const { depths, contributions } = coverage(
      UNIT_SQUARE,
      [
        [0.5, 0.5],
        [0, 0],
      ],
      0.75,
    );
    const quarter = (Math.PI * 0.75 ** 2) / 4;
    expect(depths.map(({ share }) => share)).toEqual([1, expect.closeTo(quarter, 8)]);
    expect(contributions.map(({ share }) => share)).toEqual([expect.closeTo(1 - quarter, 8), 0]);
    const solid = coverage(
      { box: { width: 1, height: 1, depth: 1 } },
      [
        [0.5, 0.5, 0.5],
        [0, 0, 0],
      ],
      0.25,
    );
    expect(solid.contributions.map(({ share }) => (share * 48) / Math.PI)).toEqual([
      expect.closeTo(1),
      expect.closeTo(1 / 8),
    ]);
  });
});

describe('points and lines', () => {
  const points = [
    { position: [0, 0], weight: 5, name: 'Mill' },
    { position: [1, 0], weight: 3 },
    { position: [2, 0], weight: 2, name: 'Farm' },
    { position: [9, 9], weight: 10, name: 'Hill' },
  ];
  const circles = [0, 1].map((x) => ({ center: [x, 0], radius: 1 }));

  it('are measured by weight', () => {
    expect(checkCircles({ domain: { points }, circles, geometry: true })).toMatchObject({
      accepted: false,
      share: 0.5,
      covered: 10,
      depths: [{ measure: 10 }, { measure: 8, share: 0.4 }],
      contributions: [{ measure: 0 }, { measure: 2 }],
      gaps: [{ name: 'Hill', measure: 10, geometry: { type: 'Point', coordinates: [9, 9] } }],
    });
  });

  it('are accepted where they do what a question asks', () => {
    const judge = (parameters) => checkCircles({ domain: { points }, parameters, circles });
    expect([0.5, 0.51].map((share) => judge({ share }).accepted)).toEqual([true, false]);
    expect(judge({ radii: [1], share: 0.51 })).toMatchObject({ accepted: false, violation: null });
    expect(judge({ radii: [1], circles: 2 }).accepted).toBe(true);
    expect(judge({ radii: [1], circles: 1 }).violation!.message).toMatch(/2 circles, and may have 1/);
    expect(() => judge({ budget: 5 })).toThrow(/only together with the radii/);
  });

  it('are measured by length, with a gap that runs around a corner', () => {
    const lines = [
      [
        [0, 0],
        [4, 0],
        [4, 3],
      ],
    ];
    const report = checkCircles({
      domain: { lines },
      circles: [...circles, { center: [4, 3], radius: 0.5 }],
      geometry: true,
    });
    const near = (values) => values.map((value) => expect.closeTo(value, 7));
    expect(report.depths.map(({ measure }) => measure)).toEqual(near([2.5, 1]));
    expect(report.contributions.map(({ measure }) => measure)).toEqual(near([0, 1, 0.5]));
    expect(Math.abs(report.share - 2.5 / 7)).toBeLessThan(report.shareError);
    expect(report.gaps).toMatchObject([
      {
        measure: expect.closeTo(4.5, 7),
        geometry: {
          type: 'LineString',
          coordinates: [
            [2, 0],
            [4, 0],
            [4, 2.5],
          ].map(near),
        },
      },
    ]);
  });
});
