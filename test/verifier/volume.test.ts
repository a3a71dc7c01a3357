import { describe, expect, it } from 'vitest';
import { readRequest } from '../../src/formats/read-problem.js';
import { seededRandom } from '../../src/geometry/random.js';
import { ballMeasure } from '../../src/geometry/shapes/ball.js';
import { coverageOf } from '../../src/verifier/coverage.js';
import { measureVolume, verifyAnswer } from '../../src/verifier/index.js';
import { sampledVolume } from '../support/sampled-volume.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const cube = (dimension, side = 1) => ({ box: { sides: times(dimension, () => side) } });
const problemOf = (domain, parameters = {}) =>
  readRequest({ domain, parameters: { kinds: [{ radius: 0.5 }], circles: 300, ...parameters } }).problem;
const corners = (dimension, low, high) =>
  times(2 ** dimension, (bits) => times(dimension, (axis) => ((bits >> axis) & 1 ? high : low)));

describe('the covered volume', () => {
  it.each([1e-300, 1e-320, 5e-324])('gains nothing from a twin that is %d away', (apart) => {
    const polytope = corners(3, -0.4, 0.9);
    const [ball, other] = [
      [0, 0, 0],
      [0.3, -0.2, 0.1],
    ].map((center) => ({ center, radius: 0.6 }));
    const volumeOf = (balls) => measureVolume(problemOf({ polytope }), balls);
    const twin = { ...ball, center: [apart, apart, 0] };
    expect(volumeOf([ball, twin, other]).low).toBeLessThanOrEqual(volumeOf([ball, other]).high);
  });

  it.each([3, 4, 5, 6, 7, 8])(
    'is exact for balls that lie apart in %i dimensions, and for half a ball',
    (dimension) => {
      const at = (first, rest) => ({ center: times(dimension, (axis) => (axis ? rest : first)), radius: 0.5 });
      const { low } = measureVolume(problemOf(cube(dimension, 3)), [at(0.5, 0.5), at(1.5, 0.5), at(3, 2)]);
      const exact = 2.5 * ballMeasure(dimension, 0.5);
      expect(low).toBeLessThanOrEqual(exact);
      expect(low / exact).toBeCloseTo(1, 10);
    },
  );

  it.each([
    [3, 1e-10],
    [4, 1e-3],
    [5, 0.01],
    [6, 0.05],
  ])('is just below the orthant of a ball in %i dimensions', (dimension, doubt) => {
    const { low } = measureVolume(problemOf(cube(dimension)), [{ center: times(dimension, () => 0), radius: 0.5 }]);
    const share = low / (ballMeasure(dimension, 0.5) / 2 ** dimension);
    expect(share).toBeLessThanOrEqual(1);
    expect(share).toBeGreaterThan(1 - doubt);
  });

  it('is the lens for k = 2, and for a ball on the rim of a ball', () => {
    const lens = (5 * Math.PI) / 12;
    const pair = [2, 3].map((x) => ({ center: [x, 2, 2], radius: 1 }));
    expect(measureVolume(problemOf(cube(3, 5), { k: 2 }), pair).low).toBeCloseTo(lens, 10);
    expect(measureVolume(problemOf({ ball: { radius: 1 } }), [{ center: [0, 0.6, 0.8], radius: 1 }]).low).toBeCloseTo(
      lens,
      10,
    );
  });

  it.each([1, 2, 3])('sums to the whole where many cells meet in one point, at depth %i', (k) => {
    const balls = times(64, (i) => ({ center: [i & 3, (i >> 2) & 3, i >> 4].map((at) => at / 3), radius: 0.5 }));
    const { low } = measureVolume(problemOf(cube(3), { k }), balls);
    expect(low).toBeLessThanOrEqual(1);
    expect(low).toBeGreaterThan(1 - 1e-7);
  });

  it('is all of the domain where the balls cover it, however tightly', () => {
    const balls = corners(4, 0.25, 0.75).map((center) => ({ center, radius: 0.5 }));
    expect(verifyAnswer(problemOf(cube(4)), balls).solution.covered).toBe(1);
    expect(verifyAnswer(problemOf(cube(4)), balls.slice(1)).solution.covered).toBeLessThan(1);
  });

  it('is what the covered share of the same balls says', () => {
    const balls = [0.2, 0.7].map((at) => ({ center: [at, at, 0.4], radius: 0.5 }));
    const { share, shareError, depths } = coverageOf(problemOf(cube(3)), balls);
    expect(share).toBeCloseTo(verifyAnswer(problemOf(cube(3)), balls).solution.covered, 7);
    expect(shareError).toBeLessThan(1e-8);
    expect(depths[0].share).toBe(share);
  });

  it('never exceeds what sampling finds, and matches it in three and four dimensions', () => {
    for (let seed = 0; seed < 12; seed++) {
      const random = seededRandom(seed);
      const dimension = [3, 3, 3, 4, 4, 5][seed % 6];
      const point = () =>
        times(dimension, () => (seed % 5 === 0 ? Math.round(4 * random()) / 2 - 1 : 2 * random() - 1));
      const hull = () => ({ polytope: [...corners(dimension, -0.3, 0.3), ...times(2, point)] });
      const domain = [{ ball: { radius: 1, dimensions: dimension } }, { polytope: corners(dimension, -1, 1) }, hull()][
        Math.floor(3 * random())
      ];
      const k = random() < 0.6 ? 1 : 2;
      const zones = [
        ...(random() < 0.4 ? [{ area: { ball: { radius: 0.5, dimensions: dimension } }, k: k + 1 }] : []),
        ...(random() < 0.4 ? [{ area: { polytope: corners(dimension, -0.1, 0.8) }, k: k + 2 }] : []),
      ];
      const problem = problemOf(domain, { k, zones });
      const balls = times(7, () => ({ center: point().map((at) => 0.7 * at), radius: random() < 0.5 ? 0.7 : 1 }));
      balls.push(balls[0]);
      const { low, high } = measureVolume(problem, balls);
      const { volume, error } = sampledVolume(problem, balls, random, 8000);
      expect(low, `seed ${seed}`).toBeLessThan(volume + error);
      expect(high, `seed ${seed}`).toBeGreaterThan(volume - error);
      if (dimension === 3) expect(high - low, `seed ${seed}`).toBeLessThan(1e-7);
      if (dimension === 4 && zones.length === 0) expect(low, `seed ${seed}`).toBeGreaterThan(0.99 * volume - error);
      expect(measureVolume(problem, balls.toReversed()).low).toBe(low);
    }
  });
});
