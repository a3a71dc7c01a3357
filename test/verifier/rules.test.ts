import { describe, expect, it } from 'vitest';
import { readProblem } from '../../src/formats/read-problem.js';
import { verifyCovering, verifyNodeCovering } from '../../src/verifier/verify-covering.js';
import { QUARTER_POINTS, UNIT_SQUARE, verifyEqual } from '../support/verify-circles.js';

const four = (rest = {}, centers = QUARTER_POINTS) => verifyEqual(UNIT_SQUARE, centers, 0.36, rest);
const box = (from: number, to: number) => ({
  polygon: [
    [from, from],
    [to, from],
    [to, to],
    [from, to],
  ],
});
const broken = (text: string) => ({ accepted: false, code: 'CONSTRAINT', message: expect.stringContaining(text) });

describe('constraints', () => {
  it('refuses malformed circles and foreign radii', () => {
    const { problem } = readProblem({ domain: UNIT_SQUARE, parameters: { radii: [1] } });
    for (const center of [[NaN, 0.5], [0.5], [0.5, 0.5, 0.5], ['0.5', 0.5], [Infinity, 0]]) {
      expect(verifyCovering(problem, [{ center, radius: 1 }])).toMatchObject(broken('2 finite numbers'));
    }
    for (const radius of [1.001, NaN, Infinity, -1]) {
      expect(verifyCovering(problem, [{ center: [0.5, 0.5], radius }])).toMatchObject(broken('the problem allows 1'));
    }
    expect(verifyCovering(problem, [{ center: [0.5, 0.5], radius: 1.0000000000000002 }]).accepted).toBe(true);
  });

  it('keeps centers in the domain unless they may go anywhere', () => {
    expect(verifyEqual(UNIT_SQUARE, [[1, 0.5]], 2).accepted).toBe(true);
    expect(verifyEqual(UNIT_SQUARE, [[1 + 1e-8, 0.5]], 2)).toMatchObject(broken('outside the domain'));
    expect(verifyEqual(UNIT_SQUARE, [[1.2, 0.5]], 2, { centers: 'ANYWHERE' }).accepted).toBe(true);
    expect(verifyEqual({ triangle: { side: 1 } }, [[0.1, 0.1 * Math.sqrt(3) + 1e-12]], 1).accepted).toBe(true);
    expect(verifyEqual({ box: { width: 1, height: 1, depth: 1 } }, [[0.5, 0.5, 1.001]], 2)).toMatchObject(
      broken('outside'),
    );
  });

  it('gives a center that strays no more reach than one on the boundary', () => {
    const frame = { polygons: [[box(0, 1).polygon, box(0.5 - 6e-10, 0.5 + 6e-10).polygon]] };
    const radius = Math.SQRT1_2 * (1 - 0.5e-9);
    expect(verifyEqual(frame, [[0.5, 0.5]], radius, { centers: 'ANYWHERE' }).accepted).toBe(true);
    expect(verifyEqual(frame, [[0.5, 0.5]], radius).accepted).toBe(false);
  });

  it('keeps them out of forbidden areas, but not off their edges', () => {
    expect(four({ forbidden: [box(0.2, 0.3)] })).toMatchObject({ ...broken('forbidden'), point: [0.25, 0.25] });
    expect(four({ forbidden: [box(0.25, 0.75)] }).accepted).toBe(true);
  });

  it('takes the antimeridian and the pole for no edge of a forbidden area that spans them', () => {
    const band = (west, south, east, north) => ({
      text: `POLYGON((${west} ${south}, ${east} ${south}, ${east} ${north}, ${west} ${north}, ${west} ${south}))`,
      coordinates: 'LON_LAT',
    });
    const verify = (domain, area, center) => verifyEqual(domain, [center], 400_000, { forbidden: [area] });
    const islands = band(179, -1, -179, 1);
    for (const longitude of [180, -180, 180 - 1e-10, 180 + 1e-10]) {
      expect(verify(islands, band(179.5, -0.5, -179.5, 0.5), [longitude, 0])).toMatchObject(broken('forbidden'));
      expect(verify(islands, band(179.5, -0.5, -179.5, 0.5), [longitude, 0.5]).accepted).toBe(true);
      expect(verify(islands, band(179.5, -0.5, 180, 0.5), [longitude, 0]).accepted).toBe(true);
    }
    const cap = band(-180, 88, 180, 90);
    expect(verify(cap, band(-180, 89, 180, 90), [10, 90])).toMatchObject(broken('forbidden'));
    expect(verify(cap, band(0, 89, 90, 90), [10, 90]).accepted).toBe(true);
  });

  it('keeps them to the sites', () => {
    const sites = QUARTER_POINTS.map((center) => ({ center }));
    expect(four({ sites }).accepted).toBe(true);
    expect(four({ sites }, QUARTER_POINTS.with(0, [0.251, 0.25]))).toMatchObject(broken('sites'));
  });

  it('counts against limits', () => {
    expect(four({ kinds: [{ radius: 0.36, limit: 4 }] }).accepted).toBe(true);
    expect(four({ kinds: [{ radius: 0.36, limit: 3 }] })).toMatchObject(broken('its limit is 3'));
  });

  it('checks separations, each for its own pair of radii', () => {
    expect(four({ separation: 0.5 }).accepted).toBe(true);
    expect(four({ separation: 0.500001 })).toMatchObject(broken('apart'));
    const separations = [{ radii: [0.8, 0.1], distance: 0.3 }];
    const { problem } = readProblem({ domain: UNIT_SQUARE, parameters: { radii: [0.8, 0.1], k: 2, separations } });
    const stack = [0, 1].map(() => ({ center: [0.5, 0.5], radius: 0.8 }));
    expect(verifyCovering(problem, [...stack, { center: [0.5, 0.85], radius: 0.1 }]).accepted).toBe(true);
    expect(verifyCovering(problem, [...stack, { center: [0.5, 0.75], radius: 0.1 }])).toMatchObject(broken('apart'));
  });
});

describe('demands', () => {
  it('counts existing circles', () => {
    expect(four({ k: 2, existing: [{ center: [0.5, 0.5], radius: 0.71 }] }).accepted).toBe(true);
    expect(four({ k: 2, existing: [{ center: [0.5, 0.5], radius: 0.7 }] })).toMatchObject({ code: 'UNCOVERED' });
  });

  it('checks each zone with its own k', () => {
    const zones = [{ area: box(0.1, 0.2), k: 2 }];
    expect(four({ zones })).toMatchObject({ message: expect.stringContaining('lies in 1 circle and needs 2') });
    expect(four({ zones }, [...QUARTER_POINTS, [0, 0]]).accepted).toBe(true);
    expect(four({ zones: [{ point: [0.5, 0.5], k: 4 }] }).accepted).toBe(true);
    expect(four({ zones: [{ point: [0.5, 0.5], k: 5 }] })).toMatchObject({ code: 'UNCOVERED', point: [0.5, 0.5] });
  });

  it('asks nothing of the part of a zone that lies outside the domain', () => {
    const disc = { disc: { radius: 1 } };
    const zones = [{ area: box(0.5, 3), k: 2 }];
    expect(
      verifyEqual(
        disc,
        [
          [0, 0],
          [0, 0],
        ],
        1,
        { zones },
      ).accepted,
    ).toBe(true);
    expect(
      verifyEqual(
        disc,
        [
          [0, 0],
          [-0.01, 0],
        ],
        1,
        { zones },
      ),
    ).toMatchObject({ code: 'UNCOVERED' });
    expect(
      four({ zones: [{ area: { disc: { radius: 0.36 } }, k: 2 }] }, [...QUARTER_POINTS, [0.1, 0.1]]).accepted,
    ).toBe(true);
    expect(
      four({ zones: [{ area: { disc: { radius: 0.45 } }, k: 2 }] }, [...QUARTER_POINTS, [0.02, 0.02]]).accepted,
    ).toBe(false);
  });

  it('recounts nodes', () => {
    const { problem } = readProblem({ domain: UNIT_SQUARE, parameters: { radii: [0.5] } });
    const circles = [{ center: [0.5, 0.5], radius: 0.5 }];
    expect(
      verifyNodeCovering(problem, circles, [
        [0, 0.5],
        [0.5, 1],
      ]).accepted,
    ).toBe(true);
    expect(
      verifyNodeCovering(problem, circles, [
        [0, 0.5],
        [1, 1],
      ]),
    ).toMatchObject({ point: [1, 1] });
  });
});
