import { expect, it } from 'vitest';
import { solve, verify } from '../../../src/index.js';
import { rectangleRing, UNIT_SQUARE } from '../../support/claims.js';

/** Stops once the scale is known to within this share. */
async function bracketed(input, gap, options: object = { workLimit: 60, timeLimit: 3600 }) {
  const stopper = new AbortController();
  const onProgress = ({ result: { inverse } }) => inverse.lowerScale > inverse.scale * (1 - gap) && stopper.abort();
  const result = await solve(input, options, { signal: stopper.signal, onProgress });
  expect(result.inverse.lowerScale).toBeGreaterThan(result.inverse.scale * (1 - gap));
  expect(verify(JSON.parse(JSON.stringify(result))).accepted).toBe(true);
  return result;
}

it('closes in on the least radius from below, with a proof that holds for that scale alone', async () => {
  const result = await bracketed({ domain: UNIT_SQUARE, parameters: { radii: [1] }, counts: [3] }, 0.02);
  expect(result.inverse.lowerScale).toBeLessThan(Math.sqrt(65) / 16);
  const changed = (change) => verify({ ...result, inverse: { ...result.inverse, ...change } });
  expect(changed({ lowerScale: Math.sqrt(65) / 16 })).toMatchObject({ code: 'INVALID_PROOF' });
  expect(changed({ counts: [4] })).toMatchObject({ code: 'INVALID_PROOF' });
  expect(changed({ certificate: undefined })).toMatchObject({ code: 'INVALID_PROOF' });
});

it('has two threads share the trees of a disc, which turn a center onto the axis', async () => {
  const request = { domain: { disc: { radius: 1 } }, parameters: { radii: [1] }, counts: [5] };
  const { inverse } = await bracketed(request, 0.02, { threads: 2, timeLimit: 300 });
  // Bezdek's least radius.
  expect(inverse.lowerScale).toBeLessThan(0.609383);
  expect(inverse.certificate.claims.at(-1).nodes[0].turns).toBe(true);
}, 300_000);

it('bounds many circles on the globe by the hexagon inequalities', async () => {
  const domain = { polygon: rectangleRing(8, 46, 10, 47), coordinates: 'LON_LAT' };
  const { inverse } = await bracketed({ domain, parameters: { radii: [1000] }, counts: [60] }, 0.08);
  expect(inverse.certificate.claims.map((claim) => claim.type)).toEqual(['convex']);
});

const AREA = { type: 'area', measure: 0.99 };
const FAR = { type: 'unreachable', point: [0.5, 0.5] };

it.each([
  ['counts of a radius that the problem lacks', { radii: [0.5, 0.4], counts: [1, 100] }, AREA],
  ['a radius whose cost overflows', { radii: [1e308], counts: [100], scale: 5e-309, lowerScale: 5e-309 }, AREA],
  ['a scale whose reach overflows', { lowerScale: 1e300 }, FAR],
  ['a negative radius', { radii: [-0.5], scale: -1 }, AREA],
])('refuses a lower scale with %s', (_, change, claim) => {
  const checked = (inverse, ...claims) =>
    verify({
      format: 1,
      domain: UNIT_SQUARE,
      parameters: { radii: [0.5] },
      inverse: { radii: [0.5], counts: [1], lowerScale: 1, certificate: { version: 1, claims }, ...inverse },
    });
  expect(checked({}, AREA).accepted).toBe(true);
  expect(checked(change, claim)).toMatchObject({ code: 'WRONG_FIGURE' });
});

it('refuses an interval whose ends do not bound the least scale', () => {
  const checked = (parameters, inverse, solution?) =>
    verify({ format: 1, domain: UNIT_SQUARE, parameters, solution, inverse: { radii: [1], counts: [1], ...inverse } });
  const circlesOf = (radius) => [{ center: [0.5, 0.5], radius }];
  expect(checked({ radii: [0.75] }, { scale: 0.75 }, { circles: circlesOf(0.75) }).accepted).toBe(true);
  for (const solution of [null, { circles: circlesOf(0.1), covers: 'NODES' }])
    expect(checked({ radii: [0.1] }, { scale: 0.1 }, solution).message).toMatch(/no covering of the domain/);
  // One circle covers at the scale 1, and is too large for its site at 5.
  const sites = [{ center: [0.5, 0.5], maxRadius: 2 }];
  const above = { lowerScale: 5, certificate: { version: 1, claims: [FAR] } };
  expect(checked({ radii: [1], sites }, above).message).toMatch(/largest radius/);
  const swapped = { radii: [1, 1.0000000001], counts: [1, 1] };
  expect(checked({ radii: [1.0000000001, 1] }, swapped).message).toMatch(/falling order/);
});

it('refuses more claims than it can combine', () => {
  const bound = { cost: 0.5, evidence: 'CERTIFICATE', certificate: { version: 1, claims: Array(200_000).fill(AREA) } };
  expect(verify({ format: 1, domain: UNIT_SQUARE, parameters: { radii: [0.5] }, bound }).message).toMatch(/50,000/);
});
