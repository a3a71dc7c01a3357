import { expect, it } from 'vitest';
import { verifyCovering } from '../../src/verifier/index.js';
import { problemOf } from '../support/claims.js';
import { product } from '../support/solids.js';

const sitesAt = (centers) => centers.map((center) => ({ center }));

it.each([
  [3, 6],
  [3, 7],
  [5, 3],
])('keeps what lies on the slanted face of a simplex of %i dimensions and the side %i', (dimension, side) => {
  const all = product(dimension, [...Array(side + 1).keys()]);
  const onFace = all.filter((point) => point.reduce((sum, x) => sum + x) === side);
  const simplex = { polytope: [all[0], ...onFace.filter((point) => point.includes(side))] };
  const box = { box: { sides: Array(dimension).fill(side) } };
  for (const rule of [{ within: simplex }, { forbidden: [simplex] }])
    expect(problemOf(box, { radii: [side], sites: sitesAt(onFace), ...rule }).parameters.sites).toHaveLength(
      onFace.length,
    );
  const zones = onFace.map((point) => ({ point, k: 2 }));
  expect(problemOf(simplex, { radii: [side], zones }).parameters.zones).toHaveLength(onFace.length);
});

it.each([
  [[35, 120], { disc: { radius: 125 } }],
  [[20, 99], { disc: { radius: 101 } }],
  [[2, 7, 26], { ball: { radius: 27 } }],
  [[3, 4], { annulus: { innerRadius: 1, outerRadius: 5 } }],
  [[3, 4], { annulus: { innerRadius: 5, outerRadius: 6 } }],
])('takes %j as lying on the rim of %j', (center, area) => {
  const [domain, circle] = [{ points: [{ position: center }] }, { center, radius: 1 }];
  for (const rule of [{ within: area }, { forbidden: [area] }])
    expect(problemOf(domain, { radii: [1], sites: sitesAt([center]), ...rule }).parameters.sites).toHaveLength(1);
  const zoned = problemOf(domain, { radii: [1], zones: [{ area, k: 2 }] });
  expect([[circle], [circle, circle]].map((circles) => verifyCovering(zoned, circles).code)).toEqual([
    'UNCOVERED',
    undefined,
  ]);
});
