import fc from 'fast-check';
import { readProblem } from '../../../../src/formats/read-problem.js';
import { seededRandom } from '../../../../src/geometry/random.js';
import { Objective } from '../../../../src/solver/kernels/deficit/objective.js';
import { sceneOf } from '../../../../src/solver/kernels/scene.js';

export const box = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

export const SQUARE = { rectangle: { width: 1, height: 1 } };
export const TRIANGLE = { triangle: { side: 1 } };
export const DISC = { disc: { radius: 1 } };
export const FRAME = { polygons: [[box(0, 0, 1, 1), box(0.2, 0.2, 0.8, 0.8)]] };
/** An L with a hole, and an island in its bend. */
export const RAGGED = {
  polygons: [
    [
      [
        [0, 0],
        [1, 0],
        [1, 0.5],
        [0.5, 0.5],
        [0.5, 1],
        [0, 1],
      ],
      box(0.125, 0.125, 0.25, 0.375),
    ],
    [
      [
        [0.75, 0.75],
        [1, 0.75],
        [1, 1],
      ],
    ],
  ],
};

export const problemOf = (domain, parameters) => readProblem({ domain, parameters }).problem;

export const objectiveOf = (domain, parameters, kinds) => new Objective(sceneOf(problemOf(domain, parameters)), kinds);

/** Circles of two sizes strewn over a domain one unit wide. On round coordinates they coincide, touch and hit corners. */
export const strewn = (round) =>
  fc
    .record({
      domain: fc.constantFrom(SQUARE, RAGGED, { disc: { radius: 0.5 } }),
      k: fc.integer({ min: 1, max: 3 }),
      count: fc.integer({ min: 1, max: 30 }),
      seed: fc.nat(),
    })
    .map(({ domain, k, count, seed }) => {
      const random = seededRandom(seed);
      const kinds = Array.from({ length: count }, () => Number(random() < 0.6)).sort();
      const place = () => (round ? Math.round(8 * random()) / 8 : random()) - 0.5;
      const parameters = { radii: [0.375, 0.125], k, centers: 'ANYWHERE' };
      return { domain, parameters, kinds, centers: Float64Array.from({ length: 2 * count }, place) };
    });
