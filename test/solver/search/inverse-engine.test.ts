import { describe, expect, it } from 'vitest';
import { inverseEngine } from '../../../src/solver/search/inverse-engine.js';
import { verifyResult } from '../../../src/verifier/verify-result.js';
import { runEngine } from '../../support/run-engine.js';
import { box, DISC, SQUARE, TRIANGLE } from '../engines/free/fixtures.js';

/** Runs until the scale is `enough` or less. */
function answer(domain, parameters, counts, enough, workLimit = 3) {
  const onFinding = (finding) => finding.type === 'step' && finding.question.inverse.scale <= enough;
  return runEngine(
    inverseEngine,
    { domain, parameters, counts, options: { workLimit, timeLimit: 600 } },
    { onFinding },
  );
}

async function expectScale(domain, parameters, counts, scale, precision) {
  const result = await answer(domain, parameters, counts, scale * (1 + precision));
  expect(Math.abs(result.inverse.scale / scale - 1)).toBeLessThan(precision);
  expect(verifyResult(JSON.parse(JSON.stringify(result)))).toMatchObject({ accepted: true });
}

describe('inverseEngine', { timeout: 120_000 }, () => {
  it.each([
    ['square', 3, SQUARE, Math.sqrt(65) / 16],
    ['square', 7, SQUARE, 1 / (1 + Math.sqrt(7))],
    ['triangle', 4, TRIANGLE, 2 - Math.sqrt(3)],
    ['triangle', 10, TRIANGLE, Math.sqrt(3) / 12],
    ['disc', 1, DISC, 1],
    ['disc', 2, DISC, 1],
    ['disc', 8, DISC, 1 / (1 + 2 * Math.cos((2 * Math.PI) / 7))],
    ['far square', 7, { polygon: box(1e5, 1e5, 1e5 + 1, 1e5 + 1) }, 1 / (1 + Math.sqrt(7))],
  ])('covers the %s with %d circles of the proved radius, to nine digits', (_, count, domain, radius) =>
    expectScale(domain, { radii: [1] }, [count], radius, 2e-9),
  );

  it.each([
    ['a depth of 2', SQUARE, { radii: [1], k: 2 }, [2], Math.SQRT1_2],
    ['two radii', { polygons: [[box(0, 0, 2, 2)], [box(9, 0, 10, 1)]] }, { radii: [2, 1] }, [1, 1], Math.SQRT1_2],
    ['a separation', SQUARE, { radii: [1], k: 2, separation: 0.4 }, [2], Math.hypot(0.5, 0.7)],
    [
      'a forbidden area',
      SQUARE,
      { radii: [1], forbidden: [{ polygon: box(0.3, 0.3, 0.7, 0.7) }] },
      [1],
      Math.hypot(0.5, 0.7),
    ],
    [
      'a point that needs every circle',
      SQUARE,
      { radii: [1], zones: [{ point: [0.5, 0.5], k: 4 }] },
      [4],
      Math.SQRT2 / 4,
    ],
    [
      'an existing circle',
      SQUARE,
      { radii: [1], existing: [{ center: [0.25, 0.5], radius: Math.sqrt(5) / 4 }] },
      [2],
      Math.SQRT2 / 4,
    ],
  ])('finds the scale with %s', (_, domain, parameters, counts, scale) =>
    expectScale(domain, parameters, counts, scale, 1e-8),
  );

  it('gives a far islet a circle of its own', () => {
    const domain = { polygons: [[box(0, 0, 1, 1)], [box(9, 9, 9.001, 9.001)]] };
    return expectScale(domain, { radii: [1] }, [5], Math.SQRT2 / 4, 1e-8);
  });

  it('ignores the part of a zone that sticks out of a solid', () => {
    const zones = [{ area: { box: { width: 9, height: 9, depth: 9 } }, k: 2 }];
    return expectScale({ ball: { radius: 1 } }, { radii: [1], zones }, [2], 1, 0.02);
  });

  it('stacks a slice of a very deep covering', async () => {
    const result = await answer(SQUARE, { radii: [1], k: 500 }, [2000], 0.354);
    expect(result.inverse.scale).toBeLessThan(0.354);
  });

  it('scales metres on the globe', () => {
    // Near the equator a tenth of a degree is 11,132 m east and 11,057 m north.
    const domain = { polygon: box(0, 0, 0.1, 0.1), coordinates: 'LON_LAT' };
    return expectScale(domain, { radii: [1000] }, [4], Math.hypot(11.132, 11.0574) / 4, 1e-4);
  });

  it.each([
    ['cube', 2, { box: { width: 1, height: 1, depth: 1 } }, 0.75],
    ['ball', 4, { ball: { radius: 1 } }, Math.sqrt(8) / 3],
  ])('covers the %s with %d balls of nearly the least radius', (_, count, domain, radius) =>
    expectScale(domain, { radii: [1] }, [count], radius, 5e-3),
  );

  it('chooses among sites, whatever they cost', () => {
    const sites = Array.from({ length: 25 }, (_, i) => ({ center: [(i % 5) / 4, Math.floor(i / 5) / 4], price: i }));
    return expectScale(SQUARE, { kinds: [{ radius: 1, price: 1 }], sites }, [4], Math.SQRT2 / 4, 1e-8);
  });

  it.each([
    [{ radii: [1], existing: [{ center: [0.5, 0.5], radius: 1 }] }, /already cover/],
    [{ radii: [1], separation: 2 }, /No scale was found/],
  ])('says why %j has no answer', async (parameters, message) => {
    const result = await answer(SQUARE, parameters, [2], 0, 0.1);
    expect(result).toMatchObject({ solution: null, message: expect.stringMatching(message), inverse: { scale: null } });
  });
});
