import fc from 'fast-check';
import { readRequest } from '../../src/formats/read-problem.js';
import type { GridKind, ProblemInput } from '../../src/problem/input.js';
import { buildGrid } from '../../src/problem/grid/grid.js';
import { GridProgram } from '../../src/solver/engines/grid/program/grid-program.js';
import { PlainModel } from '../../src/solver/engines/grid/program/plain-model.js';
import type { Purpose } from '../../src/solver/engines/grid/program/purpose.js';
import { loadHighs } from '../../src/solver/kernels/highs.js';
import type { Steps } from '../../src/solver/engine/engine.js';

const highs = await loadHighs();

export interface ProgramInput extends ProblemInput {
  step: number;
  purpose: Purpose;
  grid?: GridKind;
}

export function programOf({ domain, parameters, step, purpose, grid = 'RECTANGULAR' }: ProgramInput) {
  return new GridProgram(buildGrid(readRequest({ domain, parameters }).problem, grid, step), purpose);
}

/** The optimum of the whole plain model, or of its relaxation, by HiGHS; Infinity where it has no solution. */
export function plainOptimum(program: GridProgram, integer = true) {
  const plain = new PlainModel(program);
  const model = highs.createProgram();
  model.addColumns(plain.columns.map((column) => ({ ...column, integer })));
  model.addRows([...plain.rows()]);
  const { objective } = model.solve();
  model.dispose();
  return objective * plain.costUnit;
}

/** Runs steps to their end, or until they have done this much work. */
export function drive<T>(steps: Steps<T>, mostWork = Infinity): T | undefined {
  for (let work = 0; work < mostWork;) {
    const step = steps.next();
    if (step.done) return step.value;
    work += step.value;
  }
}

const hundredths = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 100);

const domains = fc.oneof(
  fc.record({ rectangle: fc.record({ width: fc.constantFrom(0.8, 1, 1.2), height: fc.constantFrom(0.6, 0.7, 1) }) }),
  fc.constant({ triangle: { side: 1.2 } }),
  fc.constant({ disc: { radius: 0.4 } }),
  hundredths(30, 70).map((x) => ({
    polygon: [
      [0, 0],
      [1, 0],
      [1, 0.4],
      [x, 0.4],
      [x, 1],
      [0, 1],
    ],
  })),
);

/** Grids of 15 to 70 nodes, with every rule that changes the shape of the program if `rules` says so. */
export function smallPrograms({ rules }: { rules: boolean }): fc.Arbitrary<ProgramInput> {
  const sometimes = <T>(values: fc.Arbitrary<T>) =>
    rules ? fc.option(values, { nil: undefined, freq: 2 }) : fc.constant(undefined);
  return fc
    .record({
      domain: domains,
      radii: fc.uniqueArray(hundredths(33, 70), { minLength: 1, maxLength: 3 }),
      k: fc.integer({ min: 1, max: 2 }),
      grid: fc.constantFrom<GridKind>('RECTANGULAR', 'RECTANGULAR', 'OBLIQUE'),
      purpose: rules ? fc.constantFrom<Purpose>('P3', 'P5', 'P4', 'BOUND') : fc.constantFrom<Purpose>('P5', 'P4'),
      prices: sometimes(fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 3, maxLength: 3 })),
      limit: sometimes(fc.integer({ min: 0, max: 2 })),
      apart: sometimes(
        fc.record({ distance: hundredths(15, 45), pair: fc.constantFrom(null, [0, 0], [0, -1], [-1, -1]) }),
      ),
      zoneK: sometimes(fc.constant(3)),
    })
    .map(({ domain, radii, k, grid, purpose, prices, limit, apart, zoneK }) => ({
      domain,
      grid,
      purpose,
      step: 0.2,
      parameters: {
        k,
        kinds: radii.map((radius, kind) => ({ radius, price: prices?.[kind], limit: kind === 1 ? limit : undefined })),
        separation: apart && !apart.pair ? apart.distance : undefined,
        separations: apart?.pair
          ? [{ radii: apart.pair.map((kind) => radii.at(kind)!), distance: apart.distance }]
          : undefined,
        zones: zoneK ? [{ point: [0.25, 0.1], k: zoneK }] : undefined,
      },
    }));
}
