import { placeText } from '../../../../verifier/index.js';
import type { Steps } from '../../../engine/engine.js';
import { buildGrid } from '../../../../problem/grid/grid.js';
import { GridProgram } from '../program/grid-program.js';
import { firstStarvedNode } from '../program/supply.js';
import { ProgramRecord } from '../record.js';
import { findSafeStep } from '../solvability.js';
import { solveProgram } from '../solve-program.js';
import { fits, roundStepBelow, type GridChoice } from '../steps.js';

/** Finer grids are tried up to this share of the limit on nodes, each with this much work. */
const TRIAL_SHARE = 0.05;
const TRIAL_WORK = 300;

export function gridName({ model, kind }: GridChoice, step: number): string {
  return `${model} on the ${kind.toLowerCase()} grid of step ${Number(step.toPrecision(6))}`;
}

/** Why a covering program has no solution. */
export function causeOf(program: GridProgram, choice: GridChoice): string {
  const { grid } = program;
  const starved = firstStarvedNode(program, 'LARGEST');
  const cause =
    starved >= 0
      ? `too few places reach the node ${placeText(grid.frame.toUser(grid.nodes.at(starved)))}`
      : 'no choice of its places meets the separations and limits';
  return `${gridName(choice, grid.step)} has no solution: ${cause}. That says nothing of the problem itself.`;
}

/** What to try in place of a grid that has no solution: where one can be found, a step that is known to work. */
export function* cureOf(program: GridProgram, choice: GridChoice, random: () => number): Steps<string> {
  const { problem, step } = program.grid;
  const sure = yield* findSafeStep(problem, choice, step);
  if (sure !== null) return `The step ${sure} would do.`;
  for (let finer = halved(step); fits(problem, choice.kind, finer, TRIAL_SHARE); finer = halved(finer)) {
    const record = new ProgramRecord(new GridProgram(buildGrid(problem, choice.kind, finer), choice.model));
    let spent = 0;
    for (const work of solveProgram(record, { random, proves: false })) {
      yield work;
      if (record.best || (spent += work) > TRIAL_WORK) break;
    }
    if (record.best) return `The step ${finer} would do.`;
  }
  return `Try a finer step, such as ${halved(step)}, or the method AUTO, or ease a constraint.`;
}

function halved(step: number): number {
  return roundStepBelow(0.501 * step);
}
