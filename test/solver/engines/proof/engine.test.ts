import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readRequest } from '../../../../src/formats/read-problem.js';
import { seededRandom } from '../../../../src/geometry/random.js';
import { isLeaf, leafIndices } from '../../../../src/problem/certificate.js';
import { isRefuted } from '../../../../src/problem/mixes.js';
import { provenBound } from '../../../../src/problem/proven-bound.js';
import { areaClaim } from '../../../../src/solver/kernels/loads/area-claim.js';
import { proofEngine } from '../../../../src/solver/engines/proof/engine.js';
import { solveRequest } from '../../../../src/solver/solve.js';
import { verifyClaim } from '../../../../src/verifier/verify-claim.js';
import { verifyCovering } from '../../../../src/verifier/verify-covering.js';
import { verifyResult } from '../../../../src/verifier/verify-result.js';
import { problemOf, rectangleRing, UNIT_SQUARE } from '../../../support/claims.js';
import { publicData } from '../../../support/public-data.js';
import { runEngine } from '../../../support/run-engine.js';

const FRAME = { polygons: [[rectangleRing(0, 0, 1, 1), rectangleRing(0.1, 0.1, 0.9, 0.9)]] };
/** Five circles need a radius of 0.32617 on the unit square, but fractions of circles do with less. */
const NEEDS_A_TREE = { radii: [0.3255] };

function prove(domain, parameters, workLimit = 20, controls = {}) {
  return runEngine(proofEngine, { domain, parameters, options: { workLimit } }, controls);
}

async function optimum(domain, parameters) {
  const result = await prove(domain, parameters);
  expect(result.outcome).toBe('OPTIMAL');
  expect(verifyResult(JSON.parse(JSON.stringify(result))).accepted).toBe(true);
  return result.solution!.counts;
}

describe('the proof engine alone', () => {
  it.each([
    ['two radii', UNIT_SQUARE, { radii: [0.6, 0.36] }, [0, 4]],
    [
      'prices',
      UNIT_SQUARE,
      {
        kinds: [
          { radius: 0.6, price: 3 },
          { radius: 0.36, price: 2 },
        ],
      },
      [2, 0],
    ],
    ['a limit', UNIT_SQUARE, { kinds: [{ radius: 0.6 }, { radius: 0.36, limit: 0 }] }, [2, 0]],
    ['a frame with centers anywhere', FRAME, { radii: [0.71], centers: 'ANYWHERE' }, [1]],
    ['a frame with centers in it', FRAME, { radii: [0.71] }, [2]],
    [
      'a forbidden middle',
      UNIT_SQUARE,
      { radii: [0.72], forbidden: [{ polygon: rectangleRing(0.4, 0.4, 0.6, 0.6) }] },
      [2],
    ],
    ['an existing circle', UNIT_SQUARE, { radii: [0.6], existing: [{ center: [0.5, 0.25], radius: 0.6 }] }, [1]],
    ['a zone at a point', UNIT_SQUARE, { radii: [0.72], zones: [{ point: [0.123, 0.9], k: 3 }] }, [3]],
    [
      'a small zone',
      UNIT_SQUARE,
      { radii: [0.72], zones: [{ area: { polygon: rectangleRing(0.31, 0.31, 0.32, 0.32) }, k: 2 }] },
      [2],
    ],
    ['a separation that only the smaller mix keeps', UNIT_SQUARE, { radii: [1.1, 0.75], separation: 1.5 }, [0, 1]],
    ['a separation that forbids stacking', UNIT_SQUARE, { radii: [0.72], k: 2, separation: 0.3 }, [3]],
    [
      'a triangle on its apex',
      {
        polygon: [
          [0.5, 0],
          [1, Math.sqrt(0.75)],
          [0, Math.sqrt(0.75)],
        ],
      },
      { radii: [0.58] },
      [1],
    ],
    ['the globe', { polygon: rectangleRing(10, 60, 12, 61), coordinates: 'LON_LAT' }, { radii: [45_000] }, [4]],
  ])('closes the gap with %s', async (_, domain, parameters, counts) => {
    expect(await optimum(domain, parameters)).toEqual(counts);
  });

  it.each([
    [0, 1e-6, 0],
    [0.4, 1e6, 0],
    [2, 1, 1e5],
  ])('proves the same when turned by %f, scaled by %f and shifted by %f sizes', async (angle, scale, shift) => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const polygon = rectangleRing(0, 0, 1, 1).map(([x, y]) => [
      scale * (shift + cos * x - sin * y),
      scale * (shift + sin * x + cos * y),
    ]);
    // Three circles need 0.5039.
    expect(await optimum({ polygon }, { radii: [0.502 * scale] })).toEqual([4]);
  });

  it.each([
    ['too few circles', { kinds: [{ radius: 0.502, limit: 3 }] }],
    ['a separation above the diameter', { radii: [2], k: 3, separation: 1.5 }],
    ['a separation that keeps the second circle from a far corner', { radii: [0.8], k: 2, separation: 1.2 }],
  ])('proves infeasibility with %s', async (_, parameters) => {
    const result = await prove(UNIT_SQUARE, parameters, 60);
    expect(result.outcome).toBe('INFEASIBLE');
    expect(verifyResult(result).accepted).toBe(true);
  });

  it('names a point that no allowed center reaches', async () => {
    const corners = rectangleRing(0, 0, 1, 1).map((center) => ({ center }));
    const forbidden = [{ polygon: rectangleRing(0.1, 0.2, 0.52, 0.62) }];
    const [bySites, byArea] = [
      await prove(UNIT_SQUARE, { radii: [0.7], sites: corners }),
      await prove(UNIT_SQUARE, { radii: [0.2], forbidden }),
    ];
    expect(bySites.infeasibility!.point).toEqual([expect.closeTo(0.5, 1), expect.closeTo(0.5, 1)]);
    expect(byArea.infeasibility!.point).toEqual([expect.closeTo(0.31, 1), expect.closeTo(0.41, 1)]);
  });

  it('beats the area bound in space, and on an outline of many circles', async () => {
    const cube = await prove({ box: { width: 1, height: 1, depth: 1 } }, { radii: [0.49] }, 2);
    expect(cube.bound!.cost / ((4 / 3) * Math.PI * 0.49 ** 3)).toBeGreaterThan(7.99);
    const ring = await prove(
      { polygons: [[rectangleRing(0, 0, 8, 8), rectangleRing(1, 1, 7, 7)]] },
      { radii: [0.5] },
      1,
    );
    expect(ring.bound!.density).toBeGreaterThan(1.15);
  });

  it('returns at once where weights could not help', async () => {
    const result = await prove(UNIT_SQUARE, { radii: [0.002] }, 1e5);
    expect(result.bound).toBeNull();
  });
});

describe('no bound exceeds a known covering', () => {
  async function expectNotRefuted(domain, parameters, counts: number[], workLimit: number) {
    const { bound, outcome } = await prove(domain, parameters, workLimit);
    expect(outcome).not.toBe('INFEASIBLE');
    expect(isRefuted(problemOf(domain, parameters), bound?.certificate?.claims ?? [], counts)).toBe(false);
  }

  it('of random circles, shrunk until they barely cover', async () => {
    const domains = [
      UNIT_SQUARE,
      FRAME,
      {
        polygon: [
          [0, 0],
          [1, 0],
          [1, 0.3],
          [0.3, 0.3],
          [0.3, 1],
          [0, 1],
        ],
      },
    ];
    const property = fc.asyncProperty(
      fc.nat(),
      fc.constantFrom(...domains),
      fc.constantFrom(1, 2),
      async (seed, domain, k) => {
        const random = seededRandom(seed);
        const centers = rectangleRing(0.2, 0.2, 0.8, 0.8).map((corner) =>
          corner.map((value) => value + 0.1 * random()),
        );
        const existing = [{ center: [random(), random()], radius: 0.3 }];
        const parametersAt = (radius: number) => ({
          radii: [radius, radius - 0.02],
          k,
          existing,
          centers: 'ANYWHERE' as const,
          separation: 0.45,
        });
        let [low, high] = [0.125, 2.125];
        while (high - low > 1e-6) {
          const problem = problemOf(domain, parametersAt((low + high) / 2));
          const circles = centers.map((center, index) => ({
            center,
            radius: problem.parameters.kinds[index % 2].radius,
          }));
          if (verifyCovering(problem, circles).accepted) high = (low + high) / 2;
          else low = (low + high) / 2;
        }
        await expectNotRefuted(domain, parametersAt(high), [2, 2], 0.4);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 6 });
  });

  const records = publicData('records.json');
  it.skipIf(!records)('of the records, at their exact radii', async () => {
    const domains = { square: UNIT_SQUARE, triangle: { triangle: { side: 1 } }, disc: { disc: { radius: 1 } } };
    const entries = JSON.parse(readFileSync(records!, 'utf8')).records.filter(({ n }) => [3, 5, 7].includes(n));
    expect(entries.length).toBeGreaterThan(5);
    for (const { shape, n, radius } of entries) await expectNotRefuted(domains[shape], { radii: [radius] }, [n], 0.5);
  });
});

describe('a tree that the search finds', () => {
  const problem = problemOf(UNIT_SQUARE, NEEDS_A_TREE);
  const input = { domain: UNIT_SQUARE, parameters: NEEDS_A_TREE };
  let found;
  const tree = async () => {
    found ??= await prove(UNIT_SQUARE, NEEDS_A_TREE, 60);
    return found.bound.certificate.claims.find((claim) => claim.type === 'mix');
  };

  it('has splits and mirrors, and fails for the radius that covers', async () => {
    const claim = await tree();
    expect(claim.counts).toEqual([5]);
    expect(claim.nodes[0].mirrors.length).toBeGreaterThan(0);
    expect(verifyClaim(problem, JSON.parse(JSON.stringify(claim))).accepted).toBe(true);
    expect(verifyClaim(problemOf(UNIT_SQUARE, { radii: [0.32617] }), claim).accepted).toBe(false);
    expect(verifyClaim(problem, { ...claim, counts: [6] }).accepted).toBe(false);
  });

  it('has a first leaf that holds at every crossing of its circles, counted directly', async () => {
    const { nodes, points, origin } = await tree();
    const rules = nodes.slice(0, nodes.findIndex(isLeaf));
    const leaf = nodes[rules.length];
    const held = leafIndices(leaf).map((index) => points[index]);
    const [radius] = NEEDS_A_TREE.radii;
    let heaviest = 0;
    for (const [x, y] of held)
      for (const [u, v] of held) {
        const lift = Math.sqrt(radius ** 2 / ((u - x) ** 2 + (v - y) ** 2) - 0.25);
        const [cx, cy] = [(x + u) / 2 - lift * (v - y) - origin[0], (y + v) / 2 + lift * (u - x) - origin[1]];
        if (!(Math.max(Math.abs(cx), Math.abs(cy)) <= 0.5)) continue;
        let load = held.reduce(
          (sum, [px, py], at) =>
            sum +
            ((px - origin[0] - cx) ** 2 + (py - origin[1] - cy) ** 2 <= radius ** 2 + 1e-12 ? leaf.weights[at] : 0),
          0,
        );
        rules.forEach(({ box, sense }, at) => {
          if (cx > box[0] && cy > box[1] && cx < box[2] && cy < box[3])
            load += (sense === 'atLeast' ? 1 : -1) * leaf.multipliers[at];
        });
        heaviest = Math.max(heaviest, load);
      }
    expect(heaviest).toBeLessThanOrEqual(leaf.capacities[0]);
    expect(heaviest).toBeGreaterThan(0.95 * leaf.capacities[0]);
  });

  it('is not sought again by a run that starts from it', async () => {
    const claims = [areaClaim(problem), await tree()];
    const offered: unknown[] = [];
    const onFinding = (finding) => void (finding.type === 'claim' && offered.push(finding.claim));
    const result = await prove(UNIT_SQUARE, NEEDS_A_TREE, 20, {
      from: { solution: null, claims, solverBound: null },
      onFinding,
    });
    expect(offered).toEqual([]);
    expect(result.solution!.cost).toBeCloseTo(provenBound(problem, claims));
  });

  it('can be grown by three threads', async () => {
    const { result } = await solveRequest(readRequest({ ...input, options: { threads: 3, timeLimit: 170 } }));
    expect(result).toMatchObject({ outcome: 'OPTIMAL', solution: { counts: [6] }, bound: { evidence: 'CERTIFICATE' } });
  });
});
