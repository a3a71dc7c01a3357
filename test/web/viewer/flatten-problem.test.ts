import { expect, test } from 'vitest';
import { readProblem } from '../../../src/formats/read-problem.js';
import { signedArea } from '../../../src/geometry/rings.js';
import { spaceOf } from '../../../src/geometry/space.js';
import { depthAt, buildScene } from '../../../src/web/viewer/build-scene.js';
import { flattenProblem } from '../../../src/web/viewer/flatten-problem.js';

const problemOf = (domain, parameters = {}) =>
  readProblem({ domain, parameters: { radii: [1], ...parameters } }).problem;
const sectionArea = (problem, slice) => signedArea(flattenProblem(problem, slice).domain.rings[0]);

test('a box is cut into rectangles, on its faces too', () => {
  const box = problemOf({ box: { width: 1, height: 2, depth: 3 } });
  for (const at of [0, 1.3, 3]) expect(sectionArea(box, { axes: [0, 1, 2], through: [0, 0, at] })).toBeCloseTo(2, 12);
  expect(sectionArea(box, { axes: [1, 2, 0], through: [0.5, 0, 0] })).toBeCloseTo(6, 12);
});

test('a tetrahedron is cut into triangles that shrink toward its apex', () => {
  const corner = problemOf({
    polytope: [
      [0, 0, 0],
      [2, 0, 0],
      [0, 2, 0],
      [0, 0, 2],
    ],
  });
  expect(sectionArea(corner, { axes: [0, 1, 2], through: [0, 0, 1] })).toBeCloseTo(0.5, 12);
});

test('a slice shows the circle in which it meets each ball', () => {
  const flat = flattenProblem(problemOf({ ball: { radius: 5 } }), { axes: [0, 2, 1], through: [0, 3, 0] });
  expect(flat.domain).toEqual({ disc: { x: 0, y: 0, radius: 4 } });
  expect(flat.place([1, 15, 2], 13)).toEqual({ x: 1, y: 2, radius: 5 });
  expect(flat.place([1, 0, 2], 2)).toBeNull();
  expect(flat.chart.fromPlane(1, 2)).toEqual([1, 3, 2]);
});

test('existing circles count toward the depth', () => {
  const flat = flattenProblem(problemOf({ disc: { radius: 2 } }, { existing: [{ center: [1, 0], radius: 1 }] }));
  const scene = buildScene(flat, { circles: [{ center: [0, 0], radius: 1 }] });
  expect(
    [
      [-1.5, 0],
      [-0.5, 0],
      [0.5, 0],
    ].map((point) => depthAt(scene, flat.locate(point))),
  ).toEqual([0, 1, 2]);
});

test('in the far north, circles and the scale bar are true to the geodesic distance', () => {
  const domain = {
    polygon: [
      [-50, 70],
      [-20, 70],
      [-20, 82],
      [-50, 82],
    ],
    coordinates: 'LON_LAT',
  };
  const flat = flattenProblem(problemOf(domain, { radii: [50_000] }));
  const [center, east] = [
    [-30, 80],
    [-27.5, 80],
  ];
  const metres = spaceOf('globe').distance(center, east);
  const [from, to] = [center, east].map(flat.locate);
  expect(Math.hypot(to.x - from.x, to.y - from.y) / flat.chart.scaleAt(from.x, from.y) / metres).toBeCloseTo(1, 2);
  const depthWith = (radius) => depthAt(buildScene(flat, { circles: [{ center, radius }] }), to);
  expect([depthWith(0.99 * metres), depthWith(1.000001 * metres)]).toEqual([0, 1]);
});

test('circles that coincide are counted', () => {
  const [left, right] = [-1, 1].map((x) => ({ center: [x, 0], radius: 1 }));
  const circles = [left, right, { ...right, radius: 2 }, left, left];
  expect(buildScene(flattenProblem(problemOf({ disc: { radius: 2 } })), { circles }).stacks).toMatchObject([
    { count: 3 },
  ]);
});

test('points are covered where they have as many circles as they need, in space too', () => {
  const coveredOf = (positions, rest, circles) => {
    const domain = { points: positions.map((position) => ({ position })) };
    const { problem } = readProblem({ domain, parameters: { radii: [1], ...rest } });
    return [...flattenProblem(problem).demand!.coveredBy(circles)];
  };
  const row = [0, 1, 2, 3].map((x) => [x, 0]);
  const existing = [{ center: [3, 0], radius: 0.5 }];
  expect(coveredOf(row, { existing }, [{ center: [0, 0], radius: 1 }])).toEqual([1, 1, 0, 1]);
  expect(coveredOf(row, { zones: [{ point: [1, 0], k: 2 }] }, [{ center: [1, 0], radius: 1 }])).toEqual([1, 0, 1, 0]);
  expect(
    coveredOf(
      [
        [0, 0, 0],
        [0, 0, 2],
      ],
      {},
      [{ center: [0, 0, 0], radius: 1 }],
    ),
  ).toEqual([1, 0]);
});

test('points all over the world lie on its map, and are judged across the antimeridian', () => {
  const points = [
    [-179.9, 0],
    [-60, 50],
    [0, 0],
    [60, -50],
    [179.9, 0],
  ].map((position) => ({ position }));
  const { demand, frame } = flattenProblem(problemOf({ points, coordinates: 'LON_LAT' }, { radii: [30_000] }));
  expect(frame.maxX - frame.minX).toBeCloseTo(2 * Math.PI, 1);
  expect([...demand!.coveredBy([{ center: [179.9, 0], radius: 30_000 }])]).toEqual([1, 0, 0, 0, 1]);
});
