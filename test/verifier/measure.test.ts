import geodesic from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import { readProblem } from '../../src/formats/read-problem.js';
import { spaceOf } from '../../src/geometry/space.js';
import { coverageOf } from '../../src/verifier/coverage.js';
import { measureCover } from '../../src/verifier/partial/measure/measure.js';
import { xAt } from '../../src/verifier/partial/measure/sides.js';

const { WGS84 } = geodesic.Geodesic;
const box = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
const onGlobe = (...rings) => ({ polygons: rings.map((ring) => [ring]), coordinates: 'LON_LAT' });
const circle = (x, y, radius) => ({ center: [x, y], radius });
const sum = (values) => values.reduce((a, b) => a + b, 0);
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const seeded = (seed) => () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
const ROUNDS = Number(process.env.KCOVER_ROUNDS ?? 1);

function problemOf(domain, rest = {}) {
  return readProblem({ domain, parameters: { radii: [domain.coordinates ? 1e6 : 1e4], ...rest } }).problem;
}

/** The areas at every depth add up to those of the circles, which no wrong order or missed crossing leaves so. */
function layered(domain, circles) {
  const layers = circles.map((_, i) => measureCover(problemOf(domain, { k: i + 1 }), circles));
  expect(
    Math.min(...layers.flatMap(({ covered, uncovered, error }) => [covered + error, uncovered + error])),
  ).toBeGreaterThanOrEqual(0);
  return { area: sum(layers.map(({ covered }) => covered)), error: sum(layers.map(({ error }) => error)) };
}

/** The area of inscribed geodesic polygons, extrapolated to infinitely many corners. */
function geodesicArea({ center: [lon, lat], radius }) {
  const [coarse, fine] = [4096, 8192].map((corners) => {
    const polygon = WGS84.Polygon(false);
    for (let i = 0; i < corners; i++) {
      const { lat2, lon2 } = WGS84.Direct(lat, lon, (-360 * i) / corners, radius);
      polygon.AddPoint(lat2, lon2);
    }
    return polygon.Compute(false, true).area;
  });
  return fine + (fine - coarse) / 3;
}

/** The area that one circle has of a ring, by the triangles and sectors that its edges make with the center. */
function areaInRing({ center: [cx, cy], radius }, ring) {
  return sum(
    ring.map((from, i) => {
      const [ax, ay] = [from[0] - cx, from[1] - cy];
      const [dx, dy] = ring[(i + 1) % ring.length].map((to, axis) => to - from[axis]);
      const [a, b] = [dx * dx + dy * dy, ax * dx + ay * dy];
      const root = Math.sqrt(Math.max(0, b * b - a * (ax * ax + ay * ay - radius ** 2)));
      const stops = [0, (-b - root) / a, (-b + root) / a, 1].map((t) => Math.min(1, Math.max(0, t)));
      return sum(
        [0, 1, 2].map((part) => {
          const [px, py, qx, qy] = stops.slice(part, part + 2).flatMap((t) => [ax + t * dx, ay + t * dy]);
          const cross = px * qy - py * qx;
          return part === 1 ? cross / 2 : (radius ** 2 * Math.atan2(cross, px * qx + py * qy)) / 2;
        }),
      );
    }),
  );
}

/** The covered area of a box by thin strips, on each of which the circles' stretches are found by `stretchesAt`. */
function byStrips([x0, y0, x1, y1], k, stretchesAt, strips, density = (y) => 1 + 0 * y) {
  return sum(
    times(strips, (i) => {
      const y = y0 + ((i + 0.5) / strips) * (y1 - y0);
      const ends = stretchesAt(y)
        .flatMap(([from, to]) => [
          [from, 1],
          [to, -1],
        ])
        .sort((a, b) => a[0] - b[0]);
      let [depth, length] = [0, 0];
      ends.forEach(([x, step], j) => {
        if ((depth += step) >= k) length += Math.max(0, Math.min(x1, ends[j + 1][0]) - Math.max(x0, x));
      });
      return (length * density(y) * (y1 - y0)) / strips;
    }),
  );
}

describe('the measure in the plane', () => {
  it('agrees with closed forms on ragged rings with holes, also far from the origin', () => {
    const random = seeded(1);
    for (let round = 0; round < 40 * ROUNDS; round++) {
      const far = round % 2 ? 5e6 : 0;
      const star = (least, most) =>
        times(12, (i) => {
          const reach = least + random() * (most - least);
          return [far + reach * Math.cos((i * Math.PI) / 6), far + reach * Math.sin((i * Math.PI) / 6)];
        });
      const [outer, hole] = [star(5, 10), star(1, 4)];
      const circles = times(6, () => circle(far + 20 * random() - 10, far + 20 * random() - 10, 1 + 8 * random()));
      const { area, error } = layered({ polygons: [[outer, hole]] }, circles);
      expect(error).toBeLessThan(1e-8);
      expect(Math.abs(area - sum(circles.map((c) => areaInRing(c, outer) - areaInRing(c, hole))))).toBeLessThan(error);
    }
  });

  it('agrees with strips where circles coincide, touch, and pass through common points and corners', () => {
    const random = seeded(2);
    const pick = (values) => values[Math.floor(random() * values.length)];
    for (let round = 0; round < 60 * ROUNDS; round++) {
      const nudge = () => pick([0, 0, 0, 1e-15, -1e-13, 1e-9]);
      const place = () => pick([0, 1, 2, 3, 4]) + nudge();
      const circles = times(14, () => circle(place(), place(), pick([0.5, 1, 1, Math.SQRT2, Math.sqrt(5)]) + nudge()));
      const k = 1 + (round % 3);
      const { covered, uncovered, error } = measureCover(problemOf({ polygons: [[box(0, 0, 4, 4)]] }, { k }), circles);
      expect(Math.abs(covered + uncovered - 16)).toBeLessThan(error);
      const stretchesAt = (y) =>
        circles.flatMap(({ center, radius }) => {
          const half = Math.sqrt(radius ** 2 - (y - center[1]) ** 2);
          return half > 0 ? [[center[0] - half, center[0] + half]] : [];
        });
      expect(Math.abs(covered - byStrips([0, 0, 4, 4], k, stretchesAt, 1000))).toBeLessThan(2e-3);
      const turned = circles.map(({ center: [x, y], radius }) => circle(y, x, radius));
      const again = measureCover(problemOf({ polygons: [[box(0, 0, 4, 4)]] }, { k }), turned);
      expect(Math.abs(covered - again.covered)).toBeLessThan(error + again.error);
    }
  });

  it('measures the disc, with a circle on its rim and zones that reach past it', () => {
    const zones = [{ area: { polygons: [[box(0, -3, 3, 3)]] }, k: 2 }];
    const { covered, error } = measureCover(problemOf({ disc: { radius: 2 } }, { zones }), [
      circle(0, 0, 2),
      circle(0, 0, 1),
    ]);
    expect(Math.abs(covered - 2.5 * Math.PI)).toBeLessThan(error);
  });
});

describe('the measure on the globe', () => {
  const ARCTIC = onGlobe(box(-180, 35, 180, 90));

  it.each([
    ['a mast', onGlobe(box(8, 47, 8.1, 47.1)), circle(8.05, 47.05, 900)],
    ['a radar', onGlobe(box(0, 40, 10, 50)), circle(5, 45, 49_000)],
    ['3,000 km', onGlobe(box(-40, -10, 40, 50)), circle(1, 20, 3e6)],
    ['the antimeridian', onGlobe(box(170, -30, 180, -10), box(-180, -30, -170, -10)), circle(179, -20, 5e5)],
    ['about the pole', ARCTIC, circle(30, 90, 2e6)],
    ['beside the pole', ARCTIC, circle(30, 89.99999, 2e6)],
    ['over the pole', ARCTIC, circle(-170, 70, 3e6)],
    ['through the pole', ARCTIC, circle(100, 80, WGS84.Inverse(80, 0, 90, 0).s12)],
    ['nearly to the pole', ARCTIC, circle(100, 80, WGS84.Inverse(80, 0, 90, 0).s12 - 30)],
    ['over the south pole', onGlobe(box(-180, -90, 180, -60)), circle(10, -85, 1e6)],
  ])('gives a geodesic circle its area: %s', (_, domain, one) => {
    const problem = problemOf(domain);
    const { covered, uncovered, error } = measureCover(problem, [one]);
    expect(error / covered).toBeLessThan(3e-8);
    // The reference's own rounding is a few square centimetres.
    expect(Math.abs(covered - geodesicArea(one))).toBeLessThan(error + 0.01);
    expect((covered + uncovered) / problem.domain.measure).toBeCloseTo(1, 9);
  });

  it('finds every crossing of rims, by GeographicLib’s depths and by a mirror image', () => {
    const random = seeded(3);
    for (let round = 0; round < 30 * ROUNDS; round++) {
      const scale = [2.5e6, 1e5, 100][round % 3];
      const start = [round % 2 ? 89.9999 : 70, 180];
      const circles = times(6, (i) => {
        const { lat2, lon2 } = WGS84.Direct(...start, i < 2 ? 0 : 360 * random(), (scale * random()) / 2);
        return circle(lon2, lat2, scale * (0.2 + 0.8 * random()));
      });
      circles.push(
        { ...circles[0], radius: circles[0].radius * (1 + 1e-12) },
        circle(circles[1].center[0] * (1 - 1e-11), circles[1].center[1], circles[1].radius),
      );
      const mirrored = circles.map(({ center: [lon, lat], radius }) => circle(lon, -lat, radius));
      const pieces = [];
      measureCover(problemOf(ARCTIC), circles, (piece) => pieces.push(piece));
      // A missed crossing shows as a piece whose middle has another depth.
      for (const { trapezoid, origin, area } of pieces) {
        if (area < 1e-5 * scale ** 2) continue;
        for (const share of [0.02, 0.45, 0.98]) {
          const y = trapezoid.from + share * (trapezoid.to - trapezoid.from);
          const x = (xAt(trapezoid.west, y) + xAt(trapezoid.east, y)) / 2;
          const spare = circles.map(
            ({ center, radius }) => radius - WGS84.Inverse(center[1], center[0], y + origin[1], x + origin[0]).s12,
          );
          if (spare.every((left) => Math.abs(left) > 1e-6 * scale))
            expect(spare.filter((left) => left > 0)).toHaveLength(trapezoid.depth);
        }
      }
      const k = 1 + (round % 4);
      const north = measureCover(problemOf(ARCTIC, { k }), circles);
      const south = measureCover(problemOf(onGlobe(box(-180, -90, 180, -35)), { k }), mirrored);
      expect(Math.abs(north.covered - south.covered)).toBeLessThanOrEqual(north.error + south.error);
    }
  });

  it('cuts circles by slanted edges: the two sides of one make the whole', () => {
    const random = seeded(4);
    for (let round = 0; round < 20 * ROUNDS; round++) {
      const [west, east] = [40 + 49 * random(), 40 + 49 * random()];
      const one = circle(360 * random() - 180, 65 + 25 * random(), 3e6 * random());
      const [below, above, whole] = [
        onGlobe([
          [-180, 35],
          [0, 35],
          [180, 35],
          [180, east],
          [0, (west + east) / 2],
          [-180, west],
        ]),
        onGlobe([
          [-180, west],
          [0, (west + east) / 2],
          [180, east],
          [180, 90],
          [0, 90],
          [-180, 90],
        ]),
        ARCTIC,
      ].map((domain) => measureCover(problemOf(domain), [one]));
      expect(Math.abs(below.covered + above.covered - whole.covered)).toBeLessThan(
        below.error + above.error + whole.error,
      );
    }
  });
});

describe('the gaps', () => {
  it.each([
    ['flat', {}, 1, 0.05],
    ['on the globe', { coordinates: 'LON_LAT' }, 1e-5, 5e-7],
  ])('of scattered specks are the specks that no circle holds: %s', (_, system, unit, side) => {
    const random = seeded(5);
    const corners = times(900, () => [11 + 5000 * unit * random(), 48 + 5000 * unit * random()]);
    const problem = problemOf({ polygons: corners.map(([x, y]) => [box(x, y, x + side, y + side)]), ...system });
    const one = circle(11 + 2000 * unit, 48 + 2500 * unit, 1400);
    const space = spaceOf(problem.domain.space);
    const missed = problem.domain.shape.polygons.filter(
      ([ring]) => space.distance(one.center, [ring[0], ring[1]]) > 1400,
    );
    const { share, shareError, gaps } = coverageOf(problem, [one]);
    expect(shareError).toBeLessThan(1e-7);
    expect(1 - share).toBeCloseTo(space.measure({ type: 'polygons', polygons: missed }) / problem.domain.measure, 7);
    expect(gaps).toHaveLength(missed.length);
    for (const { point } of gaps) expect(space.contains({ type: 'polygons', polygons: missed }, point)).toBe(true);
  });

  it.each([
    ['flat', { polygons: [[box(0, 0, 10, 10)]] }, 1],
    ['on the globe', onGlobe(box(0, 0, 10, 10)), 111_000],
  ])('are the same without the circles that lie deep among others: %s', (_, domain, unit) => {
    const random = seeded(7);
    const circles = times(200, () => circle(2 + 4 * random(), 3 + 4 * random(), unit * (1 + 2 * random())));
    const problem = problemOf(domain, { zones: [{ area: { ...domain, polygons: [[box(4, 0, 10, 6)]] }, k: 3 }] });
    const { share, shareError } = coverageOf(problem, circles);
    expect(Math.abs(share - measureCover(problem, circles).covered / problem.domain.measure)).toBeLessThan(shareError);
  });

  it('are parted by circles that touch', () => {
    const circles = times(25, (i) => circle(1 + 2 * (i % 5), 1 + 2 * Math.floor(i / 5), 1));
    const { share, shareError, gaps } = coverageOf(problemOf({ polygons: [[box(0, 0, 10, 10)]] }), circles);
    expect(Math.abs(share - Math.PI / 4)).toBeLessThan(shareError);
    expect(gaps.map(({ measure }) => +(measure / (1 - Math.PI / 4)).toFixed(6))).toEqual([
      ...times(16, () => 4),
      ...times(16, () => 2),
      1,
      1,
      1,
      1,
    ]);
  });

  it('run on across depths, shared edges of zones and the antimeridian', () => {
    const zones = [
      [
        [0, 0],
        [3, 0.7],
        [1, 3],
      ],
      [
        [3, 0.7],
        [4, 4],
        [1.6, 2.31],
      ],
    ].map((ring, i) => ({ area: { polygons: [[ring]] }, k: 2 + i }));
    const domain = {
      polygons: [
        [
          [
            [0, 0],
            [6, 1.4],
            [4, 4],
            [1, 3],
          ],
        ],
      ],
    };
    expect(coverageOf(problemOf(domain, { zones }), [circle(2, 2, 9), circle(2, 1.85, 0.1)]).gaps).toHaveLength(1);
    const across = problemOf(onGlobe(box(175, 0, 180, 5), box(-180, 0, -175, 5)));
    expect(coverageOf(across, [circle(180, 1, 5e4)]).gaps).toHaveLength(1);
    expect(coverageOf(across, [circle(180, 2.5, 4e5)]).gaps).toHaveLength(2);
  });

  it('have points that are uncovered, and add up to the uncovered share', () => {
    const random = seeded(6);
    for (let round = 0; round < 20 * ROUNDS; round++) {
      const k = 1 + (round % 3);
      const circles = times(60 * k, () => circle(10 * random(), 10 * random(), 0.5 + random()));
      const problem = problemOf({ polygons: [[box(0, 0, 10, 10)]] }, { k, existing: circles.slice(30) });
      const { share, gaps } = coverageOf(problem, circles.slice(0, 30));
      expect(sum(gaps.map(({ measure }) => measure))).toBeCloseTo(100 * (1 - share), 9);
      for (const {
        point: [x, y],
      } of gaps) {
        expect(
          circles.filter(({ center, radius }) => Math.hypot(x - center[0], y - center[1]) <= radius).length,
        ).toBeLessThan(k);
      }
      const turned = circles.map(({ center: [x, y], radius }) => circle(y, x, radius));
      const again = coverageOf(problemOf({ polygons: [[box(0, 0, 10, 10)]] }, { k }), turned).gaps;
      expect(again.map(({ measure }) => measure)).toEqual(gaps.map(({ measure }) => expect.closeTo(measure, 9)));
    }
  });
});
