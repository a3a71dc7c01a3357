import { afterEach, describe, expect, it } from 'vitest';
import { loadHighs, type Program } from '../../../src/solver/kernels/highs.js';

const highs = await loadHighs();
let program: Program;
afterEach(() => program.dispose());

/** Covers the edges of a cycle by its vertices: half of them fractionally, and half rounded up in integers. */
function cycleCover(length: number, integer: boolean) {
  program = highs.createProgram({ presolve: 'off' });
  program.addColumns(Array.from({ length }, () => ({ cost: 1, integer })));
  program.addRows(Array.from({ length }, (_, i) => ({ lower: 1, entries: { indices: [i, (i + 1) % length] } })));
}

describe('HiGHS', () => {
  it('solves the mixed program that an earlier release got wrong', () => {
    program = highs.createProgram();
    program.addColumns([{ cost: 2 }, { cost: 3, integer: true }]);
    program.addRows([{ lower: 4.5, entries: { indices: [0, 1] } }]);
    expect(program.solve()).toMatchObject({ status: 'OPTIMAL', objective: 9, bound: 9 });
  });

  it('gives duals, and takes more columns after a solve', () => {
    cycleCover(5, false);
    expect(program.solve()).toMatchObject({ status: 'OPTIMAL', objective: 2.5, bound: 2.5 });
    expect([...program.values().duals]).toEqual([0.5, 0.5, 0.5, 0.5, 0.5]);
    program.addColumns([{ cost: 1, entries: { indices: [0, 1, 2, 3, 4], values: [2, 2, 2, 2, 2] } }]);
    expect(program.solve().objective).toBe(0.5);
  });

  it('streams the incumbents of an integer program', () => {
    cycleCover(7, true);
    const seen: number[] = [];
    const outcome = program.solve({ onIncumbent: (values) => seen.push(values.reduce((a, b) => a + b)) });
    expect(outcome.objective).toBeCloseTo(4);
    expect(seen.at(-1)).toBeCloseTo(4);
  });

  it('claims no bound when a linear program is cut short, and goes on from there', () => {
    cycleCover(31, false);
    expect(program.solve({ iterations: 2 })).toMatchObject({ status: 'STOPPED', bound: -Infinity });
    expect(program.solve().objective).toBeCloseTo(15.5);
  });

  it('reports infeasibility, with columns or without', () => {
    program = highs.createProgram();
    program.addRows([{ lower: 1 }]);
    expect(program.solve().status).toBe('INFEASIBLE');
    program.addColumns([{ cost: 1, entries: { indices: [0] } }]);
    program.setColumnBounds(0, 0, 0.5);
    expect(program.solve()).toMatchObject({ status: 'INFEASIBLE', bound: Infinity });
  });
});
