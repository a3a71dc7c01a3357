import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readDomain } from '../../../src/formats/read-problem.js';
import { boxRing, points } from '../../support/outlines.js';
import { refusal } from '../../support/refusal.js';

describe('in the plane', () => {
  test('turned and shifted parts give one form in any order, which reads back bit for bit with no warning', () => {
    const corner = fc.tuple(fc.nat(6), fc.nat(6));
    const triangles = fc.array(fc.tuple(corner, corner, corner), { maxLength: 8, size: 'max' });
    fc.assert(
      fc.property(triangles, fc.nat(60), fc.constantFrom(0, 0.3, 1e5), (rings, tenths, shift) => {
        const [cos, sin] = [Math.cos(tenths / 10), Math.sin(tenths / 10)];
        const move = ([x, y]) => [x * cos - y * sin + shift, x * sin + y * cos - shift];
        const polygons = [boxRing(2, 2, 4, 3), ...rings].map((ring) => [ring.map(move)]);
        const { domain } = readDomain({ polygons });
        const shuffled = polygons.toReversed().map(([ring]) => [[...ring.slice(1), ring[0]].reverse()]);
        expect(readDomain({ polygons: shuffled }).domain).toEqual(domain);
        expect(readDomain(JSON.parse(JSON.stringify(domain.input)))).toEqual({ domain, warnings: [] });
      }),
      { seed: 7, numRuns: 600 },
    );
  });

  test.each([
    ['a vertex on an edge but for rounding', '0 0, 1 0, 0.3 0.9, 0.1 0.3'],
    ['a spike with no width', '0 0, 1 0, 2 0, 1 0, 0.3 0.9'],
    ['a closing point', '0.3 0.9, 1 0, 0 0, 0.3 0.9'],
  ])('%s makes no difference', (_, ring) => {
    expect(readDomain({ polygon: points(ring) }).domain.input).toEqual({ polygon: points('0 0, 1 0, 0.3 0.9') });
  });

  test('harmless flaws are mended, each kind with one warning', () => {
    const flawed = [points('0 0, 2 0, 2 0, 2 2, 0 2'), points('1 1, 1.5 1, 1 1')];
    const { domain, warnings } = readDomain({ polygons: [flawed, [boxRing(1, 0, 3, 2)]] });
    expect(domain.input).toEqual({ rectangle: { width: 3, height: 2 } });
    expect(warnings).toEqual([
      'domain.polygons: dropped 1 repeated point, first at (2, 0).',
      'domain.polygons: dropped 1 ring with no area, first hole 1 of part 1.',
      'domain.polygons: united parts that overlap.',
    ]);
  });

  test("one part's hole does not cut another part", () => {
    const frame = [boxRing(0, 0, 3, 3), boxRing(1, 1, 2, 2)];
    expect(readDomain({ polygons: [frame, [boxRing(0, 0, 1.5, 3)]] }).domain.measure).toBe(8.5);
  });

  test('a hole may touch a slanted edge, whichever way that is rounded', () => {
    for (const tenths of [1, 2, 3, 4, 5, 6, 7]) {
      const hole = [[tenths / 10, (3 * tenths) / 10], ...points('0.9 0.2, 0.9 0.3')];
      const [outer, inner] = [points('0 0, 1 0, 1 3'), hole].map((polygon) => readDomain({ polygon }).domain.measure);
      expect(readDomain({ polygons: [[points('0 0, 1 0, 1 3'), hole]] }).domain.measure).toBeCloseTo(outer - inner, 12);
    }
  });

  test.each([
    [[points('0 0, 2 2, 2 0, 0 2')], /crosses itself at \(1, 1\), on the edges that leave vertices 1 and 3/, [1, 1]],
    [[boxRing(-5, -5, 5, 5), points('0 0, 2 2, 2 0, 0 2')], /crosses itself .* of hole 1/, [1, 1]],
    [[boxRing(0, 0, 2, 2), boxRing(5, 5, 6, 6)], /leaves its outer ring.*hole 1, at \(5, 5\).*part of its own/, [5, 5]],
    [[boxRing(0, 0, 9, 9), boxRing(1, 1, 8, 8), boxRing(3, 3, 4, 4)], /overlaps another hole: hole 2/, [3, 3]],
  ])('ambiguous rings %# are refused with the place', (part, message, point) => {
    const error = refusal(() => readDomain({ polygons: [part] }));
    expect(error).toMatchObject({ code: 'INVALID_GEOMETRY', message: expect.stringMatching(message), point });
  });

  test('an outline of 100,000 ragged vertices keeps them all', () => {
    const polygon = Array.from({ length: 100_000 }, (_, i) => {
      const [angle, reach] = [(2 * Math.PI * i) / 100_000, 1 + 0.1 * (i % 2)];
      return [reach * Math.cos(angle), reach * Math.sin(angle)];
    });
    const { domain } = readDomain({ polygon });
    expect(domain.input.polygon).toHaveLength(100_000);
    expect(domain.measure).toBeCloseTo(1.1 * Math.PI, 6);
  });
});

describe('on the globe', () => {
  const read = (...polygons) => readDomain({ polygons, coordinates: 'LON_LAT' });
  const cut = read([boxRing(178, -18, 180, -16)], [boxRing(-180, -18, -179, -16)]);

  test.each([
    ['jumps across the antimeridian', boxRing(178, -18, -179, -16)],
    ['starts on its far side', points('-179 -18, -179 -16, 178 -16, 178 -18')],
    ['runs on past 180', boxRing(178, -18, 181, -16)],
    ['runs on past -180', boxRing(-182, -18, -179, -16)],
    ['jumps from 180 to -180', points('178 -18, 180 -18, -180 -18, -179 -18, -179 -16, -180 -16, 180 -16, 178 -16')],
  ])('a ring that %s is the one that was cut there', (_, ring) => {
    expect(read([ring])).toEqual({ ...cut, warnings: ['domain.polygons: cut 1 part in two at the antimeridian.'] });
  });

  test('parts that overshoot the map by a rounding error end on its edge', () => {
    expect(read([boxRing(178, -18, 180.0000004, -16)], [boxRing(-180.00000000000006, -18, -179, -16)])).toEqual(cut);
  });

  test('a hole beyond the antimeridian stays in its part', () => {
    const hole = boxRing(-179.8, -17.5, -179.2, -17);
    const left = read([boxRing(178, -18, -179, -16), hole]).domain.measure;
    expect(left / (cut.domain.measure - read([hole]).domain.measure)).toBeCloseTo(1, 12);
  });

  test.each([
    ['a polar cap', boxRing(-180, 70, 180, 90)],
    ['a band about the pole', boxRing(-180, 60, 180, 70)],
    ['a coast led to the pole', points('-180 -70, -60 -65, 60 -72, 180 -70, 180 -90, -180 -90')],
    ['a parallel of 200°', points('-100 70, 0 70, 100 70, 100 80, 0 80, -100 80')],
  ])('%s reads back bit for bit', (_, ring) => {
    const { domain, warnings } = read([ring]);
    expect(warnings).toEqual([]);
    expect(readDomain(domain.input)).toEqual({ domain, warnings: [] });
  });

  test.each([
    [points('0 80, 120 80, -120 80'), 'INVALID_GEOMETRY', /goes round a pole/],
    [boxRing(39, -105, 40, -104), 'NOT_DEGREES', /\(39, -105\).*If latitude comes first, swap/],
    [boxRing(500_000, 0, 501_000, 10), 'NOT_DEGREES', /--planar/],
    [boxRing(0, 0, 200, 50), 'NOT_DEGREES', /\(200, 0\)/],
    [boxRing(-70, -40, 70, 40), 'LIMIT_EXCEEDED', /from its middle near \(0, 0\), and the limit is 6500 km/],
    [boxRing(-180, -90, 180, 90), 'LIMIT_EXCEEDED', /the limit is 6500 km/],
  ])('ring %# is refused', (ring, code, message) => {
    expect(refusal(() => read([ring]))).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});
