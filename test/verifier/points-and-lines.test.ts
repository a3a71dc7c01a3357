import { describe, expect, it } from 'vitest';
import { readProblem } from '../../src/formats/read-problem.js';
import { destination, geodesicDistance } from '../../src/geometry/ellipsoid.js';
import { seededRandom } from '../../src/geometry/random.js';
import { spaceOf } from '../../src/geometry/space.js';
import { verifyAnswer, verifyClaim, verifyCovering } from '../../src/verifier/index.js';

const problemOf = (domain, parameters) => readProblem({ domain, parameters }).problem;
const at = (radius, ...centers) => centers.map((center) => ({ center, radius }));
const coveredBy = (domain, parameters, circles) => {
  const answer = verifyAnswer(problemOf(domain, { centers: 'ANYWHERE', circles: 99, ...parameters }), circles);
  return answer.accepted ? answer.solution.covered : answer;
};
const rectangle = (x0, y0, x1, y1) => ({
  text: `POLYGON((${x0} ${y0},${x1} ${y0},${x1} ${y1},${x0} ${y1},${x0} ${y0}))`,
});
const points = (...positions) => ({ points: positions.map((position) => ({ position })) });
const road = { text: 'LINESTRING (0 0, 100 0)' };

describe('points', () => {
  it.each(['plane', 'globe', 'solid'] as const)('count at full depth, as a recount finds, in the %s', (space) => {
    const random = seededRandom(5);
    const [radius, coordinates] = space === 'globe' ? [300_000, 'LON_LAT'] : [3.5, 'PLANAR'];
    const place = () => Array.from({ length: spaceOf(space).dimension }, () => 10 * random());
    const area = space === 'solid' ? { box: { width: 4, height: 10, depth: 10 } } : rectangle(-1, -1, 4, 11);
    for (let trial = 0; trial < 20; trial++) {
      const given = Array.from({ length: 60 }, () => ({ position: place(), weight: Math.floor(9 * random()) }));
      const [circles, existing] = [
        at(radius, ...Array.from({ length: trial }, place)),
        at(radius / 2, place(), place()),
      ];
      const parameters = { radii: [radius], k: 1 + (trial % 2), zones: [{ area, k: 3 }], existing };
      const held = given.filter(({ position }) => {
        const holders = [...circles, ...existing].filter(
          (one) => spaceOf(space).distance(one.center, position) <= one.radius,
        );
        return holders.length >= (position[0] <= 4 ? 3 : parameters.k);
      });
      const domain = { points: given, coordinates };
      expect(coveredBy(domain, parameters, circles)).toBe(held.reduce((sum, { weight }) => sum + weight, 0));
      const full = verifyCovering(problemOf(domain, { ...parameters, centers: 'ANYWHERE' }), circles);
      expect(full).toMatchObject(held.length === 60 ? { accepted: true } : { code: 'UNCOVERED' });
    }
  });

  it('are measured along the geodesic, to the tolerance', () => {
    const [center, radius] = [[10, 50], 1e6];
    const [near, far] = [1 + 5e-10, 1 + 2e-9].map((scale) => destination(center, 70, radius * scale));
    const domain = {
      points: [
        { position: near, weight: 1 },
        { position: far, weight: 2 },
        { position: center, weight: 4 },
      ],
      coordinates: 'LON_LAT',
    };
    expect(coveredBy(domain, { radii: [radius] }, at(radius, center))).toBe(5);
  });

  it('are never rounded up where weights are fractions', () => {
    const domain = { points: [0.1, 0.2, 0.7].map((weight, x) => ({ position: [x, 0], weight })) };
    const covered = coveredBy(domain, { radii: [0.5] }, at(0.5, [0.5, 0]));
    expect(covered).toBeLessThanOrEqual(0.3);
    expect(covered).toBeCloseTo(0.3, 14);
  });

  it('take the centers by default, unless an area does', () => {
    const verdict = (parameters, center) =>
      verifyCovering(problemOf(points([0, 0], [2, 0]), { radii: [2], ...parameters }), at(2, center));
    const within = rectangle(0.5, -1, 3, 1);
    expect(verdict({}, [2, 0]).accepted).toBe(true);
    expect(verdict({}, [1, 0])).toMatchObject({ code: 'CONSTRAINT' });
    expect(verdict({ within }, [1, 0]).accepted).toBe(true);
    expect(verdict({ within }, [0, 0])).toMatchObject({ code: 'CONSTRAINT', point: [0, 0] });
    expect(verdict({ within, centers: 'DOMAIN' }, [1, 0]).accepted).toBe(false);
    expect(verdict({ within, centers: 'DOMAIN' }, [2, 0]).accepted).toBe(true);
  });

  it('may be a single one', () => {
    for (const coordinates of ['PLANAR', 'LON_LAT'])
      expect(
        verifyCovering(problemOf({ ...points([3, 4]), coordinates }, { radii: [5] }), at(5, [3, 4])).accepted,
      ).toBe(true);
  });
});

describe('lines', () => {
  it('are covered by circles that just touch, and not by ones a hair apart', () => {
    const verdict = (middle) =>
      verifyCovering(problemOf(road, { radii: [10] }), at(10, [10, 0], [30, 0], [middle, 0], [70, 0], [90, 0]));
    expect(verdict(50).accepted).toBe(true);
    expect(verdict(50 + 1e-7)).toMatchObject({ code: 'UNCOVERED', point: [expect.closeTo(40, 5), 0] });
  });

  it('take centers on them only, however slanted and far from the origin', () => {
    const problem = problemOf(
      {
        lines: [
          [
            [5e5, 5e6],
            [5e5 + 3, 5e6 + 7],
          ],
        ],
      },
      { radii: [6] },
    );
    expect(verifyCovering(problem, at(6, [5e5 + 1, 5e6 + 7 / 3])).accepted).toBe(true);
    expect(verifyCovering(problem, at(6, [5e5 + 1.001, 5e6 + 7 / 3]))).toMatchObject({ code: 'CONSTRAINT' });
  });

  it('have the length that their chords give, at each depth and in zones', () => {
    const random = seededRandom(9);
    for (let trial = 0; trial < 60; trial++) {
      const circles = at(12, ...Array.from({ length: 1 + (trial % 14) }, () => [100 * random(), 26 * random() - 13]));
      const k = 1 + (trial % 2);
      const chords = circles.map(({ center: [x, y] }) => [-1, 1].map((side) => x + side * Math.sqrt(144 - y * y)));
      const cuts = [0, 30, 55, 100, ...chords.flat().filter((x) => x > 0 && x < 100)].sort((a, b) => a - b);
      const exact = cuts.slice(1).reduce((sum, to, i) => {
        const x = (cuts[i] + to) / 2;
        const depth = chords.filter(([low, high]) => low < x && x < high).length;
        return sum + (depth >= (x > 30 && x < 55 ? 3 : k) ? to - cuts[i] : 0);
      }, 0);
      // On every third trial the road is the zone's own edge.
      const zones = [{ area: rectangle(30, trial % 3 ? -5 : 0, 55, 5), k: 3 }];
      const covered = coveredBy(road, { radii: [12], k, zones }, circles);
      expect(covered).toBeLessThanOrEqual(exact + 1e-13);
      expect(covered).toBeGreaterThan(exact - 1e-7);
    }
  });

  it('have geodesic lengths on the globe, across the antimeridian too', () => {
    const equator = {
      lines: [
        [
          [178, 0],
          [-178, 0],
        ],
      ],
      coordinates: 'LON_LAT',
    };
    const meridian = {
      lines: [
        [
          [10, 40],
          [10, 70],
        ],
      ],
      coordinates: 'LON_LAT',
    };
    expect(problemOf(meridian, { radii: [1e5] }).domain.measure / geodesicDistance([10, 40], [10, 70])).toBeCloseTo(
      1,
      12,
    );
    for (const [domain, center] of [
      [equator, [179.9, 0]],
      [meridian, [10, 61]],
    ]) {
      const covered = coveredBy(domain, { radii: [1e5], centers: 'DOMAIN' }, at(1e5, center));
      expect(covered).toBeLessThanOrEqual(2e5);
      expect(covered).toBeGreaterThan(2e5 - 1e-3);
    }
  });
});

describe('a plan', () => {
  const square = { rectangle: { width: 1, height: 1 } };

  it('covers an area that is never rounded up, and all of it only if it does', () => {
    const covered = coveredBy(square, { radii: [0.3] }, at(0.3, [0.5, 0.5], [0, 0]));
    expect(covered).toBeLessThanOrEqual(1.25 * Math.PI * 0.09);
    expect(covered).toBeCloseTo(1.25 * Math.PI * 0.09, 10);
    expect(coveredBy(square, { radii: [0.70711] }, at(0.70711, [0.5, 0.5]))).toBe(1);
    expect(coveredBy(square, { radii: [0.7071] }, at(0.7071, [0.5, 0.5]))).toBeLessThan(1);
  });

  it('keeps its number of circles, its budget and its share', () => {
    const circles = at(10, [10, 0], [30, 0], [50, 0]);
    const verdict = (asked) =>
      verifyAnswer(problemOf(road, { kinds: [{ radius: 10, price: 0.1 }], ...asked }), circles);
    for (const asked of [{ circles: 3 }, { budget: 0.3 }, { share: 0.6 }])
      expect(verdict(asked)).toMatchObject({ solution: { covers: 'PART', covered: expect.closeTo(60, 8) } });
    expect(verdict({ circles: 2 })).toMatchObject({
      code: 'CONSTRAINT',
      message: expect.stringContaining('may have 2'),
    });
    expect(verdict({ budget: 0.2999 })).toMatchObject({ code: 'CONSTRAINT' });
    expect(verdict({ share: 0.60001 })).toMatchObject({ code: 'UNCOVERED' });
  });

  it('says what it adds to the existing circles', () => {
    const problem = problemOf(road, { radii: [10], circles: 1, existing: at(10, [10, 0]) });
    expect(verifyAnswer(problem, at(10, [25, 0]))).toMatchObject({
      solution: { covered: expect.closeTo(35, 8), added: expect.closeTo(15, 8) },
    });
  });
});

describe('claims about full coverings', () => {
  const weights = (marks, demand) => ({
    type: 'weights',
    points: marks,
    weights: marks.map(() => 1),
    capacities: [1],
    demand,
  });

  it('take their points from the lines or the points alone', () => {
    const slanted = problemOf(
      {
        lines: [
          [
            [0, 0],
            [30, 70],
          ],
        ],
      },
      { radii: [10] },
    );
    const marks = [0, 1 / 3, 2 / 3, 1].map((share) => [30 * share, 70 * share]);
    expect(verifyClaim(slanted, weights(marks, 4)).accepted).toBe(true);
    expect(verifyClaim(slanted, weights([...marks, [30, 0]], 5))).toMatchObject({ code: 'INVALID_PROOF' });
    const few = problemOf(points([0, 0], [30, 0]), { radii: [10], centers: 'ANYWHERE' });
    expect(
      verifyClaim(
        few,
        weights(
          [
            [0, 0],
            [30, 0],
          ],
          2,
        ),
      ).accepted,
    ).toBe(true);
    expect(
      verifyClaim(
        few,
        weights(
          [
            [0, 0],
            [25, 0],
          ],
          2,
        ),
      ).accepted,
    ).toBe(false);
  });

  it('know where the centers must lie', () => {
    const claim = { type: 'unreachable', point: [100, 0] };
    expect(verifyClaim(problemOf(road, { radii: [10], within: rectangle(0, 1, 89, 2) }), claim).accepted).toBe(true);
    expect(verifyClaim(problemOf(road, { radii: [10], within: rectangle(0, 1, 91, 2) }), claim).accepted).toBe(false);
  });

  it('say nothing of area where there is none, nor of a part', () => {
    const area = { type: 'area', measure: 1 };
    expect(verifyClaim(problemOf(road, { radii: [1] }), area)).toMatchObject({ accepted: false });
    expect(verifyClaim(problemOf({ disc: { radius: 5 } }, { radii: [1] }), area).accepted).toBe(true);
    expect(verifyClaim(problemOf({ disc: { radius: 5 } }, { radii: [1], share: 0.01 }), area).accepted).toBe(false);
  });
});
