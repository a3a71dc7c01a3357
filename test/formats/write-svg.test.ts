import { expect, test } from 'vitest';
import { readProblem } from '../../src/formats/read-problem.js';
import { buildResult } from '../../src/problem/build-result.js';
import { verifyAnswer } from '../../src/verifier/index.js';
import { writeSvg } from '../../src/formats/write-svg.js';
import { boxRing, points } from '../support/outlines.js';
import { resultWith } from '../support/result-with.js';

const SQUARE = { rectangle: { width: 1, height: 1 } };
const circlesAt = (centers, radius) => points(centers).map((center) => ({ center, radius }));
const drawnCircles = (svg) =>
  [...svg.matchAll(/<circle cx="(\S+)" cy="(\S+)" r="([\d.]+)"/g)].map(([, x, y, r]) => ({ x: +x, y: +y, r: +r }));

test('circles keep their proportions, with y up', () => {
  const svg = writeSvg(
    resultWith({ domain: SQUARE, parameters: { radii: [0.5] } }, circlesAt('0.25 0.25, 0.75 0.5', 0.5)),
  );
  const [a, b] = drawnCircles(svg);
  expect((b.x - a.x) / a.r).toBeCloseTo(1, 3);
  expect((a.y - b.y) / a.r).toBeCloseTo(0.5, 3);
  expect(svg).toContain('2 circles · k = 1 · density 1.571');
});

test.each([1, 3, 40])('with k = %d, the legend has the shades that stacked circles give', (k) => {
  const svg = writeSvg(resultWith({ domain: SQUARE, parameters: { radii: [1], k } }, circlesAt('0.5 0.5', 1)));
  const film = Number(/<g fill="#\w+" fill-opacity="([\d.]+)"/.exec(svg)[1]);
  const swatches = [...svg.matchAll(/<rect [^>]*fill-opacity="([\d.]+)"[^>]*>\n<text[^>]*>(\d+)</g)];
  expect(swatches.map(([, , depth]) => Number(depth))).toEqual(expect.arrayContaining([0, k]));
  for (const [, opacity, depth] of swatches) expect(Number(opacity)).toBeCloseTo(1 - (1 - film) ** depth, 1);
});

test('names stay text', () => {
  const name = '</text><script>"&\x1b';
  const parameters = { radii: [1], sites: [{ center: [0.5, 0.5], name }] };
  const svg = writeSvg(resultWith({ domain: { ...SQUARE, name }, parameters }, circlesAt('0.5 0.5', 1)));
  expect(svg.split('&#60;/text&#62;&#60;script&#62;&#34;&#38; ')).toHaveLength(5);
  expect(svg).not.toMatch(/<script|[^\P{Cc}\n]/u);
});

test('circles on both sides of the antimeridian are neighbours', () => {
  const domain = { polygon: boxRing(179, -1, -179, 1), coordinates: 'LON_LAT' };
  const svg = writeSvg(
    resultWith({ domain, parameters: { radii: [111_319] } }, circlesAt('179.5 0, -179.5 0', 111_319)),
  );
  const [west, east] = drawnCircles(svg);
  expect((east.x - west.x) / west.r).toBeCloseTo(1, 2);
  expect(svg).toContain('2 of radius 111.319 km');
});

test('a solid is shown in slices, each with the section of the balls that it meets', () => {
  const domain = { box: { width: 6, height: 6, depth: 6 } };
  const svg = writeSvg(resultWith({ domain, parameters: { radii: [1.25] } }, circlesAt('3 3 0.5', 1.25)));
  expect(svg.match(/z = [\d.]+/g)).toEqual([0.5, 1.5, 2.5, 3.5, 4.5, 5.5].map((z) => `z = ${z}`));
  const sections = drawnCircles(svg);
  expect(sections).toHaveLength(2);
  expect(sections[1].r / sections[0].r).toBeCloseTo(0.6, 3);
});

test('a result with no covering shows its constraints and the point at fault', () => {
  const parameters = {
    radii: [0.2],
    zones: [
      { point: [0, 0], k: 2 },
      { area: SQUARE, k: 3 },
    ],
    existing: circlesAt('0 0', 0.1),
    forbidden: [{ disc: { radius: 0.5 } }],
  };
  const result = resultWith({ domain: { disc: { radius: 1 } }, parameters }, null);
  const svg = writeSvg({ ...result, outcome: 'INFEASIBLE', infeasibility: { point: [0, 0] } });
  for (const text of ['no covering exists', '1 existing', 'k = 3', 'no centers', 'cannot be covered']) {
    expect(svg).toContain(text);
  }
  expect(svg).not.toMatch(/NaN|undefined|Infinity/);
});

test('100,000 circles take under 50 bytes each', () => {
  const circles = Array.from({ length: 100_000 }, (_, i) => ({ center: [(i % 316) / 316, i / 1e5], radius: 0.002 }));
  const svg = writeSvg(resultWith({ domain: SQUARE, parameters: { radii: [0.002] } }, circles));
  expect(drawnCircles(svg)).toHaveLength(100_000);
  expect(svg.length).toBeLessThan(5_000_000);
});

test('draws points all over the globe in plain degrees, where circles are bent', () => {
  const points = [
    [0, 0],
    [179, 60],
    [-90, -50],
    [90, 10],
  ].map((position) => ({ position }));
  const { problem } = readProblem({
    domain: { points, coordinates: 'LON_LAT' },
    parameters: { radii: [1e6], circles: 1 },
  });
  const { solution } = verifyAnswer(problem, [{ center: [179, 60], radius: 1e6 }]);
  const svg = writeSvg(buildResult({ problem, options: {}, state: { solution, claims: [], solverBound: null } }));
  expect(svg).toContain('covers 25% of the weight');
  // The circle is cut in two at the antimeridian.
  expect(svg).toMatch(/<path d="M[^"Z]*ZM[^"Z]*Z"\/>/);
  expect(svg).not.toMatch(/NaN|<circle/);
});
