import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { bestHexagonalCount } from '../../../../bench/support/hexagonal-baseline.js';
import { seededRandom } from '../../../../src/geometry/random.js';
import type { DomainInput, ParametersInput } from '../../../../src/problem/input.js';
import { largeEngine } from '../../../../src/solver/engines/large/engine.js';
import { proofEngine } from '../../../../src/solver/engines/proof/engine.js';
import { boxRing, points } from '../../../support/outlines.js';
import { publicData } from '../../../support/public-data.js';
import { runEngine } from '../../../support/run-engine.js';

const SQUARE = { rectangle: { width: 1, height: 1 } };
const HEXAGONAL_DENSITY = (2 * Math.PI) / Math.sqrt(27);

function blob(seed: number, corners = 60, [x, y] = [0, 0], size = 1) {
  const random = seededRandom(seed);
  const waves = [2, 3, 5, 8, 13].map((order) => ({ order, phase: 7 * random() }));
  return Array.from({ length: corners }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / corners;
    const radius = waves.reduce((sum, { order, phase }) => sum + (0.35 / order) * Math.sin(order * angle + phase), 1);
    return [x + size * radius * Math.cos(angle), y + size * radius * Math.sin(angle)];
  });
}

/** Only coverings that the verifier accepts get into a result. */
async function first(domain: DomainInput, parameters: ParametersInput) {
  const input = { domain, parameters, options: { workLimit: 20 } };
  return (await runEngine(largeEngine, input, { onFinding: ({ type }) => type === 'covering' })).solution!;
}

async function improved(domain: DomainInput, parameters: ParametersInput, workLimit: number) {
  return (await runEngine(largeEngine, { domain, parameters, options: { workLimit } })).solution!;
}

describe('the first covering', () => {
  it('takes little work among thousands of small zones, which share their circles', async () => {
    const zones = Array.from({ length: 2500 }, (_, i) => {
      const [x, y] = [(i % 50) / 50, Math.floor(i / 50) / 50];
      return { area: { polygon: boxRing(x, y, x + 0.01, y + 0.01) }, k: 2 + (i % 2) };
    });
    const input = { domain: SQUARE, parameters: { radii: [0.1], zones }, options: { workLimit: 0.3 } };
    const { solution } = await runEngine(largeEngine, input, { onFinding: ({ type }) => type === 'covering' });
    expect(solution!.density).toBeLessThan(3 * 1.7);
  });

  it('is found whatever the constraints', async () => {
    const problems = fc.record({
      seed: fc.nat(1000),
      radius: fc.constantFrom(3, 0.6, 0.25, 0.15),
      k: fc.integer({ min: 1, max: 3 }),
      centers: fc.constantFrom('DOMAIN' as const, 'ANYWHERE' as const),
      features: fc.subarray(['small', 'limit', 'price', 'zones', 'existing', 'forbidden', 'separation', 'islet']),
    });
    const property = fc.asyncProperty(problems, async ({ seed, radius, k, centers, features }) => {
      const when = <T>(feature: string, value: T) => (features.includes(feature) ? value : undefined);
      const kinds = [{ radius, price: when('price', 5), limit: when('small', when('limit', 3)) }];
      if (features.includes('small')) kinds.push({ radius: 0.6 * radius, price: when('price', 2), limit: undefined });
      const islets = when('islet', [[blob(seed, 5, [3, 1], 0.004)]]) ?? [];
      const solution = await first(
        { polygons: [[blob(seed), blob(seed, 9, [0, 0], 0.1)], ...islets] },
        {
          kinds,
          k,
          centers,
          zones: when('zones', [
            { area: { polygon: boxRing(0.1, -0.3, 0.5, 0.3) }, k: k + 1 },
            { point: [-0.3, 0], k: k + 2 },
          ]),
          existing: when('existing', [{ center: [0.2, 0.3], radius: 0.4 }]),
          forbidden: when('forbidden', [{ polygon: boxRing(-0.3, -0.4, -0.2, 0.5) }]),
          separation: when('separation', 0.002),
        },
      );
      expect(solution.covers).toBe('DOMAIN');
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it.each([
    ['a disc', { disc: { radius: 1 } }],
    ['a sliver', { polygon: points('0 0, 2 0.5, 2 0.501') }],
    ['a far square', { polygon: boxRing(1e6, 1e6, 1e6 + 1, 1e6 + 1) }],
  ])('keeps its centers in %s', async (_, domain) => {
    expect((await first(domain, { radii: [0.05] })).covers).toBe('DOMAIN');
  });

  it('sees the gap that a circle would leave along a thin strip', async () => {
    const strip = { polygon: points('0 0, 2 0.5, 2 0.501') };
    const { counts } = await first(strip, { radii: [0.12, 0.024], centers: 'ANYWHERE' });
    expect(counts[0]).toBe(0);
    expect(counts[1]).toBeLessThan(70);
  });

  it('is thinner than stacked coverings for k = 4', async () => {
    const { density } = await first(SQUARE, { radii: [0.025], k: 4, centers: 'ANYWHERE' });
    expect(density).toBeLessThan(4 * HEXAGONAL_DENSITY);
  });

  it('is thinner with two radii than one radius can be', async () => {
    const { density } = await first(SQUARE, { radii: [0.016, 0.004], centers: 'ANYWHERE' });
    expect(density).toBeLessThan(HEXAGONAL_DENSITY);
  });

  it('stacks copies for a deep covering', async () => {
    expect((await first(SQUARE, { radii: [0.1], k: 100 })).density).toBeLessThan(160);
  });

  it.each([
    { point: [0.5, 0.5], k: 40 },
    { area: { polygon: boxRing(0.4, 0.4, 0.6, 0.6) }, k: 500 },
  ])('serves a zone of k = $k', async (zone) => {
    expect((await first(SQUARE, { radii: [0.1], zones: [zone] })).counts[0]).toBeGreaterThan(zone.k);
  });

  it('spends a limited kind that is cheap, and covers the rest with another', async () => {
    const kinds = [
      { radius: 0.06, price: 1, limit: 50 },
      { radius: 0.03, price: 1 },
    ];
    const { counts } = await first(SQUARE, { kinds });
    expect(counts[0]).toBeGreaterThanOrEqual(45);
    expect(counts[1]).toBeLessThan(330);
  });

  it('shifts circles where a separation leaves no room for another', async () => {
    expect((await first({ polygon: blob(2) }, { radii: [0.15], separation: 0.17 })).covers).toBe('DOMAIN');
  });

  it('has no circles where the existing ones suffice', async () => {
    const { circles } = await first(SQUARE, { radii: [0.1], existing: [{ center: [0.5, 0.5], radius: 0.8 }] });
    expect(circles).toEqual([]);
  });

  it('loses next to nothing to the projection of a continent', async () => {
    const continent = { polygon: boxRing(-25, -25, 25, 25), coordinates: 'LON_LAT' as const };
    const { density } = await first(continent, { radii: [40_000], centers: 'ANYWHERE' });
    // The boundary alone costs about 2.8%, and one scale for the whole chart would cost 10% more.
    expect(density).toBeLessThan(1.045 * HEXAGONAL_DENSITY);
  });

  it.for([
    ['greenland', 60_000],
    ['fiji', 10_000],
  ] as const)('covers %s', async ([name, radius], { skip }) => {
    const path = publicData(`domains/${name}.geojson`) ?? skip('The public outlines are missing.');
    expect((await first({ text: readFileSync(path, 'utf8') }, { radii: [radius], k: 2 })).covers).toBe('DOMAIN');
  });

  it('gives way to a point that a forbidden area puts out of reach', async () => {
    const parameters = { radii: [0.1], forbidden: [{ polygon: boxRing(0.2, 0.2, 0.5, 0.45) }] };
    const { outcome, infeasibility } = await runEngine([largeEngine, proofEngine], {
      domain: SQUARE,
      parameters,
      options: { workLimit: 1 },
    });
    expect(outcome).toBe('INFEASIBLE');
    expect(infeasibility!.point![1]).toBeGreaterThan(0.3);
    expect(infeasibility!.point![1]).toBeLessThan(0.35);
  });
});

describe('the search', () => {
  it.each([
    { radius: 0.13, saving: 0.08, work: 0.5 },
    { radius: 0.04, saving: 0.02, work: 0.7 },
  ])('beats the best hexagonal lattice at radius $radius', async ({ radius, saving, work }) => {
    const { circles } = await improved({ polygon: blob(1) }, { radii: [radius], centers: 'ANYWHERE' }, work);
    expect(circles.length).toBeLessThan((1 - saving) * bestHexagonalCount([blob(1)], radius));
  });

  it('saves circles on an outline of very many vertices', async () => {
    const coast = blob(6, 20_000).map(([x, y], i) => [x, y].map((value) => value * (1 + 3e-4 * Math.sin(i))));
    const parameters = { radii: [0.2], centers: 'ANYWHERE' as const };
    const { circles } = await improved({ polygon: coast }, parameters, 1);
    expect(circles.length).toBeLessThan(bestHexagonalCount([coast], 0.2, 10) - 2);
  });

  it('meets a limit that no lattice meets', async () => {
    const limit = bestHexagonalCount([blob(3)], 0.2) - 2;
    const { circles } = await improved({ polygon: blob(3) }, { kinds: [{ radius: 0.2, limit }] }, 0.4);
    expect(circles.length).toBeLessThanOrEqual(limit);
  });

  it('repeats exactly under a work limit', async () => {
    const run = () => improved({ polygon: blob(4) }, { radii: [0.2, 0.1], k: 2 }, 0.2);
    expect(await run()).toEqual(await run());
  });

  it('goes on from a covering that is known', async () => {
    const input = { domain: { polygon: blob(5) }, parameters: { radii: [0.045] }, options: { workLimit: 0.5 } };
    const { solution } = await runEngine(largeEngine, input);
    const resumed = await runEngine(largeEngine, input, { from: { solution, claims: [], solverBound: null } });
    expect(resumed.solution!.cost).toBeLessThan(solution!.cost);
  });
});
