import { readProblem } from '../formats/read-problem.js';
import type { Point } from '../geometry/shape.js';
import { inWordsOf, measureName } from '../problem/domain-text.js';
import { nodesOfGrid } from '../problem/grid/grid.js';
import type { Problem } from '../problem/problem.js';
import { objectiveOf, statedQuestion } from '../problem/questions/index.js';
import type { Statement as Stated } from '../problem/questions/question.js';
import { isPartial } from '../problem/questions/partial.js';
import { recordReachedBy, recordText } from '../problem/records/records.js';
import { relaxed } from '../problem/stand-ins.js';
import { counted, figure, shareText } from '../problem/wording.js';
import { checkResult, type Covering, type Statement } from './core/result.js';
import { checkTrueMeasure, restateOnPolygons } from './curved.js';
import { guides } from './guides/guides.js';
import { checkPartialResult } from './partial/result.js';
import { readResultDocument, type ResultDocument } from './result-document.js';
import { verdictOf, type Refusal } from './verdict.js';
import { aids } from './verify-plan.js';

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
  const verification = verifyDocument(problem, document);
  const worded = (text: string): string => inWordsOf(problem.domain.input, text);
  if (!verification.accepted) return { ...verification, message: worded(verification.message) };
  return { ...verification, checked: verification.checked.map(worded), unchecked: verification.unchecked.map(worded) };
}

function verifyDocument(problem: Problem, document: ResultDocument): Verification {
  if (isPartial(problem.parameters)) {
    const verdict = verdictOf(() => {
      checkTrueMeasure(problem);
      checkPartialResult(problem, document, aids);
    });
    return verdict.accepted ? { accepted: true, ...accountOfPlan(problem, document) } : verdict;
  }
  if (document.coverage || document.curve || document.solution?.covers === 'PART') {
    const message = 'The result is about a part of the domain, but its parameters ask for all of it.';
    return { accepted: false, code: 'WRONG_FIGURE', message };
  }
  const statement = statementOf(problem, document);
  const verdict = verdictOf(() => checkResult(relaxed(problem), restateOnPolygons(problem, statement), guides));
  return verdict.accepted ? { accepted: true, ...account(problem, document, statement) } : verdict;
}

/** A covering of nodes is checked on the grid of its step, which is built again. The solution's is the last. */
function statementOf(problem: Problem, document: ResultDocument): Statement {
  const { solution, grid, options } = document;
  const steps = grid?.steps ?? [];
  const onNodes = options?.model === 'P3' || options?.model === 'P5';
  const nodesAt = (step?: number): Point[] => (step ? nodesOfGrid(problem, options?.grid ?? 'RECTANGULAR', step) : []);
  const others: Record<string, Covering> = {};
  for (const [i, { step, covering }] of steps.entries())
    if (covering) others[`grid.steps[${i}].covering`] = { ...covering, nodes: onNodes ? nodesAt(step) : null };
  const lastStep = options?.steps?.at(-1) ?? options?.step ?? steps.at(-1)?.step;
  const nodes = solution?.covers === 'NODES' ? nodesAt(lastStep) : null;
  const { type: question } = statedQuestion(document as Stated) ?? objectiveOf(problem.parameters.input).question;
  return {
    ...document,
    question: question as Statement['question'],
    solution: solution ? { ...solution, nodes } : null,
    others,
  };
}

function accountOfPlan(
  { domain }: Problem,
  { solution, coverage, bound, infeasibility, curve }: ResultDocument,
): { checked: string[]; unchecked: string[] } {
  const checked: string[] = [];
  const unchecked: string[] = [];
  const covered = coverage?.covered ?? solution?.covered;
  const amount =
    covered == null ? '' : ` it covers ${shareText(covered / domain.measure)} of the ${measureName(domain.input)}, and`;
  if (solution) checked.push(`The plan holds:${amount} every constraint is met.`);
  else if (!infeasibility) unchecked.push('The result has no plan.');
  const proofs = {
    'The bound': coverage?.bound == null ? bound : coverage,
    'The proof that no plan exists': infeasibility,
  };
  for (const [subject, proof] of Object.entries(proofs)) accountOfProof(subject, proof, { checked, unchecked });
  if (curve) checked.push(`The curve's ${counted(curve.points.length, 'plan')} and their certificates hold too.`);
  const onWord = curve?.points.filter(({ evidence }) => evidence !== 'CERTIFICATE').length;
  if (onWord) unchecked.push(`Of the curve's bounds, ${figure(onWord)} rest on a solver's word.`);
  checked.push('The counts, costs, gaps and outcome follow from the rest.');
  return { checked, unchecked };
}

function accountOfProof(
  subject: string,
  proof: { evidence?: string } | null | undefined,
  { checked, unchecked }: { checked: string[]; unchecked: string[] },
): void {
  if (proof?.evidence === 'CERTIFICATE')
    checked.push(`${subject} holds: its certificate was rechecked with no solver.`);
  else if (proof) unchecked.push(`${subject} has no certificate to recheck: it rests on a solver's word.`);
}

function account(
  problem: Problem,
  { bound, infeasibility, grid, openMixes, inverse, record, solution: stated }: ResultDocument,
  { solution }: Statement,
): { checked: string[]; unchecked: string[] } {
  const checked: string[] = [];
  const unchecked: string[] = [];
  if (solution && !solution.nodes) {
    const { k } = problem.parameters;
    checked.push(
      `The covering holds: every point is covered at least ${k === 1 ? 'once' : `${k} times`}, and every constraint is met.`,
    );
  } else if (solution?.nodes?.length) {
    checked.push(
      `The circles cover the ${figure(solution.nodes.length)} nodes of the grid, and meet every constraint.`,
    );
    unchecked.push('The result does not claim to cover the domain between the nodes.');
  } else if (solution)
    unchecked.push('The circles are said to cover the nodes of a grid only, and the result does not name the grid.');
  else if (!infeasibility) unchecked.push('The result has no covering.');
  accountOfProof('The bound', bound, { checked, unchecked });
  accountOfProof('The proof that no covering exists', infeasibility, { checked, unchecked });
  if (openMixes && bound?.evidence === 'CERTIFICATE') checked.push('The open mixes are cheaper, and not refuted.');
  if (inverse?.lowerScale) checked.push(`These counts cannot cover at the scale ${inverse.lowerScale}.`);
  // A later release may know better records, so a difference is no fault.
  const reached = recordReachedBy({ domain: problem.domain.input, parameters: problem.parameters, solution: stated });
  if (reached) checked.push(`${recordText(reached)}.`);
  if (record && JSON.stringify(record) !== JSON.stringify(reached))
    unchecked.push("What the result says of a published record is not what this release's table gives.");
  if (grid) unchecked.push("Each grid's own bounds, and whether it was solved exactly, rest on a solver's word.");
  checked.push('The counts, densities, costs, gaps and outcome follow from the rest.');
  return { checked, unchecked };
}
