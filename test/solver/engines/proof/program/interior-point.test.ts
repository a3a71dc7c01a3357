import { expect, it } from 'vitest';
import { seededRandom } from '../../../../../src/geometry/random.js';
import { loadHighs } from '../../../../../src/solver/kernels/highs.js';
import { InteriorPoint } from '../../../../../src/solver/engines/proof/program/interior-point.js';

it.each([1, 2, 3])('reaches the optimum that HiGHS finds on banded covering program %i', async (seed) => {
  const random = seededRandom(seed);
  const height = 29 + seed;
  const circles = Array.from({ length: 4 * height }, (_, index) => ({
    cost: 1 + random(),
    rows: [0, 1, 2, 3, 4, 5, 6, 7]
      .map((step) => (index >> 2) + step)
      .filter((row, step) => row < height && (step === 0 || random() < 0.5)),
  }));
  const reference = (await loadHighs()).createProgram();
  reference.addRows(Array.from({ length: height }, () => ({ lower: 1 })));
  reference.addColumns(circles.map(({ cost, rows }) => ({ cost, entries: { indices: rows } })));
  const { objective } = reference.solve();
  reference.dispose();

  const columns = [...circles, ...Array.from({ length: height }, (_, row) => ({ cost: 0, rows: [row] }))];
  const ones = columns.map(() => 1);
  let end = 0;
  const program = {
    starts: [0, ...columns.map(({ rows }) => (end += rows.length))],
    rows: new Int32Array(columns.flatMap(({ rows }) => rows)),
    values: new Float64Array(columns.flatMap(({ cost, rows }) => rows.map(() => (cost > 0 ? 1 : -1)))),
    limits: Array(height).fill(1),
    gains: columns.map(({ cost }) => -cost),
    worths: ones,
  };
  const solver = new InteriorPoint();
  solver.load(program, ones, ones);
  for (let step = 0; step < 40; step++) solver.step(1e-6, 0.85);
  expect(columns.reduce((sum, { cost }, column) => sum + cost * solver.amounts[column], 0)).toBeCloseTo(objective, 5);
});
