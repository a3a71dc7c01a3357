import { exactJson } from '../../archive/exact-json.js';
import { idOf } from '../../archive/ids.js';
import { problemColumns, problemRows } from '../../archive/problem-rows.js';
import { type CheckedGroup, readLine } from '../../archive/transfer/check-lines.js';
import { checkRun, RefusedLine } from '../../archive/transfer/check-run.js';
import type { LineOf } from '../../archive/transfer/format.js';
import { readProblem } from '../../formats/read-problem.js';
import type { OpenTree } from '../../problem/certificate.js';
import { InputError } from '../../problem/input-error.js';
import type { Result } from '../../problem/result.js';
import { readCheckpoint } from '../../verifier/read-checkpoint.js';
import { verifyResult } from '../../verifier/verify-result.js';

type Labels = Pick<LineOf<'run'>, 'author' | 'tags' | 'notes'>;

/** As a start, it leaves a run with no credit. */
const ALL_INHERITED = { solutionCost: null, solutionScore: 0, boundScore: Number.MAX_VALUE };

/** Verifies a result document, or its text, and gives it as a finished run. A solver's bound becomes `UNCHECKED`. */
export function checkResult(given: unknown, labels: Labels): CheckedGroup & { trees: OpenTree[] } {
  const document = (typeof given === 'string' ? parse(given) : given) as Result;
  const verdict = verifyResult(document);
  if (!verdict.accepted) {
    const { message, code, point } = verdict;
    throw new InputError({ message: `The result is refused (${code}). ${message}`, code, field: ['result'], point });
  }
  const { problem } = readProblem({ domain: document.domain, parameters: document.parameters });
  const rows = problemRows(problem);
  const columns = problemColumns(rows.domain.id, rows.parameterSet);
  const now = new Date();
  try {
    const line = lineOf(document, columns.comparisonId, now);
    const run = checkRun({ ...line, ...labels }, problem, columns, { trust: false, isVerified: true });
    const createdAt = { domain: now, parameterSet: now, comparison: now };
    return {
      ...rows,
      problem,
      columns,
      createdAt,
      runs: [{ ...run, line: 1 }],
      submissions: [],
      trees: readCheckpoint(problem, document.checkpoint),
    };
  } catch (error) {
    if (!(error instanceof RefusedLine)) throw error;
    throw new InputError({
      message: `The result is refused. ${error.message}`,
      code: 'INVALID_VALUE',
      field: ['result'],
    });
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    const message = `The result is not JSON (${(error as Error).message}). Give the .json or .html file that kcover solve --out writes.`;
    throw new InputError({ message, code: 'INVALID_FORMAT', field: ['result'] });
  }
}

/** Its id is a hash of what it states, so that the same result is one run however its file is laid out. */
function lineOf(document: Result, comparisonId: string, now: Date): LineOf<'run'> {
  const { inverse = null, curve, source, warnings = [], message = null } = document;
  const options = document.options ?? {};
  // A comparison's result has no options: it joins many runs, and no method has the credit.
  const inherited = options.method ? document.inherited : ALL_INHERITED;
  const [at, none] = [now.toISOString(), null];
  const line = readLine({
    ...{ type: 'run', id: comparisonId, comparisonId, sweepId: none, state: 'DONE', attempt: 0, hidden: false },
    ...{ options, inverse, curve, source, warnings, message, claims: [], trail: [] },
    ...{ tags: [], notes: none, author: none, versions: none, seconds: none },
    ...{ createdAt: at, startedAt: none, finishedAt: at, solutionFoundAt: at, boundFoundAt: at },
    startedFrom: inherited ? { ...inherited, solutionId: none, boundId: none, boundCost: none, claimCount: 0 } : none,
    result: { ...{ solution: none, bound: none, densityGap: none, relativeGap: none }, ...document, message },
  }) as LineOf<'run'>;
  const stated = JSON.stringify([line.result, line.inverse, line.curve], (key, value) =>
    key === 'certificate' ? undefined : value,
  );
  return { ...line, id: idOf('imported result', comparisonId, exactJson(Object.entries(options).sort()), stated) };
}
