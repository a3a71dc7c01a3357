import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../src/geometry/random.js';
import { FoldedMatrix } from '../../../../src/solver/engines/grid/program/folded-matrix.js';
import type { GridProgram } from '../../../../src/solver/engines/grid/program/grid-program.js';
import { symmetriesOf } from '../../../../src/solver/engines/grid/program/symmetry.js';
import { AssignmentSearch } from '../../../../src/solver/engines/grid/proof/assignment.js';
import { Branching } from '../../../../src/solver/engines/grid/proof/branching.js';
import { proveByMixes } from '../../../../src/solver/engines/grid/proof/prove-by-mixes.js';
import { proveWithHighs } from '../../../../src/solver/engines/grid/proof/prove-with-highs.js';
import { ProgramRecord } from '../../../../src/solver/engines/grid/record.js';
import { searchProgram } from '../../../../src/solver/engines/grid/search/search-program.js';
import { DualSimplex } from '../../../../src/solver/engines/grid/simplex/dual-simplex.js';
import { solveProgram } from '../../../../src/solver/engines/grid/solve-program.js';
import { loadHighs } from '../../../../src/solver/kernels/highs.js';
import { verifyNodeCovering } from '../../../../src/verifier/verify-covering.js';
import { drive, plainOptimum, programOf, smallPrograms } from '../../../support/grid-programs.js';

const highs = await loadHighs();

/** Each shortcut meets the same programs, whose optima HiGHS finds from the whole plain model. */
function casesOf(rules: boolean, numRuns: number) {
  return fc.sample(smallPrograms({ rules }), { seed: 1, numRuns }).map((input) => {
    const program = programOf(input);
    return { name: JSON.stringify(input), program, optimum: plainOptimum(program) };
  });
}
const plainCases = casesOf(false, 25);
const allCases = [...plainCases, ...casesOf(true, 45)];

function expectOptimum(record: ProgramRecord, optimum: number, name: string) {
  expect(record.cost, name).toBeCloseTo(optimum, 6);
  expect(record.bound, name).toBeCloseTo(optimum, 6);
}

const wholeMatrix = (program: GridProgram) => new FoldedMatrix(program, symmetriesOf(program).slice(0, 1));

describe("on small random grids, the plain model's optimum", () => {
  it('is reached by the local search alone, with circles that the verifier accepts', () => {
    for (const { name, program, optimum } of allCases.filter(({ optimum }) => optimum < Infinity)) {
      const record = new ProgramRecord(program);
      record.bound = optimum;
      drive(searchProgram(record, [], seededRandom(1)), 5000);
      expect(record.cost, name).toBeCloseTo(optimum, 6);
      if (program.purpose === 'BOUND') continue;
      const { problem, frame, nodes } = program.grid;
      const circles = record.best!.map((column) => program.circleOf(column));
      expect(verifyNodeCovering(problem, circles, nodes.all().map(frame.toUser)), name).toEqual({ accepted: true });
    }
  });

  it('is found and proved by going through the mixes, with no solution to start from', () => {
    for (const { name, program, optimum } of allCases) {
      const record = new ProgramRecord(program);
      drive(proveByMixes(record, false, seededRandom(1)), 20_000);
      expectOptimum(record, optimum, name);
    }
  });

  it('is found and proved with lazy rows', () => {
    for (const { name, program, optimum } of allCases.filter((_, index) => index % 3 === 0)) {
      const record = new ProgramRecord(program);
      drive(proveWithHighs(record, highs, () => 100, 100));
      expectOptimum(record, optimum, name);
    }
  });

  it('is found and proved by all of them together', () => {
    for (const { name, program, optimum } of allCases) {
      const record = new ProgramRecord(program);
      drive(solveProgram(record, { random: seededRandom(2), proves: true, helping: true }), 20_000);
      expectOptimum(record, optimum, name);
    }
  });

  it('survives branching with closed columns and symmetry, and nothing cheaper does', () => {
    for (const { name, program, optimum } of plainCases) {
      const search = (cutoff: number) =>
        drive(
          new Branching(new DualSimplex(wholeMatrix(program), seededRandom(1)), cutoff, seededRandom(1)).search(
            symmetriesOf(program).slice(1),
          ),
        );
      const found = search(optimum * (1 + 1e-9)) as number[];
      expect(program.isSolution(found) && program.costOf(found), name).toBeCloseTo(optimum, 6);
      expect(search(optimum * (1 - 1e-4)), name).toBe('REFUTED');
    }
  });

  it('is the cheapest mix that the search by assignment does not refute', () => {
    for (const { name, program, optimum } of plainCases) {
      const record = new ProgramRecord(program);
      drive(solveProgram(record, { random: seededRandom(1), proves: true }));
      const mix = program.countsOf(record.best!);
      if (record.best!.length > 9) continue;
      const { count } = program.places;
      const groupsOf = (counts: number[]) =>
        counts.map((circles, kind) => ({ count: circles, columns: Int32Array.of(kind * count, (kind + 1) * count) }));
      const decide = (counts: number[]) => drive(new AssignmentSearch(program).decide(groupsOf(counts)));
      const found = decide(mix) as number[];
      expect(program.isSolution(found) && program.costOf(found), name).toBeCloseTo(optimum, 6);
      for (const [kind, circles] of mix.entries())
        if (circles > 0) expect(decide(mix.with(kind, circles - 1)), name).toBe('REFUTED');
    }
  });
});

describe("the plain model's linear relaxation", () => {
  it('has the value of the folded one, and of the whole one started from its duals', () => {
    for (const { name, program } of plainCases) {
      const value = plainOptimum(program, false);
      const folded = new DualSimplex(new FoldedMatrix(program, symmetriesOf(program)), seededRandom(1));
      expect(drive(folded.solve(Infinity, 1e-9)), name).toBe('OPTIMAL');
      const whole = new DualSimplex(wholeMatrix(program), seededRandom(2));
      drive(whole.startFrom(folded.matrix.unfold(folded.state.basis.rows, folded.state.basis.duals)));
      for (const simplex of [folded, whole]) {
        expect(simplex.provenBound(), name).toBeLessThanOrEqual(value);
        expect(simplex.provenBound() / value, name).toBeGreaterThan(1 - 1e-4);
      }
    }
  });

  it('is never exceeded by the proven bound, however wrong the duals', () => {
    const random = seededRandom(3);
    for (const { name, program } of plainCases) {
      const simplex = new DualSimplex(wholeMatrix(program), random);
      drive(simplex.solve(Infinity, 1e-9));
      simplex.state.basis.duals = simplex.state.basis.duals.map((dual) => dual * 3 * random() - 0.05);
      expect(simplex.provenBound(), name).toBeLessThanOrEqual(plainOptimum(program, false));
    }
  });

  it('is reached again after the inverse is computed afresh', () => {
    for (const { name, program } of plainCases) {
      const simplex = new DualSimplex(wholeMatrix(program), seededRandom(1));
      drive(simplex.solve(Infinity, 1e-9, 6));
      simplex.state.basis.inverse.fill(NaN);
      simplex.state.pivotsSinceInversion = Infinity;
      drive(simplex.solve(Infinity, 1e-9));
      expect(simplex.provenBound() / plainOptimum(program, false), name).toBeCloseTo(1, 3);
    }
  });
});
