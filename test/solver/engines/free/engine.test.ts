import { describe, expect, it } from 'vitest';
import { solutionOf } from '../../../../src/problem/solution.js';
import { freeEngine } from '../../../../src/solver/engines/free/engine.js';
import { runEngine } from '../../../support/run-engine.js';
import { box, DISC, FRAME, problemOf, RAGGED, SQUARE, TRIANGLE } from './fixtures.js';

const RECTANGLE = { rectangle: { width: 1.22, height: 0.82 } };

/** The counts found, stopping as soon as they are the wanted ones. */
async function countsFound(domain, parameters, wanted, seed = 1) {
  const onFinding = (finding) => finding.type === 'covering' && finding.solution.counts.join() === wanted.join();
  const result = await runEngine(
    freeEngine,
    { domain, parameters, options: { workLimit: 3, timeLimit: 600, seed } },
    { onFinding },
  );
  return result.solution?.counts;
}

const briefly = (domain, parameters, options = {}, controls = {}) =>
  runEngine(freeEngine, { domain, parameters, options: { workLimit: 0.2, timeLimit: 600, ...options } }, controls);

describe('freeEngine', { timeout: 120_000 }, () => {
  it.each([
    ['two radii', RECTANGLE, { radii: [0.45, 0.25] }, [2, 2]],
    ['two radii, twice', RECTANGLE, { radii: [0.55, 0.25], k: 2 }, [2, 7]],
    ['a separation', RECTANGLE, { radii: [0.58, 0.46], k: 2, separation: 0.276 }, [0, 6]],
    ['a separation that allows one circle only', SQUARE, { radii: [1.1, 0.75], separation: 1.5 }, [0, 1]],
    ['centers in a frame', FRAME, { radii: [0.71] }, [2]],
    ['centers anywhere', FRAME, { radii: [0.71], centers: 'ANYWHERE' }, [1]],
    ['a forbidden middle', SQUARE, { radii: [0.71], forbidden: [{ polygon: box(0.4, 0.4, 0.6, 0.6) }] }, [2]],
    ['a point that needs three circles', SQUARE, { radii: [0.75, 0.1], zones: [{ point: [0.9, 0.9], k: 3 }] }, [1, 2]],
    [
      'a zone',
      SQUARE,
      {
        kinds: [
          { radius: 0.75, price: 3 },
          { radius: 0.15, price: 1 },
        ],
        zones: [{ area: { polygon: box(0, 0, 0.4, 0.2) }, k: 2 }],
      },
      [1, 2],
    ],
    ['an existing circle', SQUARE, { radii: [0.36], existing: [{ center: [0.25, 0.5], radius: 0.56 }] }, [2]],
    ['nothing left to cover', SQUARE, { radii: [0.2], existing: [{ center: [0.5, 0.5], radius: 1 }] }, [0]],
    [
      'prices',
      SQUARE,
      {
        kinds: [
          { radius: 0.75, price: 3 },
          { radius: 0.36, price: 1 },
        ],
      },
      [1, 0],
    ],
    [
      'limits',
      SQUARE,
      {
        kinds: [
          { radius: 0.57, price: 9 },
          { radius: 0.36, price: 1, limit: 3 },
        ],
      },
      [1, 2],
    ],
    ['a depth of 100', SQUARE, { radii: [0.3], k: 100 }, [600]],
    ['a depth of 1000', SQUARE, { radii: [0.8], k: 1000 }, [1000]],
  ])('finds the covering with %s', async (_, domain, parameters, wanted) => {
    expect(await countsFound(domain, parameters, wanted)).toEqual(wanted);
  });

  it.each([1, 2, 3])('gets small circles out of a large one (seed %d)', async (seed) => {
    expect(await countsFound(SQUARE, { radii: [0.55, 0.2] }, [1, 4], seed)).toEqual([1, 4]);
  });

  it.each([
    [DISC, { radii: [1] }, 1],
    [DISC, { radii: [0.5] }, 7],
    [DISC, { radii: [1 / Math.sqrt(13)] }, 19],
    [TRIANGLE, { radii: [1 / 6] }, 9],
    [SQUARE, { radii: [Math.sqrt(5) / 4] }, 2],
    [SQUARE, { radii: [Math.SQRT2 / 4], k: 2 }, 8],
    [SQUARE, { radii: [Math.SQRT2 / 4], separation: 0.5 }, 4],
  ])('finds a covering with no room to spare: %j, %j', async (domain, parameters, count) => {
    expect(await countsFound(domain, parameters, [count])).toEqual([count]);
  });

  it.each([
    [1e-6, 0],
    [1e6, 0],
    [1, 1e5],
    [3e-6, 0.3],
  ])('finds a tight covering at size %d, %d from the origin', async (size, from) => {
    const domain = { polygon: box(from, from, from + size, from + size) };
    expect(await countsFound(domain, { radii: [(size * Math.SQRT2) / 4] }, [4])).toEqual([4]);
  });

  it('covers on the globe, where the scale of the map varies', async () => {
    const domain = { polygon: box(-50, 60, -20, 80), coordinates: 'LON_LAT' };
    const { solution } = await briefly(domain, { radii: [300_000], separation: 250_000 });
    expect(solution?.density).toBeLessThan(1.8);
  });

  it('does better with eight radii than with the best of them alone', async () => {
    const { solution } = await briefly(
      RECTANGLE,
      { radii: [0.55, 0.45, 0.4, 0.35, 0.3, 0.26, 0.22, 0.2] },
      { workLimit: 0.6 },
    );
    expect(solution?.density).toBeLessThan((12 * Math.PI * 0.2 ** 2) / 1.0004);
  });

  it('puts tiny circles where a large one leaves room', async () => {
    const { solution } = await briefly(SQUARE, { radii: [0.55, 0.04] }, { workLimit: 0.8 });
    expect(solution?.density).toBeLessThan(1.3);
  });

  it('leaves out specks that cover nothing', async () => {
    expect((await briefly(TRIANGLE, { radii: [0.4, 2e-8] })).solution?.counts).toEqual([3, 0]);
  });

  it.each([
    [DISC, { polygon: box(0.9, -5, 9, 5) }, 1.01, 0.44],
    [SQUARE, { disc: { radius: 0.4 } }, 0.71, 0.283],
  ])('covers only the part of a zone that lies in %j', async (domain, area, large, small) => {
    const kinds = [
      { radius: large, price: 10 },
      { radius: small, price: 4 },
    ];
    expect(await countsFound(domain, { kinds, zones: [{ area, k: 2 }] }, [1, 1])).toEqual([1, 1]);
  });

  it('offers only cheaper coverings than the one it starts from', async () => {
    const parameters = { radii: [0.75, 0.36] };
    const solution = solutionOf(problemOf(SQUARE, parameters), [{ center: [0.5, 0.5], radius: 0.75 }]);
    const offered = [];
    const spy = (context) =>
      freeEngine({
        ...context,
        offerCovering: (circles) => (offered.push(circles.length), context.offerCovering(circles)),
      });
    const input = { domain: SQUARE, parameters, options: { workLimit: 0.1 } };
    await runEngine(spy, input, { from: { solution, claims: [], solverBound: null } });
    expect(offered).toEqual([4]);
  });

  it('repeats itself under a work limit, and differs by seed', async () => {
    const circles = async (seed) => (await briefly(RAGGED, { radii: [0.3, 0.2], k: 2 }, { seed })).solution?.circles;
    const first = await circles(1);
    expect(await circles(1)).toEqual(first);
    expect(await circles(2)).not.toEqual(first);
  });

  it.each([
    ['space', { ball: { radius: 1 } }, { radii: [2] }, {}],
    ['sites', SQUARE, { radii: [1], sites: [{ center: [0.5, 0.5] }] }, {}],
    ['thousands of circles', SQUARE, { radii: [0.01] }, {}],
    ['a bound alone', SQUARE, { radii: [1] }, { goal: 'BOUND' }],
  ])('leaves %s to other engines', async (_, domain, parameters, options) => {
    expect((await briefly(domain, parameters, options)).solution).toBeNull();
  });
});
