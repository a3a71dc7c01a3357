import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readProblem } from '../src/formats/read-problem.js';
import { readShorthand } from '../src/formats/shorthand.js';
import { geometryOf } from '../src/geometry/shapes/geometry-of.js';
import { standIn } from '../src/geometry/stand-in.js';
import { checkCircles, solve, verify } from '../src/index.js';
import { domainKey } from '../src/problem/keys.js';
import { verifyClaim, verifyCovering } from '../src/verifier/index.js';

const ELLIPSE = { ellipse: { halfWidth: 2, halfHeight: 1 } };
const ANNULUS = { annulus: { innerRadius: 0.5, outerRadius: 1 } };
const HALF_DISC = 'CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(1 0, 0.6 0.8, -1 0), (-1 0, 1 0)))';
const CRESCENT = 'CURVEPOLYGON(CIRCULARSTRING(-1 0, 1 0, -1 0), CIRCULARSTRING(0 0, 1 0, 0 0))';

const read = (domain, parameters = {}) => readProblem({ domain, parameters: { radii: [1], ...parameters } });
const at = (angle, distance) => [distance * Math.cos(angle), distance * Math.sin(angle)];

describe('reading', () => {
  test.each([
    ['ellipse:2x1', 2 * Math.PI],
    ['annulus:0.5,1', 0.75 * Math.PI],
    ['annulus:1, 0.5', 0.75 * Math.PI],
    ['regular:6,2', 6 * Math.sqrt(3)],
    [HALF_DISC, Math.PI / 2],
    [CRESCENT, 0.75 * Math.PI],
  ])('%s has its true area, and reads back as itself', (text, area) => {
    const { domain } = read(readShorthand(text) ?? { text }).problem;
    expect(domain.measure).toBeCloseTo(area, 12);
    expect(read(domain.input).problem.domain).toEqual({ ...domain, source: undefined });
  });

  test('a shape is one domain however it is written', () => {
    const keyOf = (domain) => domainKey(read(domain).problem.domain);
    expect(keyOf({ ellipse: { halfWidth: 3, halfHeight: 3 } })).toBe(keyOf({ disc: { radius: 3 } }));
    const backwards = 'CURVEPOLYGON(COMPOUNDCURVE((1 0, -1 0), CIRCULARSTRING(-1 0, 0 1, 1 0)))';
    expect(keyOf({ text: backwards })).toBe(keyOf({ text: HALF_DISC.replace('0.6 0.8', '0 1') }));
  });

  test('arcs on the globe and in lines become segments, with a warning', () => {
    for (const domain of [{ text: HALF_DISC, coordinates: 'LON_LAT' }, { text: 'CIRCULARSTRING(0 0, 1 1, 2 0)' }])
      expect(read(domain, { radii: [50_000] }).warnings.join()).toMatch(/replaced its arcs by segments/);
  });

  test.each([
    [{ annulus: { innerRadius: 1, outerRadius: 1 } }, /below the outer radius/],
    [{ annulus: { innerRadius: 0.99999, outerRadius: 1 } }, /too thin/],
    [{ regular: { corners: 2, radius: 1 } }, /corners/],
    [{ text: 'CURVEPOLYGON(CIRCULARSTRING(0 0, 1 1, 2 0, 0 0))' }, /3, 5, 7/],
    [{ text: 'CURVEPOLYGON(CIRCULARSTRING(0 0, 2 0, 1 0))' }, /one line/],
    [{ text: 'CURVEPOLYGON(CIRCULARSTRING(-1 0, 1 0, -1 0), CIRCULARSTRING(0.5 0, 1.5 0, 0.5 0))' }, /leaves its ring/],
  ])('%j is refused', (domain, message) => {
    expect(() => read(domain)).toThrow(message);
  });

  test('a site between the polygon and the curve is judged by the curve', () => {
    const sites = [1 - 1e-9, 1 + 1e-9].map((distance) => ({ center: at(0.1, distance) }));
    const kept = (rule) => read({ disc: { radius: 2 } }, { sites, ...rule }).problem.parameters.sites;
    expect(kept({ within: ANNULUS })).toEqual([sites[0]]);
    expect(kept({ forbidden: [ANNULUS] })).toEqual([sites[1]]);
  });
});

test('the two polygons lie on their sides of any arc, however far from the origin', () => {
  const angle = fc.double({ min: 0.05, max: 3, noNaN: true });
  fc.assert(
    fc.property(angle, angle, fc.constantFrom(0, 1e5), fc.boolean(), (first, second, shift, isHole) => {
      const [a, b, c] = [0, first, first + second].map((turn) =>
        at(turn, 1)
          .map((x) => x + shift)
          .join(' '),
      );
      const segment = `COMPOUNDCURVE(CIRCULARSTRING(${a}, ${b}, ${c}), (${c}, ${a}))`;
      const frame = [-2, -2, 2, -2, 2, 2, -2, 2, -2, -2].map((x, i) => (i % 2 ? '' : ',') + (x + shift)).join(' ');
      const text = `CURVEPOLYGON(${isHole ? `(${frame.slice(1)}),` : ''}${segment})`;
      const { shape } = read({ text, coordinates: 'PLANAR' }).problem.domain;
      const [inner, outer] = ['inner', 'outer'].map((side) => geometryOf(standIn(shape, side)));
      const inward = (isHole ? 1 : -1) * (shift ? 1e-7 : 1e-11);
      for (let step = 1; step < 50; step++) {
        const near = (distance) => at(((first + second) * step) / 50, distance).map((x) => x + shift);
        expect([inner.contains(near(1 - inward)), outer.contains(near(1 + inward))]).toEqual([false, true]);
      }
    }),
    { seed: 1, numRuns: 25 },
  );
});

describe('the verifier', () => {
  const ring = (radius) =>
    [0, 1, 2, 3, 4, 5].map((i) => ({ center: at(0.3 + (i * Math.PI) / 3, 0.75 ** 0.5), radius }));

  test('accepts a covering with nothing to spare, and finds a true gap in one that lacks 1e-8', () => {
    expect(verifyCovering(read(ANNULUS, { radii: [0.5] }).problem, ring(0.5)).accepted).toBe(true);
    const verdict = verifyCovering(read(ANNULUS, { radii: [0.49999999] }).problem, ring(0.49999999));
    expect(verdict.code).toBe('UNCOVERED');
    expect(Math.abs(Math.hypot(...verdict.point) - 0.75)).toBeLessThanOrEqual(0.25);
  });

  test('judges centers by the curve', () => {
    const { problem } = read(ANNULUS, { radii: [3] });
    const codeAt = (distance) => verifyCovering(problem, [{ center: at(0.1, distance), radius: 3 }]).code;
    expect([0.5 - 1e-8, 0.5, 1, 1 + 1e-8].map(codeAt)).toEqual(['CONSTRAINT', undefined, undefined, 'CONSTRAINT']);
  });

  test('takes no point outside the curve as needing a circle, and no center on it as barred', () => {
    const sites = [{ center: [0, 0] }];
    const claim = { type: 'unreachable', point: at(0.1, 1 + 1e-7) };
    expect(verifyClaim(read(ANNULUS, { sites }).problem, claim).accepted).toBe(false);
    const far = { type: 'unreachable', point: at(0.1, 2) };
    const point = { points: [{ position: far.point }] };
    expect(verifyClaim(read(point, { within: ANNULUS }).problem, far).accepted).toBe(false);
    expect(verifyClaim(read(point, { within: ANNULUS, radii: [0.99] }).problem, far).accepted).toBe(true);
  });

  test('states an error that holds the true share', () => {
    const { share, shareError } = checkCircles({ domain: ELLIPSE, circles: [{ center: [0, 0], radius: 0.5 }] });
    expect(Math.abs(share - 0.125)).toBeLessThanOrEqual(shareError);
    expect(shareError).toBeLessThan(2e-5);
  });
});

describe('solving', () => {
  async function solved(request, options = {}) {
    const result = await solve(request, { workLimit: 0.4, ...options });
    expect(verify(result)).toMatchObject({ accepted: true });
    expect(result.warnings).toEqual([]);
    return result;
  }

  test('finds the six circles that just cover an annulus', async () => {
    const result = await solved({ domain: ANNULUS, parameters: { radii: [0.5] } }, { workLimit: 2, goal: 'COVERING' });
    expect(result.solution).toMatchObject({ counts: [6], density: expect.closeTo(2, 12) });
    const forged = { ...result, solution: { ...result.solution, circles: result.solution.circles.slice(1) } };
    expect(verify(forged).code).toBe('UNCOVERED');
  });

  test('brackets the least radius of two circles on an ellipse', async () => {
    const { inverse } = await solved({ domain: ELLIPSE, parameters: { radii: [1] }, counts: [2] }, { workLimit: 0.8 });
    expect(inverse.scale).toBeCloseTo(1.25, 6);
    expect(inverse.lowerScale ?? 0).toBeLessThan(1.25);
  });

  test.each([
    [1 - 1e-8, 2],
    [1, 2],
    [1 + 1e-8, 1],
  ])('proves that a point at %d from the middle of a curved zone needs %i', async (distance, count) => {
    const domain = { points: [{ position: at(0.1, distance) }] };
    const result = await solved({ domain, parameters: { radii: [1], zones: [{ area: ANNULUS, k: 2 }] } });
    expect(result).toMatchObject({ outcome: 'OPTIMAL', solution: { counts: [count] } });
  });

  test('covers by a lattice, on a grid and in part', async () => {
    const many = await solved({ domain: ELLIPSE, parameters: { radii: [0.08] } });
    expect(many.solution.density).toBeLessThan(1.5);
    const grid = await solved({ domain: ELLIPSE, parameters: { radii: [1] } }, { method: 'GRID', step: 0.25 });
    expect(grid.bound.cost).toBeLessThanOrEqual(grid.solution.cost);
    const { coverage } = await solved({ domain: ELLIPSE, parameters: { radii: [0.5], circles: 2 } });
    expect(coverage.share).toBeCloseTo(0.25, 8);
  });
});
