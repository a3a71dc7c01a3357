import { readProblem } from '../formats/read-problem.js';
import { contradicts, gapOf } from '../problem/gap.js';
import type { Problem } from '../problem/problem.js';
import type { Solution } from '../problem/result.js';
import { verifyClaim } from './claims/verify-claim.js';
import { checkCertificate } from './result/check-certificate.js';
import { checkSolution } from './result/check-solution.js';
import { readResultDocument, type ResultDocument } from './result/document.js';
import { wrongFigure } from './result/figures.js';
import { refuse, type Refusal } from './verdict.js';

export type Verification =
  | {
      accepted: true;
      /** What was rechecked and holds, a sentence each. */
      checked: string[];
      /** What the result states that it gives no means to recheck. */
      unchecked: string[];
    }
  | Refusal;

/** Rechecks a result from the document alone. Throws `InputError` for what is no result at all. */
export function verifyResult(value: unknown): Verification {
  const document = readResultDocument(value);
  const { problem } = readProblem({ domain: document.domain, parameters: document.parameters });
  const stated = document.solution;
  const solution = stated ? checkSolution(problem, stated, stated.covers, 'solution') : null;
  if (solution && 'accepted' in solution) return solution;
  const refusal =
    wrongFigure('measure', document.measure, problem.domain.measure) ??
    checkBound(problem, document, solution) ??
    checkInfeasibility(problem, document, solution) ??
    checkGap(problem, document, solution) ??
    checkGridSteps(problem, document) ??
    checkInverse(problem, document, solution);
  return refusal ?? { accepted: true, ...account(problem, document) };
}

function checkBound(problem: Problem, { bound }: ResultDocument, solution: Solution | null): Refusal | null {
  if (!bound) return null;
  if (contradicts(bound.cost, solution)) {
    return refuse('WRONG_FIGURE', `The bound ${bound.cost} lies above the cost ${solution?.cost} of the covering.`);
  }
  return (
    wrongFigure('bound.density', bound.density, densityOf(problem, bound.cost)) ??
    (bound.evidence === 'CERTIFICATE' ? checkCertificate(problem, bound.certificate, bound.cost) : null)
  );
}

function checkInfeasibility(
  problem: Problem,
  { infeasibility }: ResultDocument,
  solution: Solution | null,
): Refusal | null {
  if (!infeasibility) return null;
  if (solution?.covers === 'DOMAIN')
    return refuse('WRONG_FIGURE', 'The result holds a covering, and says that none exists.');
  const { point, evidence, certificate } = infeasibility;
  const verdict = point ? verifyClaim(problem, { type: 'unreachable', point }) : null;
  if (verdict && !verdict.accepted) return verdict;
  return evidence === 'CERTIFICATE' ? checkCertificate(problem, certificate, Infinity) : null;
}

function checkGap(problem: Problem, document: ResultDocument, solution: Solution | null): Refusal | null {
  const proof = document.infeasibility ? { ...document.infeasibility, cost: Infinity } : document.bound;
  const counts = proof && proof.evidence !== 'UNCHECKED';
  const gap = gapOf(solution, counts ? { cost: proof.cost, density: densityOf(problem, proof.cost) } : null);
  return (
    wrongFigure('outcome', document.outcome, gap.outcome) ??
    wrongFigure('densityGap', document.densityGap, gap.densityGap, solution?.density) ??
    wrongFigure('relativeGap', document.relativeGap, gap.relativeGap, 1)
  );
}

function checkGridSteps(problem: Problem, { grid, options }: ResultDocument): Refusal | null {
  const covers = options?.model === 'P3' || options?.model === 'P5' ? 'NODES' : 'DOMAIN';
  for (const [i, { covering }] of (grid?.steps ?? []).entries()) {
    const checked = covering && checkSolution(problem, covering, covers, `grid.steps[${i}].covering`);
    if (checked && 'accepted' in checked) return checked;
  }
  return null;
}

function checkInverse(
  { parameters: { kinds } }: Problem,
  { inverse }: ResultDocument,
  solution: Solution | null,
): Refusal | null {
  if (!inverse || !solution) return null;
  for (const [i, { radius }] of kinds.entries()) {
    if (!(solution.counts[i] <= inverse.counts[i])) {
      return refuse('WRONG_FIGURE', `The covering has more circles of radius ${radius} than inverse.counts allows.`);
    }
    const wrong = wrongFigure('inverse.scale', inverse.scale ?? null, radius / inverse.radii[i]);
    if (wrong) return wrong;
  }
  return null;
}

function densityOf({ domain, parameters }: Problem, cost: number): number | null {
  return parameters.priced ? null : cost / domain.measure;
}

function account(
  problem: Problem,
  { solution, bound, infeasibility, grid }: ResultDocument,
): { checked: string[]; unchecked: string[] } {
  const checked: string[] = [];
  const unchecked: string[] = [];
  if (solution?.covers === 'DOMAIN') {
    const { k } = problem.parameters;
    checked.push(
      `The covering holds: every point is covered at least ${k === 1 ? 'once' : `${k} times`}, and every constraint is met.`,
    );
  } else if (solution)
    unchecked.push('The circles are said to cover the nodes of a grid only, which the result does not list.');
  else if (!infeasibility) unchecked.push('The result has no covering.');
  for (const [subject, proof] of [
    ['The bound', bound],
    ['The proof that no covering exists', infeasibility],
  ] as const) {
    if (proof?.evidence === 'CERTIFICATE')
      checked.push(`${subject} holds: its certificate was rechecked with no solver.`);
    else if (proof) unchecked.push(`${subject} has no certificate to recheck: it rests on a solver's word.`);
  }
  if (grid) unchecked.push("Each grid's own bounds, and whether it was solved exactly, rest on a solver's word.");
  checked.push('The counts, densities, costs, gaps and outcome follow from the rest.');
  return { checked, unchecked };
}
