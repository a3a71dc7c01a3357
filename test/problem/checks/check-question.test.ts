import { expect, it } from 'vitest';
import { readRequest } from '../../../src/formats/read-problem.js';
import { parametersKey } from '../../../src/problem/keys.js';
import { refusal } from '../../support/refusal.js';

const square = { rectangle: { width: 1, height: 1 } };
const road = { text: 'LINESTRING (0 0, 1 0)' };
const points = { pointsText: 'x,y\n0,0\n1,0' };
const far = { text: 'POLYGON((5 5, 6 5, 6 6, 5 5))' };
const read = ({ domain = square, curve, counts, options, ...parameters }) =>
  readRequest({
    domain,
    parameters: { ...(!parameters.kinds && { radii: [0.2] }), ...parameters },
    curve,
    counts,
    options,
  });

it.each([
  [{}, 'leastCost'],
  [{ curve: false }, 'leastCost'],
  [{ circles: 3 }, 'mostCoverage'],
  [{ circles: 3, budget: 1 }, 'mostCoverage'],
  [{ share: 1 }, 'leastCostForShare'],
  [{ circles: 3, curve: true }, 'curve'],
])('takes %j for the question %s', (input, type) => {
  expect(read(input).question.type).toBe(type);
});

it('makes the question and the area for centers part of the identity, in a form that reads back', () => {
  const inputs = [
    {},
    { circles: 3 },
    { circles: 4 },
    { budget: 3 },
    { share: 0.5 },
    { within: square },
    { within: square, centers: 'DOMAIN' },
  ];
  const all = inputs.map((input) => read(input).problem.parameters);
  expect(new Set(all.map(parametersKey)).size).toBe(inputs.length);
  for (const parameters of all) expect(read(parameters.input).problem.parameters).toEqual(parameters);
  expect(parametersKey(read({ within: square, centers: 'ANYWHERE' }).problem.parameters)).toBe(parametersKey(all[5]));
});

it.each([
  [{ share: 95 }, /share is 95, and a share is at most 1/],
  [{ share: 0 }, /share must be a finite number above 0/],
  [{ share: 0.5, circles: 2 }, /least cost of a share, and parameters.circles for the most coverage/],
  [{ share: 0.5, budget: 2 }, /least cost of a share, and parameters.budget/],
  [{ circles: 1.5 }, /circles must be a whole number from 1/],
  [{ domain: { pointsText: 'lon,lat\n8,47' }, radii: [2000], budget: 30 }, /costs its area in m²/],
  [{ budget: 0.1 }, /below the cheapest circle, at 0.1256.* costs its area/],
  [
    { budget: 6, kinds: [{ radius: 1, price: 5 }], sites: [{ center: [0, 0], price: 2 }] },
    /below the cheapest circle, at 7\.$/,
  ],
  [{ curve: true }, /--circles N/],
  [{ curve: true, circles: 1001 }, /limit is 1000/],
  [{ circles: 2, counts: [2] }, /inverse question, which does not work with circles/],
  [{ domain: road, counts: [2] }, /inverse question, which does not work with a domain of lines/],
  [{ domain: points, options: { step: 0.1 } }, /grid method, which does not work with a domain of points/],
  [{ within: square, options: { method: 'GRID' } }, /grid method, which does not work with an area for the centers/],
  [{ circles: 2, zones: [{ point: [0, 0], k: 2 }] }, /no length or area/],
  [{ domain: points, zones: [{ point: [0.5, 0], k: 2 }] }, /outside the domain/],
  [{ domain: points, within: far, centers: 'DOMAIN' }, /holds none of the points/],
  [{ within: far, sites: [{ center: [0, 0] }] }, /holds none of the sites/],
  [{ domain: road, within: square, centers: 'DOMAIN' }, /Give one of the two/],
  [{ within: road }, /has no polygon/],
  [{ forbidden: [points] }, /points alone. It must be an area/],
])('refuses %j by its cause', (input, message) => {
  expect(refusal(() => read(input)).message).toMatch(message);
});
