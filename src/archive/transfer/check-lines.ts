import { readProblem } from '../../formats/read-problem.js';
import { InputError } from '../../problem/input-error.js';
import type { Problem } from '../../problem/problem.js';
import type * as Row from '../generated/client.js';
import { problemColumns, problemRows, type ProblemColumns, type ProblemRows } from '../problem-rows.js';
import { solutionColumns, submissionRow } from '../results/result-rows.js';
import { checkRun, insistOn, recomputed, RefusedLine, type CheckedRun } from './check-run.js';
import { FORMAT, FORMAT_VERSION, lineSchema, type Line, type LineOf } from './format.js';

export interface NumberedLine {
  number: number;
  text: string;
}

export interface Refusal {
  line: number;
  message: string;
}

/** What the lines so far have set up for those to come. */
export interface Context {
  started?: boolean;
  domain?: LineOf<'domain'>;
  comparison?: LineOf<'comparison'>;
}

export type NumberedRun = CheckedRun & Pick<Refusal, 'line'>;

/** Runs and submissions of one problem that passed every check. */
export interface CheckedGroup extends ProblemRows {
  problem: Problem;
  columns: ProblemColumns;
  createdAt: Record<'domain' | 'parameterSet' | 'comparison', Date>;
  runs: NumberedRun[];
  submissions: Row.Solution[];
}

export interface CheckedLines {
  context: Context;
  sweeps: Row.Sweep[];
  groups: CheckedGroup[];
  refusals: Refusal[];
  /** How many runs and solutions the `end` lines say that there were. */
  announced: number;
  /** Whether the last line was an `end`. */
  ended: boolean;
}

/** Reads and verifies some lines of an export. It trusts nothing in them, and refuses each faulty line on its own. */
export function checkLines(lines: NumberedLine[], context: Context, trust: boolean): CheckedLines {
  const checker = new LineChecker(context, trust);
  for (const line of lines) checker.take(line);
  return checker.checked;
}

class LineChecker {
  readonly checked: CheckedLines;
  private group?: CheckedGroup;

  constructor(
    private readonly context: Context,
    private readonly trust: boolean,
  ) {
    this.checked = { context, sweeps: [], groups: [], refusals: [], announced: 0, ended: false };
  }

  take({ number, text }: NumberedLine): void {
    const value = parseJson(text);
    if (!this.context.started || value?.type === 'header') checkHeader(value, number);
    this.context.started = true;
    this.checked.ended = false;
    try {
      this.apply(readLine(value), number);
    } catch (error) {
      if (!(error instanceof RefusedLine || error instanceof InputError)) throw error;
      this.checked.refusals.push({ line: number, message: error.message });
    }
  }

  private apply(line: Line, number: number): void {
    switch (line.type) {
      case 'domain':
        this.context.domain = line;
        this.group = undefined;
        break;
      case 'comparison':
        this.context.comparison = line;
        this.group = undefined;
        break;
      case 'sweep': {
        const { id, name, notes, author, hidden, createdAt } = line;
        this.checked.sweeps.push({ id, name, notes, author, hidden, createdAt });
        break;
      }
      case 'run': {
        const { runs, problem, columns } = this.groupOf(line.comparisonId);
        runs.push({ ...checkRun(line, problem, columns, { trust: this.trust }), line: number });
        break;
      }
      case 'solution': {
        const { submissions, problem, columns } = this.groupOf(line.comparisonId);
        const { author, credit, hidden, createdAt } = line;
        // A plan is verified as its figures are recomputed.
        if (line.solution.covers !== 'PART') insistOn(problem, { solution: line.solution });
        const solution = solutionColumns(problem, recomputed(problem, line.solution));
        submissions.push(
          submissionRow(solution, { comparisonId: columns.comparisonId, author, credit, hidden, createdAt }),
        );
        break;
      }
      case 'end':
        this.checked.announced += line.runs + line.solutions;
        this.checked.ended = true;
    }
  }

  /** The ids in the file only link its lines. Those in the archive are hashed from the content anew. */
  private groupOf(comparisonId: string): CheckedGroup {
    const { domain, comparison } = this.context;
    if (comparison?.id !== comparisonId || comparison.domainId !== domain?.id) {
      throw new RefusedLine(
        'The lines of its domain and its comparison are missing or at fault. They must come first.',
      );
    }
    if (this.group) return this.group;
    const { parameterSet } = comparison;
    const { problem } = readProblem({ domain: domain.input, parameters: parameterSet.input });
    const rows = problemRows(problem);
    this.group = {
      domain: { ...rows.domain, name: domain.name },
      parameterSet: rows.parameterSet,
      problem,
      columns: problemColumns(rows.domain.id, rows.parameterSet),
      createdAt: { domain: domain.createdAt, parameterSet: parameterSet.createdAt, comparison: comparison.createdAt },
      runs: [],
      submissions: [],
    };
    this.checked.groups.push(this.group);
    return this.group;
  }
}

function parseJson(text: string): Record<string, unknown> | null {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function checkHeader(value: Record<string, unknown> | null, number: number): void {
  if (value?.type !== 'header' || value.format !== FORMAT) {
    const message = `This is not a kcover archive: line ${number} is not the header that \`kcover export\` writes. A single result is imported from its .json or .html file.`;
    throw new InputError({ message, code: 'INVALID_FORMAT' });
  }
  if (value.version !== FORMAT_VERSION) {
    const message =
      `This archive has format version ${JSON.stringify(value.version)}, and this release of kcover reads ` +
      `version ${FORMAT_VERSION}. Upgrade kcover.`;
    throw new InputError({ message, code: 'INVALID_FORMAT' });
  }
}

export function readLine(value: unknown): Line {
  if (value === null) throw new RefusedLine('It is not JSON. The file may have been cut short here.');
  const parsed = lineSchema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new RefusedLine(`It is malformed at "${path.join('.')}": ${message}.`);
}
